"""From the warehouse to the profiles of a sample, in the persona or the narrativo regime."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from typing import Any

from animarium.narrative.answers import answers_of
from animarium.narrative.commute import commute_of
from animarium.narrative.names import FullName, household_names
from animarium.narrative.person import PERSON_COLUMNS, Person, housemates
from animarium.narrative.profile import Profile
from animarium.narrative.repertoires import Repertoires, load_repertoires
from animarium.narrative.selection import Chosen, Design, select
from animarium.narrative.titles import title_of
from animarium.narrative.work import work_of
from animarium.publish.queries.comune import Comune, describe_comune
from animarium.publish.queries.regimes import Regime, Release, check_request, open_release
from animarium.publish.release.outbox import connect
from animarium.storage.sql import quoted
from animarium.storage.workspace import Workspace

Record = dict[str, Any]

_NO_FIXED_ABODE = "888888"  # ISTAT numbers the sections of these people 888888x


@dataclass(frozen=True)
class Agent:
    chosen: Chosen
    row: Record
    profile: Profile
    name: FullName | None


@dataclass(frozen=True)
class Drawn:
    comune: Comune
    regime: Regime
    agents: list[Agent]
    warnings: list[str]
    census_sources: dict[str, str]

    @property
    def source_ids(self) -> list[str]:
        return [*self.comune.source_ids, *self.census_sources.values()]


def draw_agents(
    workspace: Workspace, comune: str, regime: Regime, design: Design, *, civico: bool = False
) -> Drawn:
    check_request(regime, design.n, civico)
    with connect(workspace) as connection:
        release = open_release(connection, comune, regime, people=design.n, civico=civico)
        about = describe_comune(connection, release.comune)
        selection = select(release, about, design)
        rows = _rows(release, [chosen.uid for chosen in selection.chosen])
        households = _households(release, {row["id_nucleo"] for row in rows.values()} - {None})
    repertoires = load_repertoires(workspace, about)
    agents = [
        _agent(chosen, rows[chosen.uid], households, about, regime, repertoires)
        for chosen in selection.chosen
    ]
    warnings = [*selection.warnings, *_signature_warning(agents)]
    return Drawn(about, regime, agents, warnings, repertoires.sources)


def _rows(release: Release, uids: list[str]) -> dict[str, Record]:
    query = f"select * from ({release.sql}) where uid in ({', '.join(map(quoted, uids))})"
    found = release.connection.execute(query).fetchall()
    rows = (dict(zip(release.columns, row, strict=True)) for row in found)
    return {row["uid"]: row for row in rows}


def _households(release: Release, ids: set[str]) -> dict[str, list[Person]]:
    households = defaultdict(list)
    if ids:
        wanted = ", ".join(map(quoted, sorted(ids)))
        query = f"select {PERSON_COLUMNS} from ({release.sql}) where id_nucleo in ({wanted})"
        for person in map(Person._make, release.connection.execute(query).fetchall()):
            households[str(person.id_nucleo)].append(person)
    return households


def _agent(
    chosen: Chosen,
    row: Record,
    households: dict[str, list[Person]],
    comune: Comune,
    regime: Regime,
    repertoires: Repertoires,
) -> Agent:
    person = Person._make(row[column] for column in Person._fields)
    household = households[person.id_nucleo] if person.id_nucleo else [person]
    profile = Profile(
        person=person,
        town=comune.name,
        fictional=comune.fictional,
        # A zone that has only a code is of no use in prose.
        zone=row["nome_zona"] if any(map(str.isalpha, row["nome_zona"] or "")) else None,
        housemates=housemates(person, household) if person.id_nucleo else None,
        outside_households=not person.id_nucleo and comune.has("id_nucleo"),
        no_fixed_abode=(row["sezione"] or "")[-7:-1] == _NO_FIXED_ABODE,
        title=title_of(person, comune.year, repertoires.titles),
        work=work_of(person, repertoires.work),
        answers=answers_of(person, row),
        commute=commute_of(row),
    )
    if regime is not Regime.NARRATIVO:
        return Agent(chosen, row, profile, None)
    name = household_names(household, repertoires.names, comune.year)[person.uid]
    full_name = f"{name.given.text} {name.surname.text}"
    profile = replace(profile, name=full_name, street=row["via"], civic_number=row.get("civico"))
    return Agent(chosen, row, profile, name)


def _signature_warning(agents: list[Agent]) -> list[str]:
    counts = Counter(agent.row["firma"] for agent in agents if agent.row["firma"] is not None)
    sharing = sum(count for count in counts.values() if count > 1)
    if not sharing:
        return []
    return [
        f"{sharing} of {len(agents)} people share their donor signature (`firma`) with another: "
        f"the sample holds {len(counts)} distinct sets of answers. Count each set as one witness."
    ]
