"""How often full names coincide. Only counts leave this module, so it needs no cap."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from animarium.narrative.names import household_names
from animarium.narrative.person import PERSON_COLUMNS, Person
from animarium.narrative.repertoires import load_repertoires
from animarium.publish.queries.comune import describe_comune
from animarium.publish.queries.regimes import Regime, Release, open_release
from animarium.publish.release.outbox import connect
from animarium.storage.workspace import Workspace

_BATCH_ROWS = 10_000


@dataclass(frozen=True)
class NameCollisions:
    comune: str
    residents: int
    distinct_names: int
    sharing: int  # residents whose full name another resident has too
    most_namesakes: int

    @property
    def share(self) -> float:
        return self.sharing / self.residents


def count_collisions(workspace: Workspace, comune: str) -> NameCollisions:
    counts: Counter[tuple[str, str]] = Counter()
    with connect(workspace) as connection:
        release = open_release(connection, comune, Regime.COMPLETO)
        about = describe_comune(connection, release.comune)
        lists = load_repertoires(workspace, about).names
        for _, members in groupby(_people(release), lambda person: person.id_nucleo or person.uid):
            names = household_names(list(members), lists, about.year).values()
            counts.update((name.given.text, name.surname.text) for name in names)
    sharing = sum(count for count in counts.values() if count > 1)
    return NameCollisions(about.title, counts.total(), len(counts), sharing, max(counts.values()))


def _people(release: Release) -> Iterator[Person]:
    query = f"select {PERSON_COLUMNS} from ({release.sql}) order by id_nucleo"
    cursor = release.connection.execute(query)
    while rows := cursor.fetchmany(_BATCH_ROWS):
        yield from map(Person._make, rows)
