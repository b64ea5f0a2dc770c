"""Survey answers: each resident receives the whole vector of one respondent of the region."""

import numpy as np

from animarium.labels.vocabulary import LABELS
from animarium.rings.answers.donors import (
    CELLS,
    UNKNOWN,
    Traits,
    age_classes,
    choose_donors,
    way_of_life,
)
from animarium.rings.job import Job, Residents

_SURVEY_EDUCATION = {
    "nessun_titolo": 0,
    "elementare": 0,
    "media": 1,
    "diploma": 2,
    "laurea_o_its": 3,
    "post_laurea": 3,
}
# The last entry serves the code -1.
_EDUCATION = np.array([*(_SURVEY_EDUCATION[label] for label in LABELS["istruzione"]), UNKNOWN])


def add_answers(job: Job, residents: Residents) -> None:
    pool = job.tables["survey_donors"]
    if not pool.num_rows:
        return
    codes = residents.codes
    works = codes["condizione"] == LABELS["condizione"].index("occupato")
    alone = codes["tipo_nucleo"] == LABELS["tipo"].index("unipersonale")
    donor, level = choose_donors(
        Traits(
            codes["sesso"],
            age_classes(codes["eta_anni"]),
            _EDUCATION[codes["istruzione"]],
            codes["cittadinanza"],
        ),
        Traits(*(pool[name].fill_null(UNKNOWN).to_numpy() for name in Traits._fields)),
        pool["peso"].to_numpy(),
        job.rng("donors"),
        (
            way_of_life(works.astype(np.int32), alone.astype(np.int32)),
            way_of_life(pool["works"].to_numpy(), pool["alone"].to_numpy()),
        ),
    )
    residents.set_coded("pool", np.zeros(len(donor), np.int8), [pool["pool"][0].as_py()])
    residents.set_coded("donor_id", donor.astype(np.int32), pool["donor_id"].to_pylist())
    residents.set_coded("cella_avq", level.astype(np.int8), CELLS)
