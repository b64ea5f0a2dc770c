"""The inputs of the builds that `build.py` times."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd
import pyogrio.raw
import shapely

from animarium import demo

DATA = Path(__file__).resolve().parents[2] / "shared/data"
PRECINCTS = DATA / "bologna_precincts"
COUNTS = PRECINCTS / "dati_censimento_interpolati_bologna2021.csv"
OUTLINES = PRECINCTS / "precincts_bologna_census.shp"
ZONES = PRECINCTS / "bologna_sezioni_zu.csv"
MATRIX = DATA / "commuting/matrix_pendoLAVORO_2021_excerpt.txt"
TAXES = DATA / "income/Redditi_e_principali_variabili_IRPEF_su_base_comunale_CSV_2023.csv"
SECTIONS_PER_RESIDENT = 13_000 / 2_700_000
FRACTION = 1.013  # each cell is rounded by itself, so the table contradicts itself
ROMA, TO_ROMA = "058091", (0.95, -2.75)  # degrees east and north of Bologna


class Case(NamedTuple):
    imports: list[list]  # the arguments of each `animarium import`
    comuni: list[str]


def case_of(name: str, given: Path) -> Case:
    """`given` is a folder for the files that must be written first."""
    kind, *numbers = name.split(":")
    if kind == "bologna":
        return Case([], ["037006"])
    if kind == "precincts":
        return _precincts("037006", COUNTS, OUTLINES, ZONES)
    if kind == "tiled":
        return _precincts(ROMA, *_tiled(int(numbers[0]), given))
    if kind == "rounded":
        counts, *rest = _tiled(int(numbers[0]), given)
        rows = pd.read_csv(counts)
        cells = rows.filter(regex=r"^(P|PF|ST|IT|EM|NA)\d+$").columns
        rows[cells] = (rows[cells] * FRACTION).round()
        rows.to_csv(counts, index=False)
        return _precincts(ROMA, counts, *rest)
    if kind == "village":
        return Case([], ["097055"])
    if kind == "emilia_romagna":
        return Case([[MATRIX, TAXES]], [*(f"0{code}*" for code in range(33, 41)), "099*"])
    if kind == "valle_aosta":
        workbook = DATA / "valle_aosta/R02_indicatori_2021_sezioni.xlsx"
        return Case([[workbook, DATA / "register/province.csv"]], ["007*"])
    if kind == "real":
        return Case([[MATRIX, TAXES]], numbers)
    sizes = [int(number) for number in numbers]
    if kind == "city":
        towns = [demo.city(sizes[0], round(sizes[0] * SECTIONS_PER_RESIDENT))]
    else:
        towns = demo.region(*sizes)
    if not given.exists():
        draft = given.with_suffix(".draft")
        demo.write_towns(towns, draft, other_years=False)
        draft.rename(given)
    return Case([sorted(given.iterdir())], sorted({f"{town.code[:3]}*" for town in towns}))


def _precincts(comune: str, counts: Path, outlines: Path, zones: Path) -> Case:
    flags = ["--comune", comune, "--id-column", "SEZIONE"]
    return Case(
        [[counts, outlines, *flags], [zones, *flags, "--zone-column", "nome_zona"]], [comune]
    )


def _tiled(copies: int, given: Path) -> tuple[Path, Path, Path]:
    """Lay copies of Bologna's precincts side by side, in Roma's place: real counts, no city."""
    given.mkdir(exist_ok=True)
    files = given / "counts.csv", given / "outlines.shp", given / "zones.csv"
    for source, target in ((COUNTS, files[0]), (ZONES, files[2])):
        rows = pd.read_csv(source)
        tiles = [rows.assign(SEZIONE=rows["SEZIONE"] + 1000 * n) for n in range(copies)]
        if source == ZONES:
            tiles = [t.assign(nome_zona=t["nome_zona"] + f" {n}") for n, t in enumerate(tiles)]
        pd.concat(tiles).to_csv(target, index=False)
    facts, _, shapes, (numbers,) = pyogrio.raw.read(OUTLINES, columns=["SEZIONE"])
    for n in range(copies):
        shift = TO_ROMA[0] + 0.21 * (n % 3), TO_ROMA[1] + 0.14 * (n // 3)
        moved = shapely.transform(shapely.from_wkb(shapes), lambda xy, by=shift: xy + by)
        pyogrio.raw.write(
            files[1],
            shapely.to_wkb(moved),
            [numbers.astype(float) + 1000 * n],
            ["SEZIONE"],
            geometry_type="Polygon",
            crs=facts["crs"],
            append=n > 0,
        )
    return files
