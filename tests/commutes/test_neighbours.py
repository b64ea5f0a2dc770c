import duckdb
from animarium.build.neighbours import neighbours_files

from importing.samples import ADDRESSES, Desk

FORLI, BOLOGNA, PALERMO = "040012", "037006", "082053"


def test_addresses_concern_the_comuni_nearby_and_those_that_a_matrix_links(tmp_path):
    desk = Desk(tmp_path)

    def concerned():
        files, chosen = desk.land(), [FORLI, BOLOGNA, PALERMO]
        return set(neighbours_files(duckdb.connect(), desk.workspace, files, chosen))

    assert concerned() == set()
    desk.read(ADDRESSES, "addresses.csv")
    assert concerned() == {FORLI, BOLOGNA}
    desk.read([["Procom_res", "Procom_lav", "Pendolari"], [PALERMO, FORLI, 1]])
    assert concerned() == {FORLI, BOLOGNA, PALERMO}
