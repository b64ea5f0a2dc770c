"""MATSim: a population (version 6) with a home activity each, and households (version 1.0)."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import pyarrow as pa
import pyproj

from animarium.errors import UserError
from animarium.publish.formats.common import Export
from animarium.sql import identifier
from animarium.vocabulary import RING1_ATTRIBUTES

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NAMESPACE = "http://www.matsim.org/files/dtd"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

# Under the names that eqasim uses, which many MATSim projects expect.
_USUAL_ATTRIBUTES = {
    "age": ("Integer", "eta_anni"),
    "sex": ("String", "lower(sesso)"),
    "employed": ("String", "case when condizione = 'occupato' then 'yes' else 'no' end"),
    "householdId": ("Integer", "nucleo"),
}
# Written under their own names, when the regime shows them.
_OWN_ATTRIBUTES = (
    *(name for name in RING1_ATTRIBUTES if name not in ("sesso", "eta")),
    *("paese", "sezione", "ruolo", "uid", "via", "civico"),
)


def write_matsim(export: Export) -> None:
    crs = _metric_crs(export)
    export.warn_of_missing_points("they have no plan")
    export.warnings.append(
        "Income, cars, driving licences, workplaces and trips are not known and are not written: "
        "each plan is one activity, at home."
    )
    export.notes.append(
        "A person's id is the public `id`, and a household's is `nucleo`. People outside private "
        "households are in population.xml only. An attribute that is NULL is left out."
    )
    if crs:
        export.notes.append(f"Coordinates are metres in {crs}.")
    for name, parts in (
        ("population.xml", _population(export, crs)),
        ("households.xml", _households(export)),
    ):
        with (export.folder / name).open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(parts)


def _metric_crs(export: Export) -> str | None:
    """Return the user's system, else the UTM zone of the comune, else None without points."""
    if export.crs is None:
        (lon,) = export.row("select (min(lon) + max(lon)) / 2 from residents")
        return None if lon is None else f"EPSG:{32601 + int((lon + 180) // 6)}"
    remedy = "Give a projected system in metres, such as EPSG:32632 or EPSG:6875."
    try:
        crs = pyproj.CRS.from_user_input(export.crs)
    except pyproj.exceptions.CRSError as error:
        raise UserError(f"--crs {export.crs} is not a known system. {remedy}") from error
    if not crs.is_projected or crs.axis_info[0].unit_name != "metre":
        raise UserError(f"--crs {export.crs} is not a map in metres, as MATSim needs. {remedy}")
    return crs.to_string()


def _population(export: Export, crs: str | None) -> Iterator[str]:
    yield _DECLARATION
    yield f'<!DOCTYPE population SYSTEM "{_NAMESPACE}/population_v6.dtd">\n'
    yield f"<population desc={quoteattr(_legal(export.description))}>\n<attributes>\n"
    if crs:
        yield _attribute("coordinateReferenceSystem", "String", crs)
    yield _attribute("comune", "String", export.comune.code)
    yield _attribute("fictional", "Boolean", str(export.comune.fictional).lower())
    yield "</attributes>\n"

    shown = [name for name in _OWN_ATTRIBUTES if name in export.release.columns]
    attributes = _USUAL_ATTRIBUTES | {name: ("String", identifier(name)) for name in shown}
    values = ", ".join(f"{sql} as {identifier(name)}" for name, (_, sql) in attributes.items())
    projection = pyproj.Transformer.from_crs(4326, crs or 4326, always_xy=True)
    for batch in export.batches(f"select id, lon, lat, {values} from residents", "id"):
        columns = [_attributes(name, kind, batch[name]) for name, (kind, _) in attributes.items()]
        for person, plan, *elements in zip(
            batch["id"].to_pylist(), _plans(batch, projection), *columns, strict=True
        ):
            yield (
                f'<person id="{person}">\n<attributes>\n{"".join(elements)}</attributes>\n'
                f"{plan}</person>\n"
            )
    yield "</population>\n"


def _plans(batch: pa.RecordBatch, projection: pyproj.Transformer) -> list[str]:
    lon, lat = (batch[axis].to_numpy(zero_copy_only=False).astype(float) for axis in ("lon", "lat"))
    east, north = projection.transform(lon.tolist(), lat.tolist())
    return [
        f'<plan selected="yes"><activity type="home" x="{x:.1f}" y="{y:.1f}"/></plan>\n'
        if math.isfinite(x + y)
        else ""
        for x, y in zip(east, north, strict=True)
    ]


def _attributes(name: str, kind: str, column: pa.Array) -> list[str]:
    """Return each row's element, formatting every distinct value once."""
    encoded = column.cast(pa.string()).dictionary_encode(null_encoding="encode")
    elements = [
        "" if value is None else _attribute(name, kind, value)
        for value in encoded.dictionary.to_pylist()
    ]
    return np.array(elements, object)[encoded.indices.to_numpy()].tolist()


def _attribute(name: str, kind: str, value: str) -> str:
    text = escape(_legal(value), {"\r": "&#13;"})
    return f' <attribute name="{name}" class="java.lang.{kind}">{text}</attribute>\n'


def _legal(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def _households(export: Export) -> Iterator[str]:
    yield _DECLARATION
    yield f"<!-- {re.sub('-+', '-', _legal(export.description))} -->\n"
    yield (
        f'<households xmlns="{_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
        f'xsi:schemaLocation="{_NAMESPACE} {_NAMESPACE}/households_v1.0.xsd">\n'
    )
    closing, current = "", None
    query = "select nucleo, id from residents where nucleo is not null"
    for batch in export.batches(query, "nucleo, id"):
        for household, person in zip(*batch.to_pydict().values(), strict=True):
            if household != current:
                yield f'{closing}<household id="{household}"><members>'
                closing, current = "</members></household>\n", household
            yield f'<personId refId="{person}"/>'
    yield f"{closing}</households>\n"
    if current is None:
        export.warnings.append(
            f"{export.comune.name} has no households, so households.xml lists none. "
            + export.comune.remedy("id_nucleo")
        )
