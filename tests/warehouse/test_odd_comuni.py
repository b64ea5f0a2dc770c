"""Awkward sources, and the ladder that builds from whatever exists."""

from collections import Counter

import pytest

import odd_comuni as given
from importing.decennial import columns_of


def misses(home, comune):
    return home.sql(
        "select sezione[-1:], colonna, drawn - target from diag_sections "
        "where comune = ? and not met order by all",
        comune,
    )


def guarantee(home, comune, attribute):
    query = "select guarantee from attribute_provenance where comune = ? and attribute = ?"
    return home.value(query, comune, attribute)


def test_one_bad_comune_does_not_stop_the_rest(odd):
    assert [code for (code,) in odd.sql("select comune from comuni order by 1")] == list(given.GOOD)
    assert f"{given.NO_BASE} is not published" in odd.log
    assert f"`animarium fetch {given.NO_BASE}`" in odd.log
    assert "Failure in test gates_of_animarium" in odd.log and "gate has_base" in odd.log
    assert "SKIP=0" in odd.log
    assert not (odd.root / "warehouse/public" / given.NO_BASE).exists()


@pytest.mark.parametrize(
    "comune", [given.TINY, given.NO_FOREIGNERS, given.NO_CHILDREN, given.OLD_EDITION]
)
def test_small_and_lopsided_comuni_are_exact(odd, comune):
    assert odd.value("select count(*) from diag_sections where comune = ?", comune) > 0
    assert misses(odd, comune) == []


@pytest.mark.parametrize(
    ("year", "comune", "single", "summed"),
    [
        (
            2011,
            given.OF_2011,
            "4 7-9 12-50 53-57 60-61 64-65 128-132 135-136 139-140",
            "5 10 51 58",
        ),
        (1991, given.OF_1991, "4 7-9 12-50 53-57", "5 10 51 58"),
    ],
)
def test_an_earlier_census_is_met_by_section(odd, year, comune, single, summed):
    """Count again from the legend. No attribute tells a `summed` column from the next."""
    names = (
        "sezione",
        "sesso",
        "eta_anni",
        "stato_civile",
        "istruzione",
        "condizione",
        "cittadinanza",
    )
    drawn = Counter(
        (int(row[0]), column)
        for row in odd.sql(f"select {', '.join(names)} from population where comune = ?", comune)
        for column in columns_of(dict(zip(names, row, strict=True)), year)
    )
    ranges = [[int(end) for end in text.split("-")] for text in single.split()]
    groups = [[f"P{n}"] for ends in ranges for n in range(ends[0], ends[-1] + 1)]
    groups += [[f"P{n}", f"P{int(n) + 1}"] for n in summed.split()]
    groups += [[f"ST{n}"] for n in (range(1, 9) if year == 2011 else [16])]
    header, *rows = given.of_earlier_census(year, comune)
    for row in rows:
        published = dict(zip(header, row, strict=True))
        for group in groups:
            assert sum(drawn[row[1], name] - published[name] for name in group) == 0, group
    assert misses(odd, comune) == []
    households = odd.value("select count(*) from households where comune = ?", comune)
    assert households == sum(row[header.index("PF1")] for row in rows)
    assert odd.value("select year(data_riferimento) from comuni where comune = ?", comune) == year


def test_outlines_serve_only_the_census_that_numbered_them(odd):
    query = "select count(wkb) from sections where comune = ?"
    assert [odd.value(query, comune) for comune in (given.OF_2011, given.OF_1991)] == [3, 0]


@pytest.mark.parametrize("comune", [given.NO_STATUS, given.ONE_STATUS])
def test_a_register_without_every_marital_status_is_a_base_by_sex_and_age(odd, comune):
    query = "select sesso, count(*), count(distinct eta_anni) from population where comune = ?"
    assert odd.sql(f"{query} group by 1 order by 1", comune) == [("F", 202, 101), ("M", 101, 101)]
    assert guarantee(odd, comune, "stato_civile") == "model"


def test_a_contradictory_section_is_met_as_closely_as_it_can_be(odd):
    missed = misses(odd, given.CONTRADICTORY)
    assert [row for row in missed if row[0] != "0"] == [("1", "P1", -1)]
    titles = [miss for _, column, miss in missed if column in ("P91", "P92", "P93", "P94", "P95")]
    assert sum(titles) == -sum(map(abs, titles)) == -3
    notes = odd.sql(
        "select note from diag_summary where comune = ? and metric = 'contraddizioni' "
        "and subject is not null order by subject",
        given.CONTRADICTORY,
    )
    assert len(notes) == 2
    assert "P1 is" in notes[1][0]
    assert f"Warning, {given.CONTRADICTORY}" in odd.log
    assert "Warning in test no_published_cell_is_missed" in odd.log


@pytest.mark.parametrize(
    "warning",
    [
        f"{given.CONTRADICTORY}: 1 section has households that contradict its total",
        f"{given.NO_CHILDREN}: 1 section has smaller households than published",
        f"{given.CONTRADICTORY} and {given.OLD_EDITION}: 1 sections, such as 9010040000000,",
    ],
)
def test_no_inconsistency_passes_in_silence(odd, warning):
    assert f"Warning, {warning}" in odd.log


def test_sex_by_age_holds_in_a_conflicting_set(odd):
    drawn = odd.sql(
        "select block, sesso, drawn from diag_constraints where comune = ? and block != 'young' "
        "order by 1, 2, eta_min",
        given.CONFLICTING_SET,
    )
    assert [count for *_, count in drawn] == [20, 80, 30, 70, 40, 70]


def test_the_audit_compares_only_blocks_that_share_a_margin(odd):
    audited = odd.sql("select comune, highest - lowest > 0.5 from diagnostics.margin_audit")
    assert {comune for comune, differs in audited if differs} == {given.CONTRADICTORY}
    assert (given.CENSUS_ONLY, False) in audited


def test_the_census_alone_gives_the_whole_template(odd):
    blocks = odd.sql(
        "select block, count(*), bool_and(met) from diag_constraints where comune = ? "
        "and role = 'own' group by 1 order by 1",
        given.CENSUS_ONLY,
    )
    assert blocks == [
        ("cittadinanza_background", 12, True),
        ("cittadinanza_condizione", 24, True),
        ("cittadinanza_istruzione", 24, True),
        ("eta_condizione", 2, True),
        ("eta_istruzione", 1, True),
        ("sesso_background", 12, True),
        ("sesso_background_origine_genitori", 60, True),
        ("sesso_eta_cittadinanza", 404, True),
        ("sesso_eta_condizione", 48, True),
        ("sesso_eta_istruzione", 48, True),
        ("sesso_eta_stato_civile", 808, True),
    ]
    assert guarantee(odd, given.CENSUS_ONLY, "eta_anni") == "exact"
    assert guarantee(odd, given.CENSUS_ONLY, "sezione") == "absent"


def test_totals_extra_years_and_both_sex_codings_stay_out_of_the_cells(odd):
    """Every block adds up to the 400 residents of its universe, and to no more."""
    sums = odd.sql(
        "select round(sum(target)), (select count(*) from population as p where p.comune = $1 "
        "and p.eta_anni between coalesce(min(eta_min), 0) and coalesce(max(eta_max), 100)) "
        "from diag_constraints where comune = $1 group by block",
        given.CENSUS_ONLY,
    )
    assert all(published == people for published, people in sums)
    query = "select residenti, data_riferimento::text from comuni where comune = ?"
    assert odd.sql(query, given.CENSUS_ONLY) == [(400, "2023-12-31")]


def test_omitted_zeros_are_zero_and_fractions_are_kept(odd):
    zeros, filled, fractions = odd.sql(
        "select count_if(target = 0), count_if(target = 0 and drawn > 0), "
        "count_if(target != round(target)) from diag_constraints "
        "where comune = ? and block = 'sesso_eta_condizione'",
        given.CENSUS_ONLY,
    )[0]
    assert zeros > 0 == filled
    assert fractions > 0


def test_the_register_and_the_census_agree(odd):
    query = "select value from diag_summary where comune = ? and metric like 'anagrafe_censimento%'"
    assert odd.sql(query, given.CENSUS_ONLY) == [(0,)]


def test_a_missing_table_is_a_step_down_the_ladder(odd):
    assert guarantee(odd, given.LACKS_EDUCATION, "istruzione") == "model"
    assert guarantee(odd, given.REGISTER_ONLY, "cittadinanza") == "model"
    assert guarantee(odd, given.REGISTER_ONLY, "stato_civile") == "exact"


def test_a_year_without_its_detail_does_not_count(odd):
    dates = odd.sql(
        "select distinct block, role, year(reference_date) from constraints.constraint_cells "
        "where comune = ? and block like 'sesso_eta_%' order by 1",
        given.OLD_CONDITION,
    )
    # The year before is whole in every table, so it is the base.
    assert {(role, year) for _, role, year in dates} == {("own", 2022)}
    assert len(dates) == 4


def test_both_fictional_towns_meet_every_cell_of_every_block(towns):
    for table in ("diag_constraints", "diag_sections"):
        assert towns.value(f"select count_if(met is not true) from {table} where comune > '9'") == 0
    assert towns.value("select count(distinct colonna) from diag_sections") == 114
    zone_blocks = towns.value(
        "select list(distinct block) from diag_constraints where comune = '999001' and zona notnull"
    )
    assert {
        *("zona_sesso_eta", "zona_sesso_eta_cittadinanza", "zona_sesso_istruzione"),
        *("zona_sesso_eta_condizione", "zona_background"),
    } <= set(zone_blocks)
