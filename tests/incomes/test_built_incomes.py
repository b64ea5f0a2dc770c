import csv

import numpy as np
import pyarrow.parquet as pq
import pytest

from animarium.labels.vocabulary import INCOME_LIMITS

RICHEST = "(select max(reddito) from rings.ring_incomes)"
CORRUPTIONS = {
    "another class": "update rings.ring_incomes set reddito = 10001 where reddito = "
    "(select max(reddito) from rings.ring_incomes where reddito <= 10000)",
    "one fewer": f"update rings.ring_incomes set reddito = null where reddito = {RICHEST}",
    "another mean": f"update rings.ring_incomes set reddito = 9e6 where reddito = {RICHEST}",
    "no table": "delete from constraints.income_cells",
    "a child": "update rings.ring_residents set eta_anni = 14 where persona = "
    f"(select min(persona) from rings.ring_incomes where reddito = {RICHEST})",
}


@pytest.mark.parametrize("fault", CORRUPTIONS)
def test_the_gate_fails_on_corrupt_incomes(village, tmp_path, fault):
    assert "incomes_met" in village.failing_gates(tmp_path, CORRUPTIONS[fault])


def test_a_household_has_the_sum_of_its_members(towns):
    assert towns.sql(
        "select id_nucleo, reddito from households where comune = '999001' order by 1"
    ) == towns.sql(
        "select id_nucleo, coalesce(sum(reddito), 0) from household_members "
        "left join incomes using (comune, uid) where comune = '999001' and id_nucleo is not null "
        "group by 1 order by 1"
    )


def test_with_no_table_there_are_no_incomes(precincts):
    assert precincts.value("select count(*) from incomes") == 0
    assert precincts.sql("select count(*) > 0, count(reddito) from households") == [(True, 0)]
    ((guarantee, note),) = precincts.sql(
        "select guarantee, note from attribute_provenance where attribute = 'reddito'"
    )
    assert guarantee == "absent" and "animarium fetch 037006" in note


def test_the_public_file_has_the_class_alone(village):
    people = pq.read_table(village.root / "warehouse/public/999002/pop.parquet")
    assert [name for name in people.column_names if "reddito" in name] == ["classe_reddito"]
    assert len(people["classe_reddito"].drop_null()) == village.value(
        "select count(*) from incomes"
    )


def test_valle_aosta_meets_the_ministrys_table(valle_aosta, shared_data):
    (path,) = shared_data.glob("income/*_comunale_CSV_2023.csv")
    with path.open(encoding="ascii") as file:
        rows = {row[2]: row[-18:] for row in csv.reader(file, delimiter=";")}
    built = valle_aosta.sql("select comune, list(reddito) from incomes group by comune")
    assert len(built) == 74
    for comune, euro in built:
        people, amount, *classes = rows[comune]
        counts = np.bincount(np.searchsorted(INCOME_LIMITS, euro), minlength=8)
        assert len(euro) == int(people) and sum(euro) == pytest.approx(int(amount), rel=1e-4)
        assert all(cell in ("", str(n)) for cell, n in zip(classes[::2], counts, strict=True))
    figures = dict(
        valle_aosta.sql(
            "select subject, value from diag_summary "
            "where comune = '007003' and metric in ('rapporto_redditi', 'redditi')"
        )
    )
    assert 1.3 < figures["post_laurea/media"] < 3 and figures["studente/tutti"] < 0.25
    assert figures["dedotti"] == 383
    assert valle_aosta.sql(
        "select distinct condizione from incomes join population using (comune, uid) "
        "where fonte_reddito = 'pensione'"
    ) == [("percettore_pensioni",)]
