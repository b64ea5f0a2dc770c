"""What a campaign measures: how responses follow the level, and how alike the stories are."""

from __future__ import annotations

import re
import statistics
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from animarium.narrative.selection import stratum_order
from animarium.narrative.survey.journal import Entry

_PHRASE_WORDS = 5
_NUMBER = re.compile(r"(?<![\w.,])-?\d+(?:[.,]\d+)?")


def parse_score(reply: str, low: int, high: int) -> float | None:
    """Return the one score in a reply. A refusal, or a reply with two scores, has none."""
    scale = rf"\b{low} ?(?:to|a|-|\u2013) ?{high}\b|(?:/|\bout of|\bsu) ?{high}\b"
    numbers = {float(n.replace(",", ".")) for n in _NUMBER.findall(re.sub(scale, " ", reply))}
    if len(numbers) != 1:
        return None
    score = numbers.pop()
    return score if low <= score <= high else None


def summarise(responses: Sequence[Entry]) -> dict[str, Any]:
    """Describe the responses to one item under one condition. What is undefined is None."""
    scored = [response for response in responses if response["valore"] is not None]
    latent = [response["latente"] for response in scored]
    scores = [response["valore"] for response in scored]
    by_stratum = defaultdict(list)
    for response in scored:
        by_stratum[response["strato"]].append(response["valore"])
    spearman = slope = None
    if len(set(latent)) > 1:
        slope = round(statistics.linear_regression(latent, scores).slope, 4) + 0.0
        if len(set(scores)) > 1:
            spearman = round(statistics.correlation(_ranks(latent), _ranks(scores)), 4) + 0.0
    return {
        "n": len(scored),
        "unparsed": len(responses) - len(scored),
        "spearman": spearman,
        "slope": slope,
        "medians": {
            stratum: statistics.median(by_stratum[stratum])
            for stratum in sorted(by_stratum, key=stratum_order)
        },
        "commonest_response_count": max(Counter(scores).values(), default=0),
    }


def monotony(stories: Sequence[str]) -> dict[str, Any]:
    """Count the stories that share the commonest run of five words; 1 means that none repeats."""
    counts: Counter[str] = Counter()
    for story in stories:
        words = re.findall(r"\w+", story.casefold())
        starts = range(max(len(words) - _PHRASE_WORDS, 0) + 1)
        counts.update({" ".join(words[start : start + _PHRASE_WORDS]) for start in starts})
    phrase = min(counts, key=lambda words: (-counts[words], words), default="")
    return {"stories": len(stories), "count": counts[phrase], "phrase": phrase}


def _ranks(values: Sequence[float]) -> list[float]:
    ordered = sorted(values)
    return [(bisect_left(ordered, value) + bisect_right(ordered, value)) / 2 for value in values]
