"""`animarium survey`: a campaign of questions to agents, and its report."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import typer

from animarium.cli.sample import (
    COMUNE,
    LANGUAGE,
    MODEL_HELP,
    RETRIES,
    SEED,
    TEMPERATURE,
    TIMEOUT,
    URL_HELP,
    WHERE,
    print_utf8,
    warnings_on_stderr,
)


def register(app: typer.Typer) -> None:
    app.command()(survey)


def survey(
    comune: str = COMUNE,
    out: Path = typer.Option(..., metavar="DIR", help="The campaign's folder; rerun to resume."),
    llm_url: str = typer.Option(..., help=URL_HELP),
    llm_model: str = typer.Option(..., help=MODEL_HELP),
    n: int = typer.Option(60, "-n", "--n", help="How many adults, at most 100."),
    stratify: str = typer.Option(
        "PUNTIFI10", metavar="VARIABLE", help="The survey answer that is the latent level."
    ),
    item: list[str] | None = typer.Option(
        None, metavar="TEXT", help="A question; may be repeated. Default: trust, as in VARIABLE."
    ),
    scale: tuple[int, int] = typer.Option((0, 10), help="The lowest and the highest response."),
    conditions: str = typer.Option(
        "B,C,D", help="B: a story encodes the level. C: profile alone. D: a neutral story."
    ),
    where: str | None = WHERE,
    seed: int = SEED,
    lang: str = LANGUAGE,
    temperature: float = TEMPERATURE,
    llm_timeout: float = TIMEOUT,
    llm_retries: int = RETRIES,
) -> None:
    """Put questions to agents played by a language model, with and without a story.

    Example: animarium survey 999001 --out trust --llm-url http://localhost:8080/v1 --llm-model NAME
    """
    from animarium import api

    with warnings_on_stderr():
        report = api.run_survey(
            comune,
            api.Endpoint(llm_url, llm_model, None, temperature, llm_timeout, llm_retries),
            out,
            n=n,
            stratify=stratify,
            items=item,
            scale=scale,
            conditions=conditions,
            where=where,
            seed=seed,
            lang=lang,
            progress=_show_progress if sys.stderr.isatty() else None,
        )
        print_utf8([*_report_lines(report), f"Stories, responses and report.json are in {out}."])


def _report_lines(report: dict[str, Any]) -> Iterator[str]:
    def figure(value: float | None) -> str:
        return "n/a" if value is None else f"{value:+.2f}"

    town = report["nome_comune"] + (" (a fictional town)" if report["fictional"] else "")
    yield (
        f"{report['agents']} agents of {town}, with {report['distinct_signatures']} distinct sets "
        f"of answers, by {report['variable']}, played by {report['model']}"
    )
    item = None
    for result in report["results"]:
        if result["item"] != item:
            item = result["item"]
            yield f"\n{item}\ncondition    n  unparsed  Spearman  slope  medians"
        medians = ", ".join(f"{stratum} {value:g}" for stratum, value in result["medians"].items())
        yield (
            f"{result['condition']:<9} {result['n']:>4} {result['unparsed']:>9} "
            f"{figure(result['spearman']):>9} {figure(result['slope']):>6}  {medians}"
        )
    yield ""
    for condition, found in report["monotony"].items():
        yield 'Monotony in {}: {count} of {stories} stories say "{phrase}".'.format(
            condition, **found
        )
    yield "Compare conditions and strata. A level by itself describes the model, not the residents."


def _show_progress(done: int, total: int) -> None:
    print(f"\r{done} of {total} agents", end="\n" if done == total else "", file=sys.stderr)
