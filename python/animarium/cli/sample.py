"""`animarium sample` and `collisions`, with the options that `survey` shares."""

import json
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import typer

from animarium.errors import UserError

COMUNE = typer.Argument(help="Code or name of a built comune.")
WHERE = typer.Option(None, metavar="SQL", help="A condition on the regime's own columns.")
SEED = typer.Option(0, help="Another seed gives other people.")
LANGUAGE = typer.Option("en", help="The language of prose and prompts: en or it.")
URL_HELP = "Base address of an OpenAI-compatible endpoint. Its key goes in $ANIMARIUM_LLM_KEY."
MODEL_HELP = "The model's name at that endpoint."
TEMPERATURE = typer.Option(0.3, min=0, help="Passed to the model.")
TIMEOUT = typer.Option(60.0, help="Seconds to wait for each reply.")
RETRIES = typer.Option(3, help="Further tries after a timeout or a busy server.")


def register(app: typer.Typer) -> None:
    for command in (sample, collisions):
        app.command()(command)


def sample(
    comune: str = COMUNE,
    n: int = typer.Option(10, "-n", "--n", help="How many people, at most 100."),
    regime: str = typer.Option("persona", help="persona, or narrativo for name, street and prose."),
    stratify: list[str] | None = typer.Option(
        None, metavar="VARIABLE", help="Take equal numbers of each class. May be repeated."
    ),
    proportional: bool = typer.Option(
        False, "--proportional", help="Size the strata as in the population instead."
    ),
    where: str | None = WHERE,
    seed: int = SEED,
    lang: str = LANGUAGE,
    civico: bool = typer.Option(False, "--civico", help="In narrativo, add the civic number."),
    text: bool = typer.Option(False, "--text", help="Print only the biographies, or the prompts."),
    llm_url: str | None = typer.Option(None, help=f"Have a model word the biographies. {URL_HELP}"),
    llm_model: str | None = typer.Option(None, help=MODEL_HELP),
    temperature: float = TEMPERATURE,
    llm_timeout: float = TIMEOUT,
    llm_retries: int = RETRIES,
    cache: bool = typer.Option(True, help="Keep the model's replies in warehouse/llm_cache/."),
) -> None:
    """Print up to 100 residents as JSON Lines, as agents for a language model or to read.

    Example: animarium sample 999001 -n 12 --regime narrativo
    """
    from animarium import api

    llm = None
    if llm_url is not None:
        llm = api.Endpoint(llm_url, llm_model or "", None, temperature, llm_timeout, llm_retries)
    elif llm_model:
        raise UserError("--llm-model needs --llm-url: there is no default endpoint.")
    with warnings_on_stderr():
        records = api.sample(
            comune,
            n,
            regime=regime,
            stratify=stratify,
            where=where,
            seed=seed,
            proportional=proportional,
            lang=lang,
            civico=civico,
            llm=llm,
            cache=cache,
        )
        if text:
            prose = [(record.get("biografia") or record["prompt"]) + "\n" for record in records]
            print_utf8([*prose, records[0]["avvertenza"]])
        else:
            print_utf8(map(_json_line, records))


def collisions(comune: str = COMUNE) -> None:
    """Count how often the generated full names of a comune coincide.

    Example: animarium collisions 999001
    """
    from animarium import api

    found = api.name_collisions(comune)
    print(
        f"{found.comune}: {found.residents:,} residents have {found.distinct_names:,} distinct "
        f"full names.\n{found.sharing:,} ({found.share:.1%}) share theirs with someone; "
        f"the commonest has {found.most_namesakes:,} bearers."
    )


def _json_line(record: dict[str, Any]) -> str:
    line = json.dumps(record, ensure_ascii=False)
    # Legal in JSON, but many readers of JSON Lines would end the line there.
    return line.translate({code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)})


def print_utf8(lines: Iterable[str]) -> None:
    """Write the same bytes whatever the terminal's encoding and the system's line ends."""
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode())
    sys.stdout.buffer.flush()


@contextmanager
def warnings_on_stderr() -> Iterator[None]:
    from animarium.api import AnimariumWarning

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AnimariumWarning)
        yield
    for warning in caught:
        print(f"Warning: {warning.message}", file=sys.stderr)
