"""What a demographer would check first, on every real population that the tests build."""

from itertools import pairwise

import pytest

REAL = "(from population where comune not like '9%')"


@pytest.fixture(params=["towns", "precincts", "valle_aosta"])
def home(request):
    return request.getfixturevalue(request.param)


def share(home, condition, among):
    return home.value(f"select avg(({condition})::int) from {REAL} where {among}")


def test_nobody_is_under_a_minimum_age(home):
    minimum = {
        **{"elementare": 9, "media": 12, "diploma": 16, "laurea_o_its": 20, "post_laurea": 22},
        **dict.fromkeys(("coniugato_unito", "divorziato_sciolto", "vedovo"), 16),
        **dict.fromkeys(("occupato", "in_cerca", "studente", "percettore_pensioni"), 15),
    }
    youngest = home.sql(
        "select label, min(eta_anni) from (select eta_anni, "
        "unnest([istruzione, stato_civile, condizione]) as label from population) group by 1"
    )
    assert minimum.keys() <= dict(youngest).keys()
    assert [row for row in youngest if row[1] < minimum.get(row[0], 0)] == []


def test_ages_of_study_and_work(home):
    assert share(home, "condizione = 'occupato'", "eta_anni >= 75") < 0.04
    assert share(home, "condizione = 'studente'", "eta_anni in (15, 16)") > 0.85
    assert share(home, "istruzione like '%laurea%'", "eta_anni = 20") < 0.01


def test_the_pyramid_has_no_step_at_a_class_boundary(home):
    query = f"select count(*) from {REAL} where eta_anni < 85 group by eta_anni order by eta_anni"
    counts = [count for (count,) in home.sql(query)]
    assert max(abs(counts[age] / counts[age - 1] - 1) for age in (9, *range(5, 80, 5))) < 0.12


def test_rates_have_no_step_at_a_class_boundary(home):
    for condition in ("condizione = 'occupato'", "stato_civile = 'coniugato_unito'"):
        query = f"select avg(({condition})::int) from {REAL} where eta_anni between 21 and 80"
        rates = [rate for (rate,) in home.sql(query + " group by eta_anni order by eta_anni")]
        assert max(abs(older - younger) for younger, older in pairwise(rates)) < 0.13


def test_meeting_the_margins_does_not_bend_the_joint(home):
    distance, independent = home.sql(
        "select sum(value), sum(null_value) from diag_summary where metric = 'tvd_coppie_libere'"
    )[0]
    assert 0 < distance < 1.25 * independent
