"""Samples in the persona and narrativo regimes: from the warehouse to profiles, then records."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from animarium.narrative import prompts
from animarium.narrative.answers import answers_of
from animarium.narrative.name_lists import EMBEDDED
from animarium.narrative.names import FullName, household_names
from animarium.narrative.person import PERSON_COLUMNS, Certainty, Person, housemates
from animarium.narrative.profile import Profile
from animarium.narrative.repertoires import Repertoires, load_repertoires
from animarium.narrative.selection import Chosen, Design, select
from animarium.narrative.titles import title_of
from animarium.narrative.work import work_of
from animarium.publish.comune import Comune, describe_comune
from animarium.publish.regimes import Regime, Release, check_request, open_release
from animarium.sql import quoted
from animarium.vocabulary import AVQ_VARIABLES
from animarium.warehouse import connect
from animarium.workspace import Workspace

Record = dict[str, Any]

# They would tie a named record to its row of the public files, and tell an agent nothing.
_PUBLIC_KEYS = ("id", "nucleo", "lon", "lat")
_CERTAINTY: dict[str, Certainty] = {"exact": "A", "fitted": "A", "borrowed": "B", "donated": "B"}
_NO_FIXED_ABODE = "888888"  # ISTAT numbers the sections of these people 888888x
_FOLLOWS = {"nome_zona": "zona", "componenti": "id_nucleo"}
_ALWAYS_IMPUTED = ("ruolo", "tipo_nucleo", "conviventi", "via", "civico", "nome", "cognome")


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


class Sample(list[Record]):
    """The records, as a list of dictionaries, with what a study should know about them."""

    def __init__(self, records: Iterable[Record] = (), warnings: Iterable[str] = ()) -> None:
        super().__init__(records)
        self.warnings = list(warnings)

    @property
    def shared_signatures(self) -> dict[int, list[str]]:
        """The uids that have the same survey answers, by `firma`. Each group is one witness."""
        groups = defaultdict(list)
        for record in self:
            if record["firma"] is not None:
                groups[record["firma"]].append(record["uid"])
        return {firma: uids for firma, uids in groups.items() if len(uids) > 1}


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


def to_sample(drawn: Drawn, language: str) -> Sample:
    return Sample((_record(drawn, agent, language) for agent in drawn.agents), drawn.warnings)


def _record(drawn: Drawn, agent: Agent, language: str) -> Record:
    profile, title, work = agent.profile, agent.profile.title, agent.profile.work
    notice = "notice_fictional" if drawn.comune.fictional else "notice"
    record: Record = {"uid": profile.person.uid}
    if agent.name:
        record["nome"], record["cognome"] = (part.text for part in agent.name)
        record["biografia"] = prompts.biography(profile, language)
        record["biografia_fonte"] = "template"
    record |= {
        "avvertenza": prompts.phrases(language)[notice],
        "regime": drawn.regime.value,
        "nome_comune": drawn.comune.name,
        "fictional": drawn.comune.fictional,
        "strato": agent.chosen.stratum,
        "peso": agent.chosen.weight,
        **{name: _plain(value) for name, value in agent.row.items() if name not in _PUBLIC_KEYS},
        "conviventi": _housemates(profile),
        "titolo": title and title.it,
        "ateco": work and work.ateco,
        "settore": work and work.sector["it"],
        "posizione": work and work.position,
        "risposte": {name: profile.says(name, language) for name in profile.answers},
    }
    return record | {
        "certezza": _certainty(record, profile, drawn.comune),
        "repertori": _repertoires(drawn, agent),
        "limiti": prompts.limits(profile, language),
        "prompt": prompts.prompt(profile, language),
    }


def _repertoires(drawn: Drawn, agent: Agent) -> dict[str, str]:
    """The source of each derived value: a registered one's id, or `embedded`."""
    used = {}
    if agent.name:
        used["nome"], used["cognome"] = (part.source_id for part in agent.name)
    for layer, value, table in (
        ("titolo", agent.profile.title, "titles_2011"),
        ("lavoro", agent.profile.work, "work_2011"),
    ):
        if value:
            used[layer] = drawn.census_sources[table] if value.measured else EMBEDDED
    return used


def _plain(value: Any) -> Any:
    """Survey codes are stored as floats, and read better as whole numbers."""
    if isinstance(value, float):
        return int(value) if value.is_integer() else round(value, 4)
    return value


def _housemates(profile: Profile) -> list[Record] | None:
    if profile.housemates is None:
        return None
    return [
        {"relazione": relation, "sesso": person.sesso, "eta_anni": person.eta_anni}
        for relation, person in profile.housemates
    ]


def _certainty(record: Record, profile: Profile, comune: Comune) -> dict[str, Certainty]:
    classes = {
        name: _CERTAINTY.get(known.guarantee, "C") for name, known in comune.provenance.items()
    }
    classes |= {name: classes.get(leader, "C") for name, leader in _FOLLOWS.items()}
    classes |= dict.fromkeys(AVQ_VARIABLES, "B")
    classes |= dict.fromkeys(_ALWAYS_IMPUTED, "C")
    classes["titolo"] = "B" if profile.title and profile.title.measured else "C"
    for name in ("ateco", "settore", "posizione"):
        classes[name] = "B" if profile.work and profile.work.measured else "C"
    return {name: classes[name] for name in record if name in classes and record[name] is not None}
