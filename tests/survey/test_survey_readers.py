import html
import re
import zipfile
from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
import xlwt

from animarium.errors import UserError
from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.sources.landing.parsed import parse
from animarium.sources.readers import survey
from animarium.sources.tabular.options import Options

AVQ_HEADER = "PROFAM PROIND ANNO ETAMi SESSO ISTRMi CITTMi REGMiF COEFIN"
AVQ_HEADER += " SALUTE CRONI FUMO MH AMBIENTE FIDUCIA PUNTIFI1"
ADULT = "000001|01|2024|010|2|07|1|080|000012345678|2|1|3|099|2|1|00"
CHILD = "000001|02|2024|001|1|  |3|080|000012345678|1| | |   | | |99"


def avq(*rows, header=AVQ_HEADER):
    return "\r\n".join([header.replace(" ", "\t"), *(row.replace("|", "\t") for row in rows)])


@pytest.fixture
def read(tmp_path):
    def read(name, text=None, encoding="utf-8", table="local_countries", **options):
        if text is not None:
            (tmp_path / name).write_bytes(text.encode(encoding))
        parsed = parse(tmp_path / "cache", tmp_path / name, str(hash(text)), Options(**options))
        return parsed, pq.read_table(parsed.parquet(table)).to_pylist()

    return read


def cells(rows):
    return {(row["luogo"], row["paese"], row["sesso"]): row["n"] for row in rows}


def test_survey_keeps_zero_answers_and_blanks_apart_and_scales_the_weight(read):
    parsed, (adult, child) = read("avq.txt", avq(ADULT, CHILD), table="survey")
    assert (parsed.source_id, parsed.fictional, parsed.notes) == ("avq_microdati", False, [])
    assert (adult["regmf"], adult["coefin"], adult["riga"]) == (80, 1234.5678, 1)
    assert (adult["PUNTIFI1"], adult["MH"], adult["BMI"]) == (0, 99, None)
    assert (child["SALUTE"], child["FUMO"], child["PUNTIFI1"], child["istrmi"]) == (1, *[None] * 3)


def test_survey_in_istats_zip_and_as_a_spreadsheet_saves_it(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "AVQ_2024_IT.zip", "w") as archive:
        archive.writestr("MICRODATI/AVQ_Microdati_2024.txt", avq(ADULT, CHILD))
        archive.writestr("METADATI/AVQ_Tracciato_2024.html", "<table><td>ETAMi, COEFIN</td>")
    saved = re.sub(r"\b0+(?=\d)", "", avq(ADULT, CHILD)).replace("\t", ";").lower()
    saved = saved.replace("12345678", "1234,5678")
    results = [read("AVQ_2024_IT.zip", table="survey"), read("a.csv", saved, "utf-16", "survey")]
    zipped, resaved = ([row | {"file_id": ""} for row in rows] for _, rows in results)
    assert zipped == resaved and len(zipped) == 2


def test_survey_says_when_a_wave_lacks_a_core_item(read):
    text = avq(ADULT, header=AVQ_HEADER.replace("CRONI", "OTHER"))
    assert "2024 wave lacks CRONI" in read("avq.txt", text, table="survey")[0].notes[0]


def test_region_990_marks_a_fictional_survey(read):
    parsed, _ = read("avq.txt", avq(ADULT.replace("|080|", "|990|")), table="survey")
    assert parsed.fictional and parsed.source_id == "citta_fittizie"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("|080|", "|990|", "line 3, column REGMiF: 990 marks an invented"),
        ("|080|", "|8|", "line 3, column REGMiF: '8' is not a region"),
        ("|010|", "|43|", "line 3, column ETAMi: '43' is not an age class"),
        ("|010|", "| |", "line 3, column ETAMi: the cell is empty"),
        ("|099|", "|120|", "line 3, column MH: '120' is outside the scale 0 to 100"),
        ("000012345678", "", "line 3, column COEFIN: the weight is empty"),
    ],
)
def test_a_faulty_survey_is_refused_with_the_place(read, old, new, message):
    with pytest.raises(UserError, match=f"avq.txt: {message}"):
        read("avq.txt", avq(CHILD, ADULT.replace(old, new)))


def test_names_and_codes_are_those_of_istats_layout(shared_data, read):
    layout = (shared_data / "avq/AVQ_Tracciato_2022.html").read_text("utf-8", "replace")
    fields = {name: n for n, name in re.findall(r"\]><td>(\d+)</td><td>\d+</td><td>(\w+)<", layout)}
    later = {"CRONI", "PUNTIFI6", "PUNTIFI7", "FORZE_ARMATE", "VOTOUSL"}
    assert {*AVQ_VARIABLES, *survey.MATCHING, *survey.HOUSEHOLD} - set(fields) == later

    with zipfile.ZipFile(shared_data / "avq/Classificazioni.zip") as archive:

        def codes(name):
            page = archive.read(f"Classificazioni/AVQ_Classificazione_2022_var{fields[name]}.html")
            text = html.unescape(page.decode("utf-8", "replace"))
            return {int(code) for code in re.findall(r"<td>\s*(\d+)\s*</td>", text, re.I)}

        for name, (ours, _) in survey.MATCHING.items():
            assert codes(name) == set(ours), name
        assert codes("REGMf") == survey.REGIONS - {41, 42, survey.FICTIONAL_REGION}
        scales = {v["variable"]: (int(v["minimo"]), int(v["massimo"])) for v in survey.variables()}
        for name in ("SALUTE", "FUMO", "BMI", "CPESO", "AMBIENTE", "FIDUCIA"):
            assert (min(codes(name)), max(codes(name))) == scales[name], name

    row = dict.fromkeys(fields, "1") | {"ANNO": "2022", "REGMf": "020"}
    parsed, _ = read("avq.txt", avq("|".join(row.values()), header=" ".join(row)), table="survey")
    assert "18 of 23 answers" in parsed.summary and "lacks CRONI," in parsed.notes[0]


def test_plain_table_by_zone_drops_italians_and_totals_and_reports_names(read):
    text = "Zona;Paese;Sesso;N\n1;NA;m;3\n1;NA;T;3\n1;Italia;F;90\n1;Altri;;2\n1;Oz;F;4\nTotale;;;9"
    parsed, rows = read("paesi.csv", text, comune="007003")
    assert cells(rows) == {("1", "NA", "M"): 3, ("1", None, None): 2, ("1", "Oz", "F"): 4}
    assert (parsed.source_id, parsed.comuni, rows[0]["tier"]) == ("utente_paesi", ["007003"], 2)
    assert "(4 people): Oz." in parsed.notes[0]


def test_plain_table_by_section_finds_its_comune_in_the_ids(read):
    parsed, rows = read("paesi.csv", "section,country,sex,n\n70030000012,Morocco,F,5\n")
    assert cells(rows) == {("70030000012", "Morocco", "F"): 5}
    assert (parsed.comuni, rows[0]["tier"]) == (["007003"], 3)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Centro,Cina,F,1", "does not say which comune"),
        ("7003001,Cina,X,1", "line 2, column sesso: 'X' is not a sex"),
        ("7003001,Cina,F,-1", "line 2, column n: the count -1 is negative"),
        ("7003001,FRG,F,1", r"no row counts the citizens of a foreign country \(it has FRG\)"),
    ],
)
def test_a_faulty_plain_table_is_refused(read, row, message):
    with pytest.raises(UserError, match=message):
        read("paesi.csv", f"zona,paese,sesso,n\n{row}\n")


def test_brescia_takes_the_quartiere_from_the_file_name(read):
    text = 'Cittadinanze,Num\nITALIA,5000\n"CECA, REPUBBLICA",7\nALTRE CITTADINANZE,40\n'
    parsed, rows = read("cittadinanze_quartiere_01_brescia-antica_2024.csv", text)
    place = "Brescia Antica"
    assert cells(rows) == {(place, "CECA, REPUBBLICA", None): 7, (place, None, None): 40}
    assert (parsed.source_id, parsed.comuni) == ("brescia_cittadinanza_quartieri", ["017029"])
    with pytest.raises(UserError, match="Name the file after the quartiere"):
        read("cittadinanze.csv", text)


def test_reggio_has_a_column_for_each_zone(read):
    text = "Nazionalità;Città storica;Ovest;Sud;Nordest;Totale\nPerù;1;2;;1.004;1.007\n"
    parsed, rows = read("re.csv", text + "Altre nazionalità;5;0;0;0;5\nTotale;6;2;0;1;9", "latin-1")
    assert [(row["luogo_alias"], row["paese"], row["n"]) for row in rows] == [
        ("35033001", "Perù", 1),
        ("35033002", "Perù", 2),
        ("35033004", "Perù", 1004),
        ("35033001", None, 5),
    ]
    assert parsed.comuni == ["035033"]


def test_ravenna_has_merged_areas_over_the_sexes(read, tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Foglio1")
    sheet.write(0, 0, "Popolazione residente con cittadinanza straniera")
    for number, area in enumerate(["CENTRO URBANO", "S.P.VINCOLI", "T O T A L I"]):
        sheet.write_merge(1, 1, 1 + 3 * number, 3 + 3 * number, area)
    grid = [
        ["", *"MFT" * 3],
        ["ALBANIA", 3, "", 3, 1, 2, 3, 4, 2, 6],
        ["T O T A L I", 3, "", 3, 1, 2, 3, 4, 2, 6],
    ]
    for row, values in enumerate(grid, start=2):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    book.save(tmp_path / "ravenna.xls")
    parsed, rows = read("ravenna.xls")
    assert [(row["luogo_alias"], row["sesso"], row["n"]) for row in rows] == [
        ("39014001", "M", 3),
        ("39014011", "M", 1),
        ("39014011", "F", 2),
    ]
    assert parsed.source_id == "ravenna_cittadinanza_aree"


def test_forli_has_the_sexes_in_columns_and_no_shared_strings(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "forli.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["QUARTIERE", "STATO", "F", "M", "TOTALE"])
        sheet.write_row(1, 0, ["COTOGNI", "CINA", 2, 3, 5])
        sheet.write_row(2, 0, ["CAVA", "altro", 1, 0, 1])
    parsed, rows = read("forli.xlsx")
    expected = {("COTOGNI", "CINA", "F"): 2, ("COTOGNI", "CINA", "M"): 3, ("CAVA", None, "F"): 1}
    assert cells(rows) == expected
    assert (parsed.comuni, rows[0]["luogo_alias"]) == (["040012"], "Centro Storico")


def test_bologna_is_a_parquet_series_whose_zones_span_quartieri(read, tmp_path):
    series = {
        "anno": [date(1986, 1, 1), *[date(2024, 1, 1)] * 3],
        "quartiere": ["Navile", "Navile", "Savena", None],
        "zona": ["Lame", "Lame", "Lame", "Senza fissa dimora"],
        "cittadinanza": ["Asia"] * 4,
        "stato_cittadinanza": ["Cina"] * 4,
        "sesso": ["Maschi", "Femmine", "Femmine", "Maschi"],
        "residenti": [1, 20, 3, 9],
    }
    pq.write_table(pa.table(series), tmp_path / "export.parquet")
    parsed, rows = read("export.parquet")
    assert cells(rows) == {("Lame", "Cina", "M"): 1, ("Lame", "Cina", "F"): 23}
    assert [row["anno"] for row in rows] == [1986, 2024]
    assert (parsed.source_id, parsed.comuni) == ("bologna_cittadinanza_zone", ["037006"])


def test_parma_is_reduced_to_counts_and_its_codebook_names_the_codes(read):
    people = ["1;40;100;1;7", "2;40;235;1;7", "2;9;235;3;7.0", "1;20;201;1;12"]
    parsed, rows = read("parma.csv", "\n".join(["Sesso;ETA;Cittad;Relpar;SEZ21", *people]))
    assert cells(rows) == {("7", "235", "F"): 2, ("12", "201", "M"): 1}
    assert (parsed.comuni, rows[0]["tier"]) == (["034027"], 3)

    book = "CAMPO;CODICE;DESCRIZIONE CODICE\nSesso;1;Maschio\nCittad;615;Perù\n;314;Cinese\n;7;Oz"
    _, rows = read("codifica.csv", book, "latin-1", "country_codes")
    assert {row["codice"]: row["nome"] for row in rows} == {"615": "Perù", "7": "Oz"}


def test_another_comune_may_use_a_published_layout(read):
    parsed, _ = read("mine.csv", "QUARTIERE,STATO,F,M\nCentro,Cina,1,2\n", comune="007003")
    assert (parsed.source_id, parsed.comuni) == ("utente_paesi", ["007003"])
