"""Running a campaign, or the part of it that an earlier run left undone."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import filelock

from animarium.errors import UserError
from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.narrative import prompts
from animarium.narrative.answers import in_words, institutions
from animarium.narrative.chance import uniform
from animarium.narrative.llm import Endpoint, Refusal
from animarium.narrative.records import to_sample
from animarium.narrative.sampling import Agent, Drawn, draw_agents
from animarium.narrative.selection import Design
from animarium.narrative.survey.analysis import monotony, parse_score, summarise
from animarium.narrative.survey.journal import Journal
from animarium.publish.queries.regimes import Regime
from animarium.publish.release.public_folder import check_destination
from animarium.sources.registry.attributions import attributions_text
from animarium.storage.workspace import Workspace, replacing

CONDITIONS = {
    "B": "profile and a story that encodes the level",
    "C": "profile alone",
    "D": "profile and a neutral story",
}


@dataclass(frozen=True)
class Campaign:
    comune: str
    variable: str
    n: int
    seed: int
    where: str | None
    items: Sequence[str]
    scale: tuple[int, int]
    conditions: Sequence[str]
    language: str


def run_campaign(
    workspace: Workspace,
    campaign: Campaign,
    endpoint: Endpoint,
    folder: Path,
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, Any]:
    """Ask what `folder` does not yet hold, then write and return the report."""
    check_destination(workspace, folder)
    campaign = _completed(campaign)
    # Children have no opinions on record, whatever their donor answered.
    design = Design(campaign.n, [campaign.variable], campaign.where, campaign.seed, youngest=18)
    drawn = draw_agents(workspace, campaign.comune, Regime.PERSONA, design)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with filelock.FileLock(folder / ".lock", timeout=0):
            _start_or_resume(workspace, campaign, drawn, endpoint, folder)
            interviews = _Interviews(campaign, endpoint, folder)
            for position, agent in enumerate(drawn.agents):
                interviews.interview(agent, position)
                if progress:
                    progress(position + 1, len(drawn.agents))
            report = _report(drawn, interviews)
            _write(folder / "report.json", _pretty(report))
    except filelock.Timeout as error:
        raise UserError(f"Another survey is writing to {folder}. Wait for it to end.") from error
    return report


def _completed(campaign: Campaign) -> Campaign:
    """Check a campaign, and fill in what it leaves to the defaults."""
    words, variable = prompts.phrases(campaign.language), campaign.variable.upper()
    if variable not in AVQ_VARIABLES:
        raise UserError(
            f"A survey needs a survey answer as its latent level, not {campaign.variable}. "
            f"Choose --stratify from {', '.join(AVQ_VARIABLES)}."
        )
    conditions = sorted({condition.strip().upper() for condition in campaign.conditions})
    if not conditions or not set(conditions) <= set(CONDITIONS):
        choices = "; ".join(f"{letter}, {meaning}" for letter, meaning in CONDITIONS.items())
        raise UserError(f"--conditions takes letters with commas between them: {choices}.")
    if campaign.scale[0] >= campaign.scale[1]:
        raise UserError("--scale takes the lowest score and then the highest, as in --scale 1 5.")
    items = list(dict.fromkeys(item.strip() for item in campaign.items if item.strip()))
    if not items:
        if variable not in institutions() or tuple(campaign.scale) != (0, 10):
            raise UserError(
                f"There is no ready question for {variable} on this scale. Give --item."
            )
        items = [
            words["trust_item"].format(institution=institutions()[variable][campaign.language])
        ]
    changes = {"variable": variable, "items": items, "conditions": conditions}
    return Campaign(**asdict(campaign) | changes)


def _start_or_resume(
    workspace: Workspace, campaign: Campaign, drawn: Drawn, endpoint: Endpoint, folder: Path
) -> None:
    records = to_sample(drawn, campaign.language)
    people = [(*agent.profile.person, agent.row[campaign.variable]) for agent in drawn.agents]
    settings = asdict(campaign) | {
        "comune": drawn.comune.code,
        "model": endpoint.model,
        "temperature": endpoint.temperature,
        "population": hashlib.sha256(json.dumps(people).encode()).hexdigest(),
    }
    path = folder / "campagna.json"
    if path.exists():
        try:
            stored = dict(json.loads(path.read_bytes()))
        except (ValueError, TypeError) as error:
            raise UserError(f"{path} is damaged. Restore it, or choose another --out.") from error
        wanted = json.loads(json.dumps(settings))
        if changed := [name for name in wanted if stored.get(name) != wanted[name]]:
            raise UserError(
                f"{folder} holds a campaign that differs in {', '.join(changed)}; see {path.name}. "
                "Repeat its settings to resume it, or choose another --out."
            )
        return
    lines = (json.dumps(record, ensure_ascii=False) + "\n" for record in records)
    _write(folder / "agenti.jsonl", "".join(lines))
    _write(folder / "ATTRIBUZIONI.md", attributions_text(workspace, drawn.source_ids))
    _write(path, _pretty(settings))


class _Interviews:
    def __init__(self, campaign: Campaign, endpoint: Endpoint, folder: Path) -> None:
        self.campaign = campaign
        self.endpoint = endpoint
        self.words = prompts.phrases(campaign.language)
        self.stories = Journal(folder / "storie.jsonl", ("uid", "condition"))
        self.responses = Journal(folder / "risposte.jsonl", ("uid", "condition", "item"))

    def interview(self, agent: Agent, position: int) -> None:
        uid, (low, high) = agent.chosen.uid, self.campaign.scale
        for condition in self.campaign.conditions:
            # No answer is shown, since any of them would hint at the level.
            system = prompts.prompt(agent.profile, self.campaign.language, with_answers=False)
            story = None if condition == "C" else self._story(agent, condition, position)
            if story:
                system += f"\n\n{self.words['story']}\n{story}"
            for item in self.campaign.items:
                if (uid, condition, item) in self.responses.entries:
                    continue
                question = f"{item}\n{self.words['scale'].format(low=low, high=high)}"
                reply = self.endpoint.ask(system, question, seed=self._seed(uid))
                refused = isinstance(reply, Refusal)
                self.responses.add(
                    {
                        "uid": uid,
                        "condition": condition,
                        "item": item,
                        "strato": agent.chosen.stratum,
                        "latente": agent.profile.answers[self.campaign.variable],
                        "storia": story,
                        "risposta": reply,
                        "valore": None if refused else parse_score(reply, low, high),
                        "rifiuto": refused,
                    }
                )

    def _story(self, agent: Agent, condition: str, position: int) -> str:
        uid, profile, language = agent.chosen.uid, agent.profile, self.campaign.language
        if (uid, condition) not in self.stories.entries:
            # Scenes rotate, or a model stages the same one for everybody.
            scene = self.words["scenes"][position % len(self.words["scenes"])]
            variable = self.campaign.variable
            level = in_words(variable, profile.answers[variable], profile.person, language)
            slant = self.words["story_with_level" if condition == "B" else "story_neutral"]
            request = (
                prompts.facts(profile, language),
                self.words["scene"].format(scene=scene),
                slant.format(level=level),
            )
            story = self.endpoint.ask(
                self.words["storyteller"], "\n".join(request), seed=self._seed(uid)
            )
            if isinstance(story, Refusal):
                raise UserError(
                    f"{self.endpoint.model} refused to write the story of {uid} ({story[:200]!r}). "
                    "Run the command again, or choose another model."
                )
            if not story:
                raise UserError(
                    f"{self.endpoint.model} wrote an empty story. Run the command again."
                )
            self.stories.add({"uid": uid, "condition": condition, "scena": scene, "storia": story})
        return self.stories.entries[uid, condition]["storia"]

    def _seed(self, uid: str) -> int:
        return int(uniform(uid, f"survey/{self.campaign.seed}") * 2**31)


def _report(drawn: Drawn, interviews: _Interviews) -> dict[str, Any]:
    campaign, uids = interviews.campaign, [agent.chosen.uid for agent in drawn.agents]
    responses, stories = interviews.responses.entries, interviews.stories.entries
    return {
        "comune": drawn.comune.code,
        "nome_comune": drawn.comune.name,
        "fictional": drawn.comune.fictional,
        "variable": campaign.variable,
        "model": interviews.endpoint.model,
        "agents": len(uids),
        "distinct_signatures": len({agent.row["firma"] for agent in drawn.agents}),
        "results": [
            {"item": item, "condition": condition}
            | summarise([responses[uid, condition, item] for uid in uids])
            for item in campaign.items
            for condition in campaign.conditions
        ],
        "monotony": {
            condition: monotony([stories[uid, condition]["storia"] for uid in uids])
            for condition in campaign.conditions
            if condition != "C"
        },
        "warnings": [*drawn.warnings, *interviews.endpoint.warnings],
    }


def _pretty(content: dict[str, Any]) -> str:
    return json.dumps(content, ensure_ascii=False, indent=2) + "\n"


def _write(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")
