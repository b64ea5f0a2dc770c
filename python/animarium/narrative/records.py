"""A sample's profiles as the records that the user gets, each value with its certainty class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.narrative import prompts
from animarium.narrative.name_lists import EMBEDDED
from animarium.narrative.person import Certainty
from animarium.narrative.profile import Profile
from animarium.narrative.sampling import Agent, Drawn, Record
from animarium.publish.queries.comune import Comune

# They would tie a named record to its row of the public files, and tell an agent nothing.
_PUBLIC_KEYS = ("id", "nucleo", "lon", "lat")
_CERTAINTY: dict[str, Certainty] = {"exact": "A", "fitted": "A", "borrowed": "B", "donated": "B"}
_FOLLOWS = {"nome_zona": "zona", "componenti": "id_nucleo"}
_ALWAYS_IMPUTED = ("ruolo", "tipo_nucleo", "conviventi", "via", "civico", "nome", "cognome")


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
