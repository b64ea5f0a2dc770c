"""Each gate on the counts fails when the rows are corrupted, and a failure publishes nothing."""

import duckdb
import pytest

ONE = "numero = (select min(numero) from rings.ring_residents where {})"


def change(what, who):
    return f"update rings.ring_residents set {what} where {ONE.format(who)}"


CORRUPTIONS = {
    "everyone_once": change("numero = 2", "true"),
    "base_exact": change("sesso = 'F'", "sesso = 'M'"),
    "cells_met": change("stato_civile = 'vedovo'", "stato_civile = 'divorziato_sciolto'"),
    "zeros_empty": change("stato_civile = 'vedovo'", "eta_anni = 18"),
    "nobody_impossible": change("istruzione = 'diploma'", "eta_anni = 14"),
    "sections_met": change(
        "sezione = (select max(sezione) from rings.ring_residents)",
        "sezione = (select min(sezione) from rings.ring_residents)",
    ),
    "rings_ran": "update rings.ring_runs set error = 'lost'",
    "has_base": "delete from constraints.comune_bases",
    "sources_intact": "update raw.scope set problem = 'changed'",
    "counted_once": "update raw.scope set overlap = 'merged'",
    "uses_allowed": "update raw.raw_files set non_usabile_per = ['conteggi_base']",
}


def test_sound_rows_pass(village, tmp_path):
    assert village.failing_gates(tmp_path) == set()


@pytest.mark.parametrize("gate", CORRUPTIONS)
def test_a_gate_fails_on_corrupt_rows(village, tmp_path, gate):
    assert gate in village.failing_gates(tmp_path, CORRUPTIONS[gate])


def test_a_failed_gate_keeps_the_last_good_version(village, tmp_path):
    home = village.copy(tmp_path)
    with duckdb.connect(str(home.database)) as db:
        db.execute(CORRUPTIONS["nobody_impossible"])
        db.execute("update store.households set componenti = 9 where componenti = 1")
    home.dbt("test", "--select", "published_rows_are_the_audited_ones", code=1)
    done = home.dbt("build", "--select", "comune:999002,resident_profiles+", code=1)
    assert "`comune:` has no effect" in done.output
    assert "Failure in test gates_of_animarium" in done.output
    assert "gate nobody_impossible" in done.output
    assert "diploma under 16" in done.output
    assert (
        home.value("select count(*) from population where eta_anni = 14 and istruzione = 'diploma'")
        == 0
    )
    assert home.public_bytes() == village.public_bytes()
