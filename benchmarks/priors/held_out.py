"""Measure the levels of the prior on comuni that the fit has not seen.

python benchmarks/priors/held_out.py

The comuni are dealt into five groups. Each is predicted by a fit that has neither its counts nor
its published rates. Errors are means weighted by residents, of the expected share: the draw of
whole people adds chance in a village.
"""

import zlib

import estimates
import fit
import italy
import numpy as np
import pandas as pd
from scipy.special import expit

from animarium.labels.vocabulary import LABELS
from animarium.rings.people.levels import meet_levels

FOLDS = 5
IN_HOUSEHOLDS = 0.994  # as in household_levels.sql
AREAS = {"North": range(1, 9), "Centre": range(9, 13), "South": range(13, 21)}
comuni, people = italy.census()
counts, rates = italy.counts(), estimates.rates()
fold = pd.Series([zlib.crc32(code.encode()) % FOLDS for code in comuni.index], comuni.index)


def held_out_shifts():
    parts = []
    for number in range(FOLDS):
        unseen = (fold == number).to_numpy()
        coefficients = fit.fit_levels(~unseen, rates[~rates.area.isin(comuni.index[unseen])])
        shifts = fit.design()[2][unseen] @ coefficients.to_numpy()
        parts.append(pd.DataFrame(shifts, comuni.index[unseen], coefficients.columns))
    return pd.concat(parts).sort_index().clip(-3, 3)


def predicted(rate, shifts):
    """Return a comune's rate under its levels, and under the national curves alone."""
    attribute, labels = estimates.MEASURES[rate.measure]
    national = people[comuni.index.get_loc(rate.area)][..., None] * italy.curves(attribute)
    levels = italy.levels(attribute)
    targets = [level.target(national, shifts.at[rate.area, level.name]) for level in levels]
    tables = meet_levels(national, levels, targets), national
    sums = [table[estimates.universe(rate)].sum(axis=0) for table in tables]
    return [n[np.isin(LABELS[attribute], labels)].sum() / n.sum() for n in sums]


def report(name, codes, errors):
    """`errors` has a row for each code: with the levels, and without."""
    errors = np.asarray(errors, float)
    known = np.isfinite(errors).all(axis=1)
    codes, errors = np.asarray(codes)[known], errors[known]
    ours, national = 100 * np.average(np.abs(errors), axis=0, weights=comuni.residenti[codes])
    print(f"{name:58} {len(set(codes)):5} {ours:6.1f} {national:9.1f}")


def by_area(name, errors):
    errors = np.column_stack(errors)
    report(name, comuni.index, errors)
    groups = {area: comuni.regione.astype(int).isin(codes) for area, codes in AREAS.items()}
    groups |= {"under 2,000": comuni.residenti < 2_000, "over 100,000": comuni.residenti > 100_000}
    for group, inside in groups.items():
        report(f"  {group}", comuni.index[inside], errors[inside])


def size_errors(households):
    """The share of households that are of the wrong size, given a number of households."""
    table, errors = italy.household_sizes(), {}
    for number in range(FOLDS):
        unseen = fold.reindex(table.index) == number
        shares = fit.fit_sizes(table[~unseen])
        n = table.loc[unseen, italy.SIZE_COLUMNS]
        everywhere = table.loc[~unseen, italy.SIZE_COLUMNS].sum()
        for code, true in n.div(n.sum(axis=1), axis=0).iterrows():
            mean = IN_HOUSEHOLDS * table.P1[code] / households[code]
            found = [np.interp(mean, shares.index, shares[column]) for column in shares]
            guesses = found, everywhere / everywhere.sum()
            errors[code] = [np.abs(true - guess).sum() / 2 for guess in guesses]
    return pd.DataFrame(errors).T


shifts = held_out_shifts()
print(f"{'error in points':58} comuni  prior  national")
local = rates[rates.area.isin(comuni.index)]
region = local.area.map(comuni.regione)
for measure in ("employed", "graduates", "diploma", "married"):
    rows = local[local.measure == measure]
    errors = pd.DataFrame([predicted(rate, shifts) for rate in rows.itertuples()], rows.index)
    errors = errors.sub(rows.share, axis=0)
    for name, chosen in {
        "Valle d'Aosta": (local.source == "sections") & (region == "02"),
        "Bologna": (local.area == "037006") & ((local.year == 2021) | (measure == "married")),
        "published, North and Centre": (local.source == "published") & (region < "13"),
        "published, South": (local.source == "published") & (region >= "13"),
        "Molise, against 2011": local.source == "Molise",
    }.items():
        if (chosen := chosen[rows.index]).any():
            report(f"{measure}: {name}", rows.area[chosen], errors[chosen])

foreigners = np.zeros((2, len(comuni)))
for level in italy.levels("cittadinanza"):
    share, among = italy.national_share("cittadinanza", level)
    foreigners += among * [expit(np.log(share / (1 - share)) + shifts[level.name]), share]
by_area("foreigners", [(n - counts.foreigners) / comuni.residenti for n in foreigners])

modelled = expit(shifts.households) * comuni.residenti
uniform = comuni.residenti * counts.households.sum() / comuni.residenti.sum()
by_area("households, per cent", [n / counts.households - 1 for n in (modelled, uniform)])
published = italy.household_sizes()[italy.SIZE_COLUMNS].sum(axis=1)
for name, households in (("counted", published), ("modelled", modelled)):
    errors = size_errors(households)
    if name == "modelled":  # Molise's sizes are those of 2011
        errors = errors[italy.household_sizes().source.reindex(errors.index) != "Molise"]
    report(f"households of the wrong size, their number {name}", errors.index, errors)
