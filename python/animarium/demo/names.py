"""Names for towns, zones and streets that nobody could take for real ones."""

from collections.abc import Sequence

REGION_NAME = "Regione Immaginaria"
PROVINCE_NAME = "Provincia Immaginaria"

_SETTLEMENTS = ("Borgo", "Castel", "Monte", "Porto", "Colle", "Poggio", "Campo", "Ponte")
_UNREAL = ("Fittizio", "Inventato", "Ipotetico", "Fantastico", "Simulato", "Inesistente")
_ZONES = (
    "Miraggio",
    "Utopia",
    "Chimera",
    "Fandonia",
    "Atlantide",
    "Nonsisà",
    "Cuccagna",
    "Altrove",
)
_STREET_KINDS = ("VIA", "VIALE", "VICOLO", "LARGO")
_STREET_THINGS = (
    *("DEL DRAGO", "DELL'IPPOGRIFO", "DELL'UNICORNO", "DEL FOLLETTO", "DEL GIGANTE", "DELL'ORCO"),
    *("DEL CENTAURO", "DEL BASILISCO", "DEL MAGO", "DELLO GNOMO", "DEL TRITONE", "DEL CICLOPE"),
)


def _combination(index: int, *parts: Sequence[str]) -> str:
    """Return the index-th choice of a word from each part, numbered once the choices run out."""
    words = []
    for part in parts:
        index, choice = divmod(index, len(part))
        words.append(part[choice])
    return " ".join([*words, str(index + 1)] if index else words)


def town_name(index: int) -> str:
    return _combination(index, _SETTLEMENTS, _UNREAL)


def zone_name(index: int) -> str:
    return _combination(index, _ZONES)


def street_name(index: int) -> str:
    index, kind = divmod(index, len(_STREET_KINDS))
    return f"{_STREET_KINDS[kind]} {_combination(index, _STREET_THINGS, _UNREAL).upper()}"
