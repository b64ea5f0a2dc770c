"""Shares and percentages become counts only where a total says of how many."""

import pytest

from animarium import fit_constraints
from animarium.errors import UserError
from users_tables import THOUSAND, margins, two_blocks


@pytest.mark.parametrize(
    "text",
    [
        two_blocks(),
        "block,sex,age,n / s,M,,.48 / s,F,,.52 / a,,0-17,20 / a,,18+,80",
        "block,sex,age,n / s,M,,480 / s,F,,520 / a,,0-17,20 / a,,18+,80",
        "sex;age;percent / M;;48,000 / F;;52,000 / ;0-17;20,000 / ;18+;80,000",
        "sex,age,n / M,,48.48 / F,,52.52 / Total,,100 / ,0-17,20 / ,18+,80",
        "sex,age,n / M,,240 / F,,260 / ,0-17,100 / ,18+,400",
    ],
)
def test_a_total_scales_shares_and_percentages(saved, text):
    assert margins(fit_constraints(saved(text), total=1000)) == THOUSAND


def test_percentages_of_each_zone_need_the_zones_sizes(saved):
    with pytest.raises(UserError, match="adds up to 100 within each zone"):
        fit_constraints(saved("zone,F,M / 1,50,50 / 2,20,80"), total=1000)


def test_fractions_of_one_person_among_counts_stay_as_they_are(saved):
    text = "block,sex,job,n / s,M,,48 / s,F,,52 / j,M,rare,0.4 / j,F,rare,0.6 / k,M,usual,47.6"
    result = fit_constraints(saved(text))
    assert (margins(result)["job"]["usual"] > 97, result.notes) == (True, ())
