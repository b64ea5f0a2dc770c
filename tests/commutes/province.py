"""A small invented province, run through both steps of ring 5 without dbt."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import shapely

from animarium.rings.commutes.step import STEP
from animarium.rings.job import Job
from animarium.rings.places.step import SCHEMA, open_places
from support import ROOT

TEXT, WHOLE, REAL, FLAG = pa.string(), pa.int32(), pa.float64(), pa.bool_()
# Residents of each age up to 79. The comuni are squares of 0.05 degrees, from west to east.
COHORTS = {"037001": 150, "037002": 30, "037003": 2, "037004": 12}
TOWN, SUBURB, HAMLET, VILLAGE = COHORTS
SQUARES = {
    code: shapely.box(11 + n / 20, 44, 11.05 + n / 20, 44.05) for n, code in enumerate(COHORTS)
}


def seed(name):
    types = pyarrow.csv.ConvertOptions(column_types={"subject": TEXT})
    return pyarrow.csv.read_csv(ROOT / f"seeds/{name}.csv", convert_options=types)


def table(rows, **types):
    return pa.Table.from_pylist(
        [dict(zip(types, row, strict=True)) for row in rows], pa.schema(types)
    )


def flow_table(flows):
    rows = ((*row, False)[:6] for row in flows)
    return table(rows, comune=TEXT, motivo=TEXT, destinazione=TEXT, n=WHOLE, exact=FLAG, alone=FLAG)


def places(built=COHORTS, flows=(), schools=(), doors=(), unmapped=None):
    """`unmapped` lists the ages of a hamlet that is on no map."""
    atlas = [
        {
            "comune": code,
            "regione": "08",
            "lon": SQUARES[code].centroid.x,
            "lat": SQUARES[code].centroid.y,
            "ages": [cohort] * 80 + [0] * 21,
            "closed": False,
            "in_build": code in built,
        }
        for code, cohort in COHORTS.items()
    ]
    if unmapped:
        ages = np.bincount(unmapped, minlength=101).tolist()
        atlas[2] |= {"regione": "99", "lon": None, "lat": None, "ages": ages, "closed": True}
    tables = {
        "atlas": pa.Table.from_pylist(atlas),
        "published_flows": flow_table(flows),
        "listed_schools": table(
            schools, comune=TEXT, codice=TEXT, tipo=TEXT, statale=FLAG, alunni=WHOLE, indirizzo=TEXT
        ),
        "commute_parameters": seed("commute_parameters"),
    }

    def ground(comuni):
        outlines = [(code, None, SQUARES[code].wkb, None) for code in comuni if not unmapped]
        own = sorted(door for door in doors if door[0] in comuni)
        return {
            "place_outlines": table(
                outlines, comune=TEXT, sezione=TEXT, wkb=pa.binary(), residenti=WHOLE
            ),
            "place_doors": table(own, comune=TEXT, via=TEXT, civico=TEXT, lon=REAL, lat=REAL),
        }

    rows = pa.Table.from_batches(open_places(tables, ground), SCHEMA)
    plain = [f.with_type(TEXT) if pa.types.is_dictionary(f.type) else f for f in SCHEMA]
    order = [(name, "ascending") for name in ("comune", "comune_sede", "id_sede")]
    return rows.cast(pa.schema(plain)).sort_by(order)


def residents(comune):
    """Everyone lives with someone of the same age, so that each child has a twin."""
    rng, cohort = np.random.default_rng(1), COHORTS[comune]
    age = np.repeat(np.arange(80), cohort)
    household = np.arange(len(age)) // 2
    west, south, *_ = SQUARES[comune].bounds
    homes = rng.random((len(age), 2))[household] / 20
    activity = np.select(
        [age < 15, age < 22, (age < 65) & (rng.random(len(age)) < 0.75)],
        ["non_applicabile", "studente", "occupato"],
        "altra_condizione",
    )
    titles = np.where(age < 19, "media", rng.choice(["media", "diploma", "post_laurea"], len(age)))
    return pa.table(
        {
            "comune": [comune] * len(age),
            "persona": np.arange(len(age)),
            "eta_anni": age,
            "sesso": rng.choice(["M", "F"], len(age)),
            "istruzione": titles,
            "condizione": activity,
            "nucleo_pubblico": household,
            "lon": west + homes[:, 0],
            "lat": south + homes[:, 1],
        }
    )


def commutes(comune, flows=(), schools=(), modes=(), unmapped=None):
    """Return a comune's commutes beside their residents, and the step's metrics."""
    people, offered = residents(comune), places([comune], flows, schools, unmapped=unmapped)
    if unmapped:
        people = people.take([2 * age for age in unmapped]).drop_columns(["persona", "lon", "lat"])
        nowhere = pa.nulls(len(people), REAL)
        people = people.append_column("lon", nowhere).append_column("lat", nowhere)
        people = people.append_column("persona", pa.array(range(len(people))))
    tables = {
        "residents": people.append_column("numero", people["persona"]),
        "ring_places": offered.filter(pc.equal(offered["comune"], comune)),
        "published_flows": flow_table(row for row in flows if row[0] == comune),
        "census_modes": table(modes, motivo=TEXT, destinazione=TEXT, mezzo=TEXT, n=REAL),
        **{name: seed(name) for name in ("commute_parameters", "mode_curves")},
    }
    output = STEP.run(Job(comune, tables))
    if not output.columns:
        return None, output.metrics
    trips = pa.table(dict(output.columns)).to_pandas()
    trips = trips.astype(dict.fromkeys(trips.select_dtypes("category"), str))
    return trips.merge(people.to_pandas(), on="persona", suffixes=("", "_casa")), output.metrics
