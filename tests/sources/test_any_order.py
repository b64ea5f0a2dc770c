"""For random sets of files: the order does not matter, more is never less, and none is forgotten.

Each village is a trial, so that three builds try them all.
"""

import random

import pandas as pd
import pytest

from animarium.sources.readers.common.section_editions import BY_SEX_AND_AGE
from sources import own_tables as own

VILLAGES = 14
BARD, HONE = "007009", "007034"
KNOWN = {"exact", "fitted", "borrowed"}


def files_of(comune, sections, data):
    """Yield a name, a content and options for each file. No two are tied."""
    rows, named = sections[sections["PROCOM"] == int(comune)], {"comune": comune}
    ids = rows.SEZ21_ID.tolist()
    yield f"{comune}_sections_2021.csv", rows.to_csv(index=False), {}
    later = rows[["SEZ21_ID", *BY_SEX_AND_AGE]].assign(P36=rows.P36 + 1)
    yield f"{comune}_sections_2024.csv", later.to_csv(index=False), {}
    zones = "".join(f"\n{one},{['CAPOLUOGO', 'Santa Anna'][n % 2]}" for n, one in enumerate(ids))
    yield f"{comune}_zones.csv", f"SEZ21_ID,zona{zones}", {}
    yield f"{comune}_one_zone.csv", f"SEZ21_ID,zona\n{ids[0]},Borgo", {}
    yield f"{comune}_register.csv", own.register(comune), named | {"year": 2021}
    yield f"{comune}_later_register.csv", own.register(comune, 3), named | {"year": 2025}
    yield f"{comune}_by_zone_2026.csv", own.by_zone(comune, 2), named
    yield f"{comune}_graduates_2019.csv", own.graduates(comune, 9), named
    yield f"{comune}_foreigners_2020.csv", own.foreigners(comune, 7), named
    yield f"{comune}_households_2022.csv", own.households(comune), named
    if comune == BARD:
        yield data / "user_files/R02_DatiCPA_1991.csv", None, {}
    if comune == HONE:
        yield data / "hard_files/20_outlines_v2.geojson", None, {}


@pytest.fixture(scope="module", params=[2021])
def trials(request, built_once, shared_data):
    rng, seed = random.Random(request.param), request.param
    sections = pd.read_excel(
        shared_data / "valle_aosta/R02_indicatori_2021_sezioni.xlsx", engine="calamine"
    )
    sizes = sections.groupby("PROCOM").P1.agg(["sum", "count"]).query("sum < 500 and count > 2")
    others = sorted({f"{code:06d}" for code in sizes.index} - {BARD})
    comuni = [BARD, HONE, *rng.sample(others, VILLAGES - 2)]
    shared = ("register/province.csv", "hard_files/01_matrix_into_aosta.txt")
    some = [(shared_data / name, None, {}) for name in shared]
    added = [(shared_data / "comuni/ElencoUnitaAmministrative2021.xlsx", None, {})]
    for comune in comuni:
        pool = list(files_of(comune, sections, shared_data))
        extra, *first = rng.sample(pool, rng.randint(2, 7))
        some, added = some + first, [*added, extra]

    def built(name, files):
        def recipe(home):
            for file, content, options in rng.sample(files, len(files)):
                own.give(home, file, content, **options)
            return home.animarium("build", *comuni, "--offline")

        return built_once(f"{name}_{seed}", recipe)

    more = some + added
    return built("some", some), built("more", more), built("more_shuffled", more)


def test_any_order_of_imports_gives_the_same_bytes(trials):
    _, one, other = trials
    registries = [(home.root / "fonti/registro.yaml").read_text() for home in (one, other)]
    assert registries[0] != registries[1]
    assert one.public_bytes() == other.public_bytes()
    for table in ("population", "comune_sources", "unused_sources"):
        assert one.sql(f"from {table} order by all") == other.sql(f"from {table} order by all")


def test_a_further_file_takes_no_attribute_away(trials):
    query = "select (comune, attribute), guarantee from attribute_provenance"
    before, after = (dict(home.sql(query)) for home in trials[:2])
    worse = {
        key
        for key, was in before.items()
        if (was != "absent" and after[key] == "absent") or (was in KNOWN and after[key] == "model")
    }
    # Nothing ties a table's zones to sections that have none, and the summary asks for a look-up.
    unzoned = trials[1].sql(
        "select comune, 'zona' from sections group by comune having count(zona) = 0"
    )
    assert worse <= set(unzoned)
    assert sum(after[key] in KNOWN and was not in KNOWN for key, was in before.items()) > VILLAGES


def test_every_file_is_used_or_named_as_unused(trials):
    for home in trials:
        offered = home.sql(
            "select comune, name from raw.raw_files, comuni "
            "where imported and (comuni = [] or list_contains(comuni, comune))"
        )
        used = set(home.sql("select comune, file from comune_sources where importato"))
        unused = home.sql("select comune, file from unused_sources where motivo > ''")
        assert unused and not used & set(unused)
        assert set(offered) - used == set(unused)
        assert all(f"Not used: {file}" in home.log for _, file in unused)
        assert home.value("select count_if(not met) from diag_sections") == 0
