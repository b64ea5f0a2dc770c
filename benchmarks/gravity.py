"""Fit the gravity model of work commutes, and measure it on provinces that the fit never sees.

    python benchmarks/gravity.py [--write]    # needs ../shared/data

--write puts the coefficients and the regions' rates into seeds/commute_parameters.csv.
"""

import csv
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.csv
import shapely

from animarium.rings.places.atlas import Atlas
from animarium.rings.places.gravity import WORKING_AGES, choices, work_flows
from animarium.rings.places.step import read_parameters
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import region_of
from animarium.sources.landing.packaged import central_points

ROOT = Path(__file__).parents[1]
DATA = ROOT.parent / "shared/data/commuting"
SEED = ROOT / "seeds/commute_parameters.csv"
HELD_OUT = {"Aosta": 7, "Bologna": 37, "Firenze": 48, "Palermo": 82}
NEAREST = 20  # comuni, which make the surroundings of one


def packaged_atlas():
    ages = (
        packaged.read(packaged.AGES).to_pandas().pivot(index="comune", columns="age", values="tot")
    )
    shapes = packaged.read(packaged.BOUNDARIES).to_pandas().set_index("comune").loc[ages.index]
    return Atlas(
        ages.index.to_numpy().astype(np.int64),
        np.array([int(region_of(code)) for code in ages.index]),
        central_points(shapely.from_wkb(shapes.geometry.to_numpy())).T,
        ages.to_numpy().astype(np.int64),
        np.zeros(len(ages), bool),
    )


def published(atlas):
    """Return the excerpt's pairs, by position in the atlas, and each origin's true total."""
    pairs = pd.read_csv(DATA / "matrix_pendoLAVORO_2021_excerpt.txt", sep="\t")
    ends = [atlas.find(pairs[end].to_numpy()) for end in ("Procom_res", "Procom_lav")]
    pairs = pairs.Pendolari.set_axis(ends)[(ends[0] >= 0) & (ends[1] >= 0)]
    balance = pd.read_csv(DATA / "commuter-balance.csv", index_col="PRO_COM_T").reindex(atlas.code)
    return pairs, (balance.pendolari_interni + balance.pendolari_in_uscita).fillna(0).to_numpy()


def fit(atlas, pairs, totals):
    """Maximise a multinomial likelihood. Those whom the excerpt omits are in some other pair."""
    omitted = (
        totals - pairs.groupby(level=0).sum().reindex(range(len(atlas)), fill_value=0).to_numpy()
    )
    blocks = []
    for province in np.setdiff1d(atlas.province, list(HELD_OUT.values())):
        origins = np.flatnonzero(atlas.province == province)
        options = choices(atlas, origins)
        index = [np.repeat(origins, options.destination.shape[1]), options.destination.ravel()]
        seen = pairs.reindex(index, fill_value=0).to_numpy().reshape(len(origins), -1)
        terms = np.stack(list(options.terms.values()), axis=-1)
        blocks.append((origins, terms, options.possible, seen * options.possible))

    beta = np.zeros(len(options.terms))
    for _ in range(30):
        gradient, information = 0, 0
        for origins, terms, possible, seen in blocks:
            share = np.exp(terms @ beta) * possible
            share /= share.sum(axis=1, keepdims=True)
            rest = share * (seen == 0)
            rest *= omitted[origins, None] / (rest.sum(axis=1, keepdims=True) + 1e-300)
            # The root keeps the few cities from deciding for the many villages.
            people = (seen + rest) / np.sqrt(totals[origins, None] + 1)
            centred = (terms - (share[..., None] * terms).sum(axis=1, keepdims=True)).reshape(
                -1, len(beta)
            )
            gradient += people.ravel() @ centred
            information += centred.T * (share * people.sum(axis=1, keepdims=True)).ravel() @ centred
        step = np.linalg.solve(information, gradient)
        beta += step / max(1, np.abs(step).max())
    return dict(zip(options.terms, beta.round(3).tolist(), strict=True))


def rates(atlas, totals):
    adults = atlas.aged(*WORKING_AGES)
    return {
        f"{region:02d}": round(float(totals[rows].sum() / adults[rows].sum()), 2)
        for region in np.unique(atlas.region)
        for rows in [atlas.region == region]
    }


def write(fitted):
    with SEED.open(encoding="utf-8") as file:
        rows = list(csv.reader(file))
    for row in rows:
        row[2] = fitted.get(row[0], {}).get(row[1], row[2])
    with SEED.open("w", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def report_staying(atlas, pairs, totals, parameters):
    """Print how far the share who work in their own comune is from the true one, in points."""
    comuni = np.arange(len(atlas))
    flows = work_flows(atlas, comuni, parameters)
    stay = np.bincount(flows.origin, flows.people * (flows.origin == flows.destination))
    true = pairs.reindex([comuni, comuni], fill_value=0).to_numpy()
    near, km = atlas.nearest(comuni, comuni, NEAREST + 1)
    rows = pd.DataFrame(
        {
            "model": 100 * stay / np.bincount(flows.origin, flows.people),
            "true": 100 * true / np.maximum(totals, 1),
            "density": atlas.residents[near[:, 1:]].sum(axis=1) / km[:, -1] ** 2,
        },
        atlas.code,
    )[totals > 0]
    error = rows.model - rows.true
    print(f"staying: off by {error.abs().mean():.1f}, and by over 25 in {sum(error.abs() > 25)}")
    by_tenth = error.groupby(pd.qcut(rows.density, 10, labels=False)).mean()
    print("mean error, from the emptiest surroundings to the densest:", by_tenth.round(1).tolist())
    print(rows.loc[error.nsmallest(5).index, ["model", "true"]].round())


def main():
    atlas = packaged_atlas()
    pairs, totals = published(atlas)
    fitted = {"gravity": fit(atlas, pairs, totals), "commuters_per_adult": rates(atlas, totals)}
    print(fitted["gravity"])
    if "--write" in sys.argv:
        del fitted["gravity"]["across_the_sea"]  # the seed says how it was set
        write(fitted)
    as_text = pyarrow.csv.ConvertOptions(column_types={"subject": "string"})
    parameters = read_parameters(pyarrow.csv.read_csv(SEED, convert_options=as_text))
    for name, province in HELD_OUT.items():
        origins = np.flatnonzero(atlas.province == province)
        flows = work_flows(atlas, origins, parameters)
        model = pd.Series(flows.people, [flows.origin, flows.destination])
        true = pairs[pairs.index.get_level_values(0).isin(origins)]
        common = np.minimum(model.reindex(true.index, fill_value=0), true).sum()
        print(f"{name}: common part of commuters {2 * common / (model.sum() + true.sum()):.3f}")
    report_staying(atlas, pairs, totals, parameters)


if __name__ == "__main__":
    main()
