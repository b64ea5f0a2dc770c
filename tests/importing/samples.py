"""Small source files, and a way to read one without a subprocess."""

import csv
import io
import json
import zipfile

import pyarrow.parquet as pq

from animarium.sources.landing.importing import import_files
from animarium.sources.landing.landing import land
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace

MALES = [f"P{n}" for n in range(30, 46)]
FEMALES = [f"P{n}" for n in range(67, 83)]


class Desk:
    """A folder of the user's files, beside a workspace."""

    def __init__(self, folder):
        self.folder = folder
        self.workspace = Workspace(folder / "my workspace è")

    def save(self, name, content):
        path = self.folder / name
        if isinstance(content, list):
            content = as_csv(content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def take(self, *paths, **options):
        return import_files(self.workspace, paths, Options(**options))

    def read(self, content, name="table.csv", **options):
        return self.take(self.save(name, content), **options)[0].parsed

    def land(self, *embedded):
        """Return the landed files, but for the packaged census, which every workspace has."""
        files = land(self.workspace, embedded)
        return [file for file in files if not file.source_id.startswith("geopop_")]

    def raw(self, table):
        paths = sorted((self.workspace.raw / table).glob("*.parquet"))
        assert paths
        return [row for path in paths for row in pq.ParquetFile(path).read().to_pylist()]


def rows(parsed, table=None):
    (table,) = [table] if table else parsed.tables
    return pq.ParquetFile(parsed.parquet(table)).read().drop_columns("file_id").to_pylist()


def as_csv(table, separator=",", ending="\n", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending, **dialect).writerows(table)
    return text.getvalue()


def as_xlsx(table, cover_sheet=False):
    cover = {"Leggimi": [["Fonte", "ISTAT"]]} if cover_sheet else {}
    return as_workbook({**cover, "Dati": table})


def as_workbook(tables, merged=()):
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "default_date_format": "d-mmm"}) as workbook:
        for name, table in tables.items():
            sheet = workbook.add_worksheet(name)
            for cells in merged:
                sheet.merge_range(cells, "")
            for number, row in enumerate(table):
                sheet.write_row(number, 0, row)
    return data.getvalue()


def as_zip(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def changed(table, row, column, value):
    copy = [list(cells) for cells in table]
    copy[row][table[0].index(column)] = value
    return copy


def without(table, *columns):
    kept = [place for place, name in enumerate(table[0]) if name not in columns]
    return [[row[place] for place in kept] for row in table]


def sections(*comuni):
    """Three sections a comune, of 2,240, 64 and no residents."""
    table = [["PROCOM", "COMUNE", "SEZ21_ID", "COM_ASC1", "P1", "P2", "P3", *MALES, *FEMALES]]
    for comune in comuni or ["040012"]:
        for number, each in enumerate((70, 2, 0), start=1):
            zone = int(comune) * 1000 + number if each else 0
            section = int(comune) * 10**7 + number
            table.append(
                [comune, "Forlì", section, zone, 32 * each, 16 * each, 16 * each, *[each] * 32]
            )
    return table


def register(code="040012"):
    table = [
        [
            *("Codice comune", "Comune", "Età"),
            *("Celibi", "Coniugati", "Uniti civilmente", "Totale maschi"),
            *("Nubili", "Coniugate", "Femmine già in unione civile (per decesso del partner)"),
            *("Totale femmine", "Totale"),
        ]
    ]
    for age in (0, 40, 100):
        table.append(
            [code, "Forlì", age, 1200, age, 0, 1200 + age, 900, age, 1, 901 + age, 2101 + 2 * age]
        )
    totals = [sum(row[place] for row in table[1:]) for place in range(3, 12)]
    return [*table, [code, "Forlì", 999, *totals]]


def _by_single_age(statuses):
    """One man and two women of every age, in each of these marital statuses."""
    ages = [*(f"Y{age}" for age in range(100)), "Y_GE100"]
    return [(sex, age, status, sex) for status in statuses for sex in (1, 2) for age in ages]


def istat_export(code, statuses=(99,)):
    header = ["ITTER107", "Territorio", "TIPO_DATO15", "Tipo di indicatore demografico"]
    header += ["SEXISTAT1", "Sesso", "ETA1", "Età", "STATCIV2", "Stato civile", "TIME"]
    return [[*header, "Seleziona periodo", "Value", "Flag Codes", "Flags"]] + [
        [
            code,
            "Bard",
            "JAN",
            "al 1º gennaio",
            sex,
            "x",
            age,
            "x",
            status,
            "x",
            2023,
            2023,
            n,
            "",
            "",
        ]
        for sex, age, status, n in _by_single_age(statuses)
    ]


def browser_export(code):
    lines = [
        "\ufeffFREQ,Frequenza,REF_AREA,Territorio,DATA_TYPE,Indicatore,SEX,Sesso,AGE,Età,"
        "MARITAL_STATUS,Stato civile,TIME_PERIOD,Osservazione,OBS_STATUS,"
        "'Stato dell\"'osservazione'"
    ]
    lines += [
        f"A,Annuale,{code},'Pr\"'e, Valle',JAN,x,{sex},x,{age},x,{status},Totale,2024,{n},,"
        for sex, age, status, n in _by_single_age([99])
    ]
    return "\r\n".join([*lines, ""])


LOOKUP = [["PROCOM", "SEZIONE", "zona"], ["040012", 1, "Città, centro"], ["040012", 2, "Cà Ossi"]]

CONSTRAINTS = [
    ["block", "zona", "sesso", "eta", "istruzione", "n"],
    ["sesso_eta", "", "M", "0-64", "", 1123],
    ["sesso_eta", "", "F", "65+", "", 877],
    ["titoli", 40012001, "", "9-24", "laurea_o_its|post_laurea", 12.25],
]

CONSTRAINTS_JSON = json.dumps(
    {
        "livello": "K9C",
        "vars": ["zona", "eta"],
        "categories": {"zona": ["40012001"], "eta": ["0-8", "75+", "9-14"]},
        "pop_size": 300,
        "constraints": [
            {"attrs": [1, 0], "vals": [2, 0], "alpha": 1 / 3},
            {"attrs": [0, 1], "vals": [0, 1], "alpha": 0.666666666667},
        ],
        "zona_nomi": {"40012001": "Centro"},
    }
)

REPLY = """\
DATAFLOW,FREQ,REF_AREA,INDICATOR,GENDER,AGE_CLASS,BRANCH_ECON_ACT,LOC_DEST,TIME_PERIOD,OBS_VALUE,OBS_STATUS,NOTE_DS
IT1:DF_DCSS_EMPLP_2_COM(1.0),A,001272,EMPLP,F,Y_GE15,0011,ALL,2021,1.125,,
IT1:DF_DCSS_EMPLP_2_COM(1.0),A,001272,EMPLP,F,Y_GE15,0011,SMPUR,2021,1.5E2,e,
IT1:DF_DCSS_EMPLP_2_COM(1.0),A,ITC11,EMPLP,T,Y_GE15,A,ALL,2022,4000,,
"""

ADDRESSES = """\
CODICE_COMUNE;CODICE_ISTAT;ODONIMO;LOCALITA';CIVICO;ESPONENTE;COORD_X_COMUNE;COORD_Y_COMUNE;METODO
D704;040012;"IL PINO" VIA;;19;A;12,041;44,222;1
D704;040012;VIA DELL'UNITÀ "NUOVA;;19;1;0;0;
D704;040012;VIA ROMA;;;;;;5
"""


def square(x, y, side=0.01):
    ring = [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]
    return {"type": "Polygon", "coordinates": [ring]}


def geojson(*features, **members):
    listed = [
        {"type": "Feature", "properties": properties, "geometry": shape}
        for properties, shape in features
    ]
    return json.dumps({"type": "FeatureCollection", **members, "features": listed})
