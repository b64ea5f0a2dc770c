"""The national register of street numbers (ANNCSU), with the gaps and slips of the real one."""

import numpy as np

from animarium.demo.chance import generator
from animarium.demo.names import street_name
from animarium.demo.world import World

MEMBER = "INDIR_IMMA_20240101.csv"
HEADER = (
    "CODICE_COMUNE;CODICE_ISTAT;PROGRESSIVO_NAZIONALE;CODICE_COMUNALE;ODONIMO;LOCALITA';"
    "DIZIONE_LINGUA1;DIZIONE_LINGUA2;PROGRESSIVO_ACCESSO;CODICE_COMUNALE_ACCESSO;CIVICO;ESPONENTE;"
    "SPECIFICITA;METRICO;PROGRESSIVO_SNC;COORD_X_COMUNE;COORD_Y_COMUNE;QUOTA;METODO\n"
)
_ZEROED = 0.003
_MISPLACED = 0.002  # a degree too far south


def lines(world: World) -> str:
    town, doors = world.town, world.addresses()
    rng = generator(town.code, "register of addresses")
    size, streets = len(doors["street"]), doors["street"].max() + 1
    # A comune surveys its doors street by street, so whole sections can lack coordinates.
    surveyed = (rng.permutation(streets) < town.georeferenced * streets)[doors["street"]]
    slip = rng.random(size)
    lon = np.where(slip < _ZEROED, 0, doors["lon"])
    lat = np.where(slip < _ZEROED, 0, doors["lat"] - (slip > 1 - _MISPLACED))
    method = rng.integers(1, 5, size)
    places = [
        f"{x:.9g};{y:.9g};0;{how}".replace(".", ",") if known else ";;;"
        for x, y, how, known in zip(lon.tolist(), lat.tolist(), method, surveyed, strict=True)
    ]
    names = [street_name(street) for street in range(streets)]
    street, number, letter = (doors[name].tolist() for name in ("street", "number", "letter"))
    comune = f"X{town.code[3:]};{town.code}"  # no real cadastral code starts with X
    return "".join(
        f"{comune};{town.code}{street[door]:05d};;{names[street[door]]};;;;{town.code}{door:07d};;"
        f"{number[door]};{letter[door]};;;;{places[door]}\n"
        for door in np.argsort(doors["street"], kind="stable").tolist()
    )
