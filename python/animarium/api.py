"""The Python API, which the commands `sample`, `survey` and `collisions` also call.

`comune` is the code or the name of a built comune; `load_population` and `export` also take a
pattern or a list, and number the residents as one study area. `home` is the workspace: by default
$ANIMARIUM_HOME, else the current folder. Bad input raises `UserError`. No call leaves the
warehouse open, so a notebook never blocks a build.
"""

from __future__ import annotations

import operator
import warnings
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import duckdb

from animarium.errors import UserError
from animarium.narrative import prompts
from animarium.narrative.collisions import NameCollisions, count_collisions
from animarium.narrative.llm import Endpoint
from animarium.narrative.records import Sample, to_sample
from animarium.narrative.sampling import draw_agents
from animarium.narrative.selection import Design
from animarium.publish.queries.regimes import COMPLETO_WARNING, Regime, sample_regime
from animarium.publish.queries.study_area import open_study
from animarium.publish.release.outbox import connect
from animarium.storage.sql import identifier
from animarium.storage.workspace import Workspace

Folder = str | PathLike[str]
Comuni = str | Sequence[str]


class AnimariumWarning(UserWarning):
    """Something that limits what a result can be used for."""


def load_population(
    comune: Comuni,
    *,
    columns: Sequence[str] | None = None,
    where: str | None = None,
    as_frame: bool = False,
    completo: bool = False,
    home: Folder | None = None,
) -> Any:
    """Return the residents as a `pyarrow.Table`, or with `as_frame` a `pandas.DataFrame`.

    The columns are the public regime's, unless `completo` asks for all of them.
    `where` is a SQL condition on those columns.
    """
    import pyarrow as pa

    regime = Regime.COMPLETO if completo else Regime.PUBBLICO
    with connect(_workspace(home)) as connection:
        study = open_study(connection, _terms(comune), regime)
        wanted = _listed(columns or list(study.columns))
        if unknown := [name for name in wanted if name not in study.columns]:
            raise UserError(
                f"The {regime} regime has no column {', '.join(unknown)}. "
                f"Its columns are: {', '.join(study.columns)}."
            )
        shown = ", ".join(map(identifier, wanted))
        queries = [f"select {shown} from ({sql}) order by id" for sql in study.filtered(where)]
        try:
            table = pa.concat_tables(connection.sql(query).to_arrow_table() for query in queries)
        except duckdb.Error as error:
            raise UserError(f"The query failed: {str(error).splitlines()[0]}") from error
    _warn([COMPLETO_WARNING] if completo else [])
    if not as_frame:
        return table.replace_schema_metadata(study.table_metadata)
    frame = table.to_pandas()
    frame.attrs.update(study.about)
    return frame


def sample(
    comune: str,
    n: int = 10,
    *,
    regime: str = "persona",
    stratify: str | Sequence[str] | None = None,
    where: str | None = None,
    seed: int = 0,
    proportional: bool = False,
    lang: str = "en",
    civico: bool = False,
    llm: Endpoint | None = None,
    cache: bool = True,
    home: Folder | None = None,
) -> Sample:
    """Return up to 100 residents as a list of dictionaries. The same call gives the same list.

    `regime` is `persona`, or `narrativo` for a name, a street and a biography (`civico` adds the
    civic number). Strata get equal numbers, unless `proportional`. With `llm`, that model words
    the biographies, and its replies are kept in warehouse/llm_cache/ unless `cache` is false.
    """
    workspace, chosen_regime = _workspace(home), sample_regime(regime)
    prompts.phrases(lang)
    if llm and chosen_regime is not Regime.NARRATIVO:
        raise UserError("Only the narrativo regime has a biography: add --regime narrativo.")
    design = Design(_whole(n, "n"), _listed(stratify), where, _whole(seed, "seed"), proportional)
    drawn = draw_agents(workspace, str(comune), chosen_regime, design, civico=civico)
    records = to_sample(drawn, lang)
    if llm:
        from animarium.narrative.rewriting import rewrite_biographies

        folder = workspace.warehouse / "llm_cache" if cache else None
        rewrite_biographies(records, drawn, lang, llm, folder)
    _warn(records.warnings)
    return records


def run_survey(
    comune: str,
    llm: Endpoint,
    out: Folder,
    *,
    n: int = 60,
    stratify: str = "PUNTIFI10",
    items: str | Sequence[str] | None = None,
    scale: tuple[int, int] = (0, 10),
    conditions: str | Sequence[str] = "B,C,D",
    where: str | None = None,
    seed: int = 0,
    lang: str = "en",
    progress: Callable[[int, int], None] | None = None,
    home: Folder | None = None,
) -> dict[str, Any]:
    """Put `items` to adult agents, stratified by a survey answer, and return the report.

    Stories and responses are stored in the folder `out`; the same call resumes from them.
    `progress` is told after each agent how many are done, and of how many.
    """
    from animarium.narrative.survey.campaign import Campaign, run_campaign

    campaign = Campaign(
        comune=str(comune),
        variable=stratify,
        n=_whole(n, "n"),
        seed=_whole(seed, "seed"),
        where=where,
        items=_listed(items),
        scale=scale,
        conditions=conditions.split(",") if isinstance(conditions, str) else conditions,
        language=lang,
    )
    report = run_campaign(_workspace(home), campaign, llm, Path(out).expanduser(), progress)
    _warn(report["warnings"])
    return report


def name_collisions(comune: str, *, home: Folder | None = None) -> NameCollisions:
    """Name every resident, and return only how often the full names coincide."""
    return count_collisions(_workspace(home), str(comune))


def export(
    comune: Comuni,
    format: str,
    out: Folder,
    *,
    completo: bool = False,
    crs: str | None = None,
    by: str | None = None,
    home: Folder | None = None,
) -> list[Path]:
    """Write the files of a format, and return their paths.

    The formats are `parquet`, `geoparquet`, `csv`, `matsim` (with `crs`), `activitysim`, `contacts`
    and `od` (`by` comune, zona or sezione).
    """
    from animarium.publish.formats.export import export_study

    workspace, folder = _workspace(home), Path(out).expanduser()
    done = export_study(
        workspace, _terms(comune), format, folder, completo=completo, crs=crs, by=by
    )
    _warn(done.warnings)
    return done.files


def _workspace(home: Folder | None) -> Workspace:
    return Workspace.current() if home is None else Workspace(Path(home).expanduser().resolve())


def _terms(comuni: Comuni) -> list[str]:
    if isinstance(comuni, Iterable) and not isinstance(comuni, str):
        return [str(term) for term in comuni]
    return [str(comuni)]


def _listed(texts: str | Iterable[str] | None) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts or ())


def _whole(number: int, name: str) -> int:
    try:
        return operator.index(number)
    except TypeError:
        raise UserError(f"{name} must be a whole number, not {number!r}.") from None


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, AnimariumWarning, stacklevel=3)
