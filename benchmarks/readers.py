"""CPU time and memory of reading large source files, and of landing many small ones.

Run: python benchmarks/readers.py [SCALE]. At scale 1 each file is that of a large
region, and the bulk file is a twentieth of ISTAT's.
"""

import json
import resource
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import shapely
import xlsxwriter

from animarium.labels.vocabulary import read_seed
from animarium.sources.readers.common.section_editions import SECTION_COUNTS

SCALE = float(sys.argv[1]) if len(sys.argv) > 1 else 1
SETUP = (
    "import sys, pathlib; from animarium.storage.workspace import Workspace;"
    "home, *paths = map(pathlib.Path, sys.argv[1:]); workspace = Workspace(home)"
)
IMPORT = "from animarium.sources.landing import importing; importing.import_files(workspace, paths)"
LAND = "from animarium.sources.landing.landing import land; land(workspace, [])"
# Unlike `ru_maxrss`, this peak is not inherited from the process that wrote the file.
PEAK = "print(int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) // 1024)"


def measure(title: str, action: str, home: Path, *paths: Path) -> None:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-c", f"{SETUP}; {action}; {PEAK}", home, *paths]
    peak = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    print(f"{title}: {seconds:.1f} s of CPU with start-up, {peak} MB")


def write_zip(path: Path, lines: Iterator[str]) -> str:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("table.csv", "w") as member:
            member.writelines(line.encode() for line in lines)
        return f"{archive.infolist()[0].file_size / 1e6:,.0f} MB"


def addresses(count: int) -> Iterator[str]:
    yield (
        "CODICE_COMUNE;CODICE_ISTAT;PROGRESSIVO_NAZIONALE;CODICE_COMUNALE;ODONIMO;LOCALITA';"
        "DIZIONE_LINGUA1;DIZIONE_LINGUA2;PROGRESSIVO_ACCESSO;CODICE_COMUNALE_ACCESSO;CIVICO;"
        "ESPONENTE;SPECIFICITA;METRICO;PROGRESSIVO_SNC;COORD_X_COMUNE;COORD_Y_COMUNE;QUOTA;METODO\n"
    )
    for row in range(count):
        street = f"VIA DELLA LIBERTÀ {row // 40}" if row % 999 else 'VIA "IL PINO"'
        point = f"11,{row * 7919 % 10**7:07};44,{row * 104729 % 10**7:07}"
        codes = f"A944;{37001 + row // 8000:06};{row // 40}"
        yield f"{codes};;{street};;;;{row};;{row % 40};;;;;{point};0;4\n"


def bulk(count: int) -> Iterator[str]:
    names = "ITTER107 TIPO_DATO_CENS_POP SEXISTAT1 ETA1 CITTADINANZA TITOLO_STUDIO FORZE_LAV"
    names += " PROV_DEST_Z MOTIVOPS1 TIME"
    yield (
        "|".join(f'"{name}"|"Label"' for name in names.split()) + '|"Value"|"Flag Codes"|"Flags"\n'
    )
    for row in range(count):
        activity = ("1", "12", "4", "5", "7", "24", "99")[row % 7]
        codes = [f"{1001 + row // 147:06}", "RESPOP_AV", "MFT"[row // 7 % 3], "Y25-49", "TOTAL"]
        codes += ["ALL", activity, "ALL", "ALL", str(2018 + row // 21 % 7)]
        yield "|".join(f'"{code}"|"its long label"' for code in codes) + f"|{row % 9973 / 7}||\n"


def one_section() -> np.ndarray:
    """Count a man and a woman of every age, so that a row meets its own totals."""
    traits = {"cittadinanza": "ITL", "istruzione": "media", "condizione": "occupato"}
    counts = {
        column["colonna"]: (1 if column["sesso"] else 2)
        * (int(column["eta_max"] or 100) + 1 - int(column["eta_min"] or 0))
        for column in read_seed("section_columns")
        if all(column[name] in ("", label) for name, label in traits.items())
        and column["background"] in ("", "italiano_nativo")
        and not column["area"]
    }
    return np.array([counts.get(name, 0) for name in SECTION_COUNTS])


def register(comuni: int) -> Iterator[str]:
    yield "Codice comune;Età;Celibi;Coniugati;Totale maschi;Nubili;Coniugate;Totale femmine\n"
    for comune, age in product(codes(comuni), range(101)):
        yield f"{comune};{age};{age};7;{age + 7};5;{age};{age + 5}\n"


def register_reply(comuni: int) -> Iterator[str]:
    yield "DATAFLOW,REF_AREA,DATA_TYPE,SEX,AGE,MARITAL_STATUS,TIME_PERIOD,OBS_VALUE\n"
    for comune, sex, age in product(codes(comuni), "12", range(101)):
        yield f"IT1:22_289_DF_DCIS_POPRES1_24(1.0),{comune},JAN,{sex},Y{age},99,2024,{age}\n"


def sections_2011(count: int) -> Iterator[str]:
    yield ";".join(["SEZ2011", *(f"P{number}" for number in range(1, 46))]) + "\n"
    counts = ";".join(map(str, [32, 16, 16, 32, 0, 0, 0, 0, 16, 0, 0, 0, 0, *[2] * 16, *[1] * 16]))
    yield from (f"{section};{counts}\n" for section in section_ids(count))


def lookup(count: int) -> Iterator[str]:
    yield "SEZ21_ID,zona\n"
    yield from (f"{section},zona {section % 9}\n" for section in section_ids(count))


def countries(count: int) -> Iterator[str]:
    yield "SEZ21_ID,paese,sesso,n\n"
    for section, country in product(section_ids(count), ("Romania", "CAPOVERDE", "Perù")):
        yield f"{section},{country},F,3\n"


def kml(count: int) -> Iterator[str]:
    yield '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    for section, ring in zip(section_ids(count), rings(count), strict=True):
        points = " ".join(f"{x},{y}" for x, y in ring)
        yield (
            f"<Placemark><name>{section}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>"
            f"{points}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
        )
    yield "</Document></kml>"


def topojson(count: int) -> Iterator[str]:
    shapes = [
        {"type": "Polygon", "arcs": [[arc]], "properties": {"SEZ21_ID": section}}
        for arc, section in enumerate(section_ids(count))
    ]
    objects = {"sezioni": {"type": "GeometryCollection", "geometries": shapes}}
    yield json.dumps({"type": "Topology", "objects": objects, "arcs": rings(count).tolist()})


def rings(count: int) -> np.ndarray:
    turn = np.arange(31) % 30 * np.pi / 15
    centres = np.random.default_rng(0).uniform((10, 44), (12, 45), (count, 1, 2))
    return (centres + np.column_stack([np.cos(turn), np.sin(turn)]) / 1000).round(6)


def codes(count: int) -> list[int]:
    return [1001 + number // 500 * 1000 + number % 500 for number in range(count)]


def section_ids(count: int) -> list[int]:
    comuni = codes(count // 130 + 1)
    return [comuni[row // 130] * 10**7 + row + 1 for row in range(count)]


def write_workbook(path: Path, count: int) -> None:
    rng, unit = np.random.default_rng(0), one_section()
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["PROCOM", "SEZ21_ID", *SECTION_COUNTS])
        for row in range(1, count + 1):
            comune = 37001 + row // 130
            counts = (unit * rng.integers(1, 5)).tolist()
            sheet.write_row(row, 0, [f"{comune:06}", comune * 10**7 + row, *counts])


def write_replies(folder: Path, count: int) -> list[Path]:
    paths = [folder / f"reply-{number}.csv" for number in range(count)]
    for number, path in enumerate(paths):
        path.write_text(
            "DATAFLOW,FREQ,REF_AREA,INDICATOR,TIME_PERIOD,OBS_VALUE\n"
            f"IT1:DF_DCSS_FAM_POP_TV_1(1.0),A,{1001 + number:06},RESPOP_AV,2023,100\n"
        )
    return paths


def main(folder: Path) -> None:
    count = int(44_000 * SCALE)
    write_workbook(path := folder / "sections.xlsx", count)
    measure(f"section workbook, {count:,} rows", IMPORT, folder / "a", path)
    shapes = shapely.to_wkb(shapely.polygons(rings(count)))
    layer = pa.table({"SEZ21_ID": section_ids(count), "geometry": shapes})
    pq.write_table(layer, path := folder / "layer.parquet")
    measure(f"GeoParquet, {count:,} sections", IMPORT, folder / "layer", path)
    for lines, usual, unit in (
        *((addresses, 2_500_000, "rows"), (bulk, 900_000, "rows")),
        *((lines, 800, "comuni") for lines in (register, register_reply)),
        *(
            (lines, 44_000, "sections")
            for lines in (sections_2011, lookup, countries, kml, topojson)
        ),
    ):
        size = write_zip(path := folder / "table.zip", lines(count := int(usual * SCALE)))
        title = f"{lines.__name__}, {count:,} {unit}, {size} unpacked"
        measure(title, IMPORT, folder / lines.__name__, path)
    replies = write_replies(folder, int(2_000 * SCALE))
    measure(f"import of {len(replies):,} small replies", IMPORT, folder / "many", *replies)
    measure("their first landing", LAND, folder / "many")
    measure("each later landing", LAND, folder / "many")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
