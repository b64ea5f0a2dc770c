"""Tables such as a comune's office has, made up around the packaged census."""

from functools import cache

from animarium.sources.comuni import packaged
from animarium.sources.landing.importing import import_files
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace

CLASSES = [(0, 14), (15, 39), (40, 64), (65, 100)]


@cache
def census(comune):
    """Return the residents of 2021 by sex and year of age."""
    rows = packaged.read(packaged.AGES).to_pandas()
    rows = rows[rows.comune == comune].set_index("age").reindex(range(101))
    return {sex: rows[sex].fillna(0).astype(int).tolist() for sex in "MF"}


def residents(comune):
    return sum(map(sum, census(comune).values()))


def by_class(comune):
    for sex, ages in census(comune).items():
        for low, high in CLASSES:
            yield sex, f"{low}-{high}".replace("-100", "+"), sum(ages[low : high + 1])


def register(comune, more=0):
    ages = census(comune)
    rows = (f"{age};{ages['F'][age] + more * (age == 30)};{ages['M'][age]}" for age in range(101))
    return "\n".join(["Età;Femmine;Maschi", *rows])


def by_zone(comune, more=0, zones=("Capoluogo", "S. Anna")):
    """The first zone has all the elderly, and half of the others."""
    rows = ["Zona;Sesso;Classe di età;Residenti"]
    for sex, ages, n in by_class(comune):
        second = 0 if ages == "65+" else n // 2
        word = {"M": "Maschi", "F": "Femmine"}[sex]
        rows += [
            f"{zones[0]};{word};{ages};{n - second + more}",
            f"{zones[1]};{word};{ages};{second}",
        ]
    return "\n".join(rows)


def graduates(comune, n):
    base = (f"base,{sex},{ages},,{people}" for sex, ages, people in by_class(comune))
    return "\n".join(["block,sesso,eta,istruzione,n", *base, f"edu,,,laurea_o_its,{n}"])


def foreigners(comune, n):
    return f"Cittadinanza;Residenti\nItaliani;{residents(comune) - n}\nStranieri;{n}"


def households(comune):
    tenth = residents(comune) // 10
    return f"Componenti;Famiglie\n1;{2 * tenth}\n2;{2 * tenth}\n3 e oltre;{tenth}"


def give(home, name, content=None, **options):
    """Import a file, written first if it comes with its `content`."""
    path = name
    if content is not None:
        (path := home.root.parent / "given" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{content}\n")
    return import_files(Workspace(home.root), [path], Options(**options))[0]
