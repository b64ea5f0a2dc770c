"""`animarium import` reads an untidy constraint set as `animarium fit` does."""

from importing.samples import Desk, rows


def test_an_imported_set_is_read_in_the_same_way(tmp_path):
    desk = Desk(tmp_path)
    clean = "block,sesso,eta,n\nb,M,0-64,40\nb,M,65+,10\nb,F,0-64,38\nb,F,65+,14\ns,M,,50\n"
    untidy = clean.replace("65+", "65 anni e più").replace(",,", ",NA,")
    parsed = desk.read(untidy + "b,M,Totale,50\nb,F,Totale,52\n", comune="007009")
    assert rows(parsed) == rows(desk.read(clean, comune="007009"))
    assert "102 residents" in parsed.summary
    assert "line 7, line 8: read as a total of other rows, not as a class." in parsed.notes


def test_an_attribute_of_the_model_is_never_a_remark(tmp_path):
    text = "block,eta,cittadinanza,n\nb,0-14,,20\nb,15+,FRG,5\n"
    parsed = Desk(tmp_path).read(text, comune="007009")
    assert [row["cittadinanza"] for row in rows(parsed)] == [None, "FRG"]
