"""A survey of the fictional region, shaped like the public-use files of the AVQ."""

from pathlib import Path

import numpy as np

from animarium.demo.answers import draw_answers
from animarium.demo.chance import FEMALE, Array, Columns, generator, rank_within
from animarium.demo.families import CHILD, PARTNER, REFERENCE, draw_households
from animarium.demo.traits import with_traits
from animarium.labels.vocabulary import FICTIONAL_REGION

_RESPONDENTS = 3_000  # in each wave
_MEAN_WEIGHT = 1_500
_ONLY_IN_2024 = ("PUNTIFI6", "PUNTIFI7", "FORZE_ARMATE", "VOTOUSL")
# Each wave's spelling of the region column, and the questions that it did not ask.
_WAVES = {
    2022: ("REGMf", ("CRONI", *_ONLY_IN_2024)),
    2023: ("REGMif", ("PUNTIFI13", *_ONLY_IN_2024)),
    2024: ("REGMiF", ()),
}
_AGE_CLASS_STARTS = (0, 3, 6, 11, 14, 16, 18, 20, 25, 35, 45, 55, 60, 65, 75)


def write_survey(folder: Path) -> list[Path]:
    paths = []
    for year in _WAVES:
        columns = _wave(year)
        lines = ["\t".join(row) + "\r\n" for row in [columns, *zip(*columns.values(), strict=True)]]
        paths.append(folder / f"AVQ_Microdati_{year}_fittizi.txt")
        paths[-1].write_bytes("".join(lines).encode())
    return paths


def _fields(values: Array, width: int) -> list[str]:
    """Pad with zeros; a missing value is as many blanks."""
    distinct, which = np.unique(values, return_inverse=True)
    texts = [" " * width if np.isnan(value) else f"{int(value):0{width}d}" for value in distinct]
    return np.array(texts)[which].tolist()


def _wave(year: int) -> dict[str, list[str]]:
    rng = generator(str(year), "survey")
    region_column, not_asked = _WAVES[year]
    people = with_traits(rng, draw_households(rng, _RESPONDENTS))
    household, age = people["household"], people["age"]
    sizes = np.bincount(household)
    weights = np.rint(_MEAN_WEIGHT * rng.uniform(0.4, 1.6, len(sizes)) * 10_000)
    # The married who live apart count as separated.
    marital = np.where(people["wed"], 2, np.array([1, 3, 3, 6])[people["stato_civile"]])
    relation = np.array([1, 3, 6, 4, 12, 17])[people["role"]]
    relation[(people["role"] == PARTNER) & people["wed"]] = 2
    nucleus_type, nucleus_role = _nuclei(people)
    title = np.array([10, 10, 9, 7, 1, 1])[people["istruzione"]]

    columns = {
        "PROFAM": _fields(household + 1, 6),
        "PROIND": _fields(rank_within(household) + 1, 2),
        "NCOMP": _fields(sizes[household], 2),
        "ANNO": [str(year)] * _RESPONDENTS,
        "RELPAR": _fields(relation, 2),
        "ETAMi": _fields(np.digitize(age, _AGE_CLASS_STARTS), 3),
        "SESSO": _fields(people["sex"] + 1, 1),
        "STCIVMi": _fields(np.where(age < 14, np.nan, marital), 1),
        "ISTRMi": _fields(
            np.where(age < 6, np.nan, _sometimes(title, 99, rng.random(len(age)))), 2
        ),
        "CONDMi": _fields(np.array([1, 2, 3, 3, 3, 3, np.nan])[people["condizione"]], 1),
        "TIPNU2": _fields(nucleus_type, 1),
        "NUMNU2": _fields(people["nucleus"], 2),
        "RPNUC2": _fields(nucleus_role, 1),
        region_column: [f"{FICTIONAL_REGION}0"] * _RESPONDENTS,
        "COEFIN": _fields(weights[household], 12),
        "CITTMi": _fields(_sometimes(1 + 2 * people["cittadinanza"], 9, rng.random(len(age))), 1),
    }
    for name, values in draw_answers(rng, people).items():
        if name not in not_asked:
            columns[name] = _fields(values, len(str(int(np.nanmax(values)))))
    return columns


def _sometimes(values: Array, not_available: int, luck: Array) -> Array:
    return np.where(luck < 0.005, not_available, values)


def _nuclei(people: Columns) -> tuple[Array, Array]:
    """Return the type of each person's family nucleus, and their place in it."""
    household, role, nucleus = people["household"], people["role"], people["nucleus"]
    woman = people["sex"] == FEMALE
    couple, children, led_by_woman = (
        np.bincount(household, who)[household] > 0
        for who in (role == PARTNER, role == CHILD, (role == REFERENCE) & woman)
    )
    kind = np.select(
        [nucleus == 0, (nucleus == 2) | ~children, couple, ~led_by_woman], [0, 2, 1, 3], 4
    )
    second = (role == PARTNER) | ((nucleus == 2) & woman)
    return kind, np.select([nucleus == 0, role == CHILD, second], [0, 3, 2], 1)
