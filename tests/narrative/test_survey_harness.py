"""The stand-in model has a known gain, so the harness must find it. No real model is asked."""

import json
import re

import pytest
from scipy import stats

import animarium
from animarium import UserError
from animarium.narrative.survey.analysis import monotony, parse_score, summarise

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")


def stand_in(system, user):
    """Write the level into a story as so many `!`, and answer 2 plus half of them."""
    if "Setting:" in user:
        level = re.search(r"(\d+) out of 10", user)
        return f"It happened at the town hall{'!' * int(level[1])} Truly." if level else user[-160:]
    return str(2 + system.count("!") / 2) if "Truly." in system else "5"


def lines(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


@pytest.fixture
def run(towns, chat):
    chat.answer = stand_in
    return lambda out, **options: animarium.run_survey(
        "999002", chat.endpoint(retries=0), out, **{"n": 9, "home": towns.root, **options}
    )


def test_the_report_recovers_the_stand_ins_behaviour(run, chat, tmp_path):
    report = run(tmp_path)
    story, alone, neutral = report["results"]
    assert (story["condition"], story["spearman"], story["slope"]) == ("B", 1, 0.5)
    assert list(story["medians"]) == ["LOW", "MED", "HIGH"]
    assert story["medians"]["LOW"] < story["medians"]["MED"] < story["medians"]["HIGH"]
    for flat in (alone, neutral):
        assert (flat["spearman"], flat["slope"], flat["commonest_response_count"]) == (None, 0, 9)
    assert report["monotony"]["B"]["count"] == 9
    assert json.loads((tmp_path / "report.json").read_text()) == report

    responses = lines(tmp_path / "risposte.jsonl")
    assert len(responses) == 27 and len({response["uid"] for response in responses}) == 9
    assert all(
        (response["storia"] is None) == (response["condition"] == "C") for response in responses
    )
    assert not any("out of 10" in request["system"] for request in chat.requests)


def test_an_interrupted_campaign_resumes_to_the_same_files(run, chat, tmp_path):
    run(tmp_path / "whole")
    needed = len(chat.requests)
    chat.requests.clear()
    chat.answer = lambda *texts: stand_in(*texts) if len(chat.requests) <= 20 else (500, "")
    with pytest.raises(UserError, match="HTTP 500"):
        run(tmp_path / "parts")
    with (tmp_path / "parts/risposte.jsonl").open("a") as file:
        file.write('{"uid": "9990')
    chat.requests.clear()
    chat.answer = stand_in
    run(tmp_path / "parts")
    assert len(chat.requests) == needed - 20
    for name in ("storie.jsonl", "risposte.jsonl", "report.json"):
        assert (tmp_path / "parts" / name).read_bytes() == (tmp_path / "whole" / name).read_bytes()


def test_other_settings_do_not_mix_into_a_campaign(run, tmp_path):
    run(tmp_path, n=3, conditions="C")
    with pytest.raises(UserError, match="differs in seed"):
        run(tmp_path, n=3, conditions="C", seed=1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stratify": "sesso"}, "needs a survey answer"),
        ({"stratify": "SALUTE"}, "Give --item"),
        ({"conditions": "B,X"}, "--conditions"),
        ({"scale": (5, 1)}, "--scale"),
        ({"where": "true) or (true"}, "not one SQL condition"),
    ],
)
def test_a_bad_design_asks_nothing(run, chat, tmp_path, options, cause):
    with pytest.raises(UserError, match=cause):
        run(tmp_path, **options)
    assert not chat.requests


def test_the_command(towns, chat, tmp_path):
    done = towns.animarium(
        *("survey", "999002", "-n", "3", "--out", tmp_path, "--lang", "it", "--item", "Come stai?"),
        *("--stratify", "MH", "--scale", "1", "7", "--llm-url", chat.url, "--llm-model", "m"),
    )
    assert "fictional town" in done.stdout and "LOW 5, MED 5, HIGH 5" in done.stdout
    assert "da 1 a 7" in chat.requests[-1]["user"]


@pytest.mark.parametrize(
    ("reply", "score"),
    [
        ("7", 7),
        ("**0**.", 0),
        ("Direi 6,5 su 10", 6.5),
        ("10/10", 10),
        ("On a scale from 0 to 10, a 4.", 4),
        ("3 or 4", None),
        ("3-4", None),
        ("12", None),
        ("I cannot say.", None),
    ],
)
def test_scores_are_read_or_left_unparsed(reply, score):
    assert parse_score(reply, 0, 10) == score


def test_statistics_match_scipy_with_ties():
    latent, scores = [0, 1, 1, 4, 5, 5, 8, 10], [2, 2, 4, 3, 5, 5, 9, 6]
    responses = [
        {"latente": x, "valore": y, "strato": "LOW"} for x, y in zip(latent, scores, strict=True)
    ]
    found = summarise([*responses, {"latente": 3, "valore": None, "strato": "LOW"}])
    assert found["spearman"] == pytest.approx(stats.spearmanr(latent, scores).statistic, abs=1e-4)
    assert found["slope"] == pytest.approx(stats.linregress(latent, scores).slope, abs=1e-4)
    assert (found["n"], found["unparsed"], found["medians"]) == (8, 1, {"LOW": 4.5})


def test_monotony_counts_stories_not_repeats():
    stories = [
        "I went to the counter, I went to the counter",
        "So I went to the counter.",
        "It rained",
    ]
    assert monotony(stories) == {"stories": 3, "count": 2, "phrase": "i went to the counter"}
