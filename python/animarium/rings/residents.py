"""Rings 2 to 4 in one step: each adds its columns to the same arrays, which are written once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa

from animarium.labels.vocabulary import AGE_BIN_STARTS, LABELS, MAX_AGE
from animarium.maxent.threads import in_threads
from animarium.rings.addresses.step import add_places
from animarium.rings.answers.step import add_answers
from animarium.rings.countries.step import add_countries
from animarium.rings.households.step import add_households
from animarium.rings.identifiers import add_identifiers
from animarium.rings.job import Job, Residents
from animarium.rings.people import step as ring1
from animarium.rings.people.bending import measure_bending
from animarium.rings.sections.step import add_sections
from animarium.rings.step import KEY, LABEL, Output, Step, labels_of, read_residents

Layer = Callable[[Job, Residents], None]
THREADED_FROM = 20_000  # residents
_CLASS_OF_AGE = np.searchsorted(AGE_BIN_STARTS, np.arange(MAX_AGE + 1), "right").astype(np.int8) - 1

WRITES = {
    KEY: pa.int32(),
    "numero": pa.int32(),
    **ring1.WRITES,
    **dict.fromkeys(("eta", "sezione", "paese", "pool", "donor_id", "cella_avq"), LABEL),
    **dict.fromkeys(("via", "civico", "indirizzo_fonte", "ruolo", "tipo_nucleo"), LABEL),
    **dict.fromkeys(("lon", "lat"), pa.float64()),
    **dict.fromkeys(("lon_pubblica", "lat_pubblica"), pa.float32()),
    "nucleo_pubblico": pa.int32(),
    "id_nucleo": pa.string(),  # as labels, every batch would carry them all
}


def complete_residents(job: Job) -> Output:
    """Return the residents in the public order, which `persona` numbers from here on."""
    residents = read_residents(job)
    count, nobody = len(residents), np.full(len(residents), -1, np.int32)
    for name in ("sezione", "id_nucleo", "ruolo", "tipo_nucleo"):
        residents.set_coded(name, nobody, ())
    if len(job.tables["chosen_sections"]):
        add_sections(job, residents)
    for name in ("sezione", *ring1.COLUMNS):
        if name in LABELS or (name != "eta_anni" and len(job.tables["chosen_sections"])):
            residents.recode(name, labels_of(job, name))
    add_households(job, residents)
    add_countries(job, residents)

    threads = job.threads if count > THREADED_FROM else 1
    layers = (add_identifiers, add_places, add_answers, measure_bending)
    for added in in_threads(lambda layer: _apart(layer, job, residents), layers, threads):
        residents.codes |= added.codes
        residents.labels |= added.labels
        residents.values |= added.values
        residents.metrics += added.metrics
    residents.set_coded("eta", _CLASS_OF_AGE[residents.codes["eta_anni"]], LABELS["eta"])

    order, own = residents.codes["public order"], {KEY: pa.array(np.arange(count, dtype=np.int32))}
    if "drawn_cells" in residents.values:  # the comune's, on its first row
        own["drawn_cells"] = residents.values.pop("drawn_cells")
    columns = in_threads(lambda name: residents.column(name, order), WRITES, threads)
    given = {name: rows for name, rows in zip(WRITES, columns, strict=True) if rows is not None}
    return Output(given | own, residents.metrics)


def _apart(layer: Layer, job: Job, residents: Residents) -> Residents:
    """Run a layer that changes no column, where it cannot see what the others add."""
    own = replace(
        residents, codes={**residents.codes}, labels={**residents.labels}, values={}, metrics=[]
    )
    layer(job, own)
    return own


STEP = Step(complete_residents, WRITES, reads=list(ring1.COLUMNS), needs=["ring_joint"])
