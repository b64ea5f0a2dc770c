from datetime import date

import pytest

from animarium.errors import UserError
from importing.samples import as_csv, as_xlsx, as_zip, changed, rows, without

MATRIX = [
    ["Prov_res", "Procom_res", "Prov_stu", "Procom_stu", "Pendolari"],
    ["007", "007003", "007", "007003", 4120],
    ["007", "007003", "001", "001272", 35],
]
RECORDS = """\
S 1 007 003  1 2 2 001 272 000 +  + + 0000012.00   0000012
S 1 007 003  2 2 2 001 272 000 +  + + 0000003.00   0000003
S 1 007 003  2 2 3 000 000 215 +  + + 0000009.00   0000009
L 1 007 003  1 2 2 001 272 000 04 1 4 0000002.50         ND
L 1 007 003  2 2 2 001 272 000 05 1 4 0000004.00         ND
L 1 007 003  1 2 2 001 272 000 01 1 4 0000008.50         ND
"""
REGISTER = [
    [
        *("ANNOSCOLASTICO", "CODICESCUOLA", "INDIRIZZOSCUOLA", "CODICECOMUNESCUOLA"),
        *("DESCRIZIONETIPOLOGIAGRADOISTRUZIONESCUOLA", "INDIRIZZOEMAILSCUOLA"),
    ],
    [202425, "BOEE00001X", "Via Roma, 1", "A944", "SCUOLA PRIMARIA", "a@example.org"],
    [202425, "BOPS00002X", "Via Po 2", "a944", "SCUOLA SEC. SECONDO GRADO NON STATALE", ""],
    [202425, "BOIC00003X", "Via Roma, 1", "A944", "ISTITUTO COMPRENSIVO", ""],
    [202324, "BOMM00004X", "Via Chiusa", "A944", "SCUOLA PRIMO GRADO", ""],
]


def values(parsed, table=None):
    return [tuple(row.values()) for row in rows(parsed, table)]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("m.zip", as_zip({"m.txt": as_csv(MATRIX, "\t"), "leggimi.txt": "Tracciato"})),
        ("m.xlsx", as_xlsx([MATRIX[0], *([int(cell) for cell in row] for row in MATRIX[1:])])),
        ("m.csv", as_csv([["Pendolari"], *changed(MATRIX, 1, "Pendolari", "4.120")], ";")),
    ],
    ids=["zip", "workbook", "resaved"],
)
def test_a_matrix_reads_the_same_however_it_was_saved(desk, name, content):
    parsed = desk.read(content, name)
    assert (parsed.source_id, parsed.reference_date) == (
        "istat_pendolari_studio",
        date(2021, 12, 31),
    )
    assert values(parsed) == [
        ("007003", "007003", "studio", 4120, False),
        ("007003", "001272", "studio", 35, False),
    ]


@pytest.mark.parametrize("separator", [None, ";", "\t"])
def test_the_2011_file_keeps_totals_and_modes_apart(desk, separator):
    lines = [(separator or " ").join(line.split()) for line in RECORDS.splitlines()]
    text = "\r\n".join(lines).replace(".", ",") if separator else RECORDS
    parsed, pair = desk.read(text, "matrix_pendo2011.txt"), ("007003", "001272", "lavoro")
    assert values(parsed, "commute_flows") == [(*pair, 15, True)]
    assert values(parsed, "commute_modes") == [
        (*pair, "bus_tram_metro", 6.5),
        (*pair, "treno", 8.5),
    ]


def test_a_register_keeps_this_years_schools_and_no_email(desk):
    assert values(desk.read(REGISTER)) == [
        ("BOEE00001X", "A944", "scuola_primaria", "Via Roma, 1", True),
        ("BOPS00002X", "A944", "scuola_superiore", "Via Po 2", False),
    ]


@pytest.mark.parametrize(
    "table",
    [
        [["CODICESCUOLA", "ANNOCORSO", "ALUNNI"], ["BOEE00001X", 1, 20], ["BOEE00001X", 2, 3]],
        [["CODICESCUOLA", "ALUNNIMASCHI", "ALUNNIFEMMINE"], ["BOEE00001X", 21, "<=3"]],
        [["CODICESCUOLA", "NUMEROSTUDENTI"], ["BOEE00001X", 23], ["BOEE00002X", ""]],
    ],
)
def test_pupils_are_summed_by_school(desk, table):
    assert values(desk.read(table)) == [("BOEE00001X", 23)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ([*MATRIX, MATRIX[1]], "line 4: 007003 to 007003 is also in line 2"),
        (changed(MATRIX, 2, "Pendolari", ""), "line 3, column Pendolari: the count is missing"),
        (without(MATRIX, "Procom_stu"), "the column Procom_stu is missing"),
        (RECORDS.replace(" 05 ", " 13 "), "line 5, column mode: '13' is not one of"),
        (RECORDS[:-20], "line 6 has 14 fields"),
        (changed(REGISTER, 1, "CODICECOMUNESCUOLA", "037006"), "line 2, .* cadastral code"),
    ],
)
def test_a_fault_is_named_with_its_place(desk, content, message):
    with pytest.raises(UserError, match=message):
        desk.read(content)
