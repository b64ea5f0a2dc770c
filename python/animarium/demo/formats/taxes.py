"""The Ministry of Finance's table of incomes, from invented earnings and with its suppressions."""

import numpy as np

from animarium.demo.chance import Array, by_age, generator, happens
from animarium.demo.towns import CENSUS_YEAR
from animarium.demo.world import World
from animarium.labels.vocabulary import INCOME_LIMITS, LABELS

_FEWEST_SHOWN = 4
# By `condizione`: the share that declares, and the median of what it declares.
_DECLARES = np.array([0.98, 0.5, 0.2, 0.3, 0.99, 0.45, 0])
_MEDIAN = np.array([24_000, 5_000, 2_000, 4_000, 19_000, 5_500, 1])
_CAREER = by_age({15: 0.35, 25: 0.7, 35: 0.95, 55: 1.2, 70: 1.1, 90: 0.9})
_LOSSES = 0.0002
_ITEMS = (
    "da pensione",
    "complessivo",
    "complessivo minore o uguale a zero euro",
    *(
        f"complessivo da {label.replace('-', ' a ')} euro"
        for label in LABELS["classe_reddito"][1:-1]
    ),
    f"complessivo oltre {INCOME_LIMITS[-1]} euro",
)
HEADER = (
    "Anno di imposta;Codice Istat Comune;Denominazione Comune;"
    + ";".join(f"Reddito {item} - Frequenza;Reddito {item} - Ammontare in euro" for item in _ITEMS)
    + "\r\n"
)


def line(world: World) -> str:
    euro, is_pension = _incomes(world)
    classes = np.searchsorted(INCOME_LIMITS, euro)
    counts = np.bincount(classes, minlength=len(INCOME_LIMITS) + 1)
    hidden = (counts > 0) & (counts < _FEWEST_SHOWN)
    if hidden.sum() == 1:  # the total would give it away
        hidden[np.where((counts == 0) | hidden, len(euro) + 1, counts).argmin()] = True
    groups: list[Array | None] = [euro[is_pension], euro]
    groups += [None if hide else euro[classes == code] for code, hide in enumerate(hidden)]
    cells = (";" if group is None else f"{len(group)};{group.sum()}" for group in groups)
    return f"{CENSUS_YEAR};{world.town.code};{world.town.name.upper()};{';'.join(cells)}\r\n"


def _incomes(world: World) -> tuple[Array, Array]:
    """Return what each taxpayer declares, and whether it is a pension."""
    rng, people = generator(world.town.code, "incomes"), world.people
    condition, size = people["condizione"], len(people["age"])
    log_ratio = 0.12 * (people["istruzione"] - 2.5) + 0.2 * people["status"]
    log_ratio += 0.25 * (0.5 - people["sex"]) + 0.15 * rng.standard_t(3, size).clip(-12, 12)
    log_ratio += 0.45 * rng.standard_normal(size)
    euro = _MEDIAN[condition] * _CAREER[people["age"]] * np.exp(log_ratio)
    euro = np.ceil(euro * np.where(rng.random(size) < _LOSSES, -0.3, 1)).astype(np.int64)
    declares = happens(rng, _DECLARES[condition])
    return euro[declares], condition[declares] == LABELS["condizione"].index("percettore_pensioni")
