"""MATSim: a population (version 6) with a day's plan each, and households (version 1.0)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import pyarrow as pa
import pyproj

from animarium.errors import UserError
from animarium.labels.vocabulary import RING1_ATTRIBUTES
from animarium.publish.formats.common import Export
from animarium.publish.formats.plans import NOTES, plans
from animarium.publish.formats.trips import keep_trips, places, point
from animarium.publish.queries.study_area import named
from animarium.storage.sql import identifier

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NAMESPACE = "http://www.matsim.org/files/dtd"
_INCOME = '<income currency="EUR" period="year">{}</income>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

_DRIVES = "trips.mezzo = 'auto_conducente'"
# With the names and the types that MATSim's PersonUtils reads; `householdId` is eqasim's.
_USUAL_ATTRIBUTES = {
    "age": ("Integer", "eta_anni"),
    "sex": ("String", "lower(sesso)"),
    "employed": ("Boolean", "condizione is not distinct from 'occupato'"),
    "hasLicense": ("String", f"case when {_DRIVES} then 'yes' when eta_anni < 18 then 'no' end"),
    "carAvail": (
        "String",
        f"case when {_DRIVES} then 'always' when eta_anni < 18 then 'never' end",
    ),
    "householdId": ("Integer", "nucleo"),
}
# Written under their own names, when the regime shows them.
_OWN_ATTRIBUTES = (
    *(name for name in RING1_ATTRIBUTES if name not in ("sesso", "eta")),
    *("paese", "sezione", "ruolo", "comune", "comune_destinazione", "mezzo", "classe_reddito"),
    *("uid", "via", "civico", "id_sede"),
)
_PEOPLE = """
select
    id,
    coalesce(residents.lon, stand_ins.lon) as lon,
    coalesce(residents.lat, stand_ins.lat) as lat,
    comune::bigint * 10000000 + trips.own_id as draw,
    trips.motivo as purpose,
    trips.mezzo as mode,
    trips.tipo_sede as place_kind,
    trips.lon_sede as place_lon,
    trips.lat_sede as place_lat,
    {attributes}
from residents
left join part(trips) as trips using (comune, id)
left join part(stand_ins) as stand_ins using (comune, id)
"""
# A plan needs a home. Where a comune's sections have no outlines, its places are all that we know
# of where its people are.
_STAND_INS = """
with unmapped as (
    select comune, min(id) as first_id, min(nucleo) as first_household
    from residents
    group by comune
    having count(lon) = 0
),
spots as (
    select
        comune, {lon} as lon, {lat} as lat,
        row_number() over (partition by comune order by md5(id_sede)) - 1 as spot,
        count(*) over (partition by comune) as spots
    from {places} as places
    semi join unmapped using (comune)
    where places.lon is not null
),
lots as (
    select comune, id, coalesce(nucleo - first_household, id - first_id) % spots as spot
    from residents
    inner join unmapped using (comune)
    inner join (select distinct comune, spots from spots) using (comune)
)
select comune, id, lon, lat from lots inner join spots using (comune, spot)
"""


def write_matsim(export: Export) -> None:
    keep_trips(export, "each of their plans is one activity, at home")
    export.keep("stand_ins", _STAND_INS.format(places=places(export), **point(export, "places")))
    (moved,) = export.row("select count(*) from stand_ins")
    if moved:
        export.warnings.append(
            f"{moved:,} residents live in a comune whose sections have no outlines. Each of their "
            "households is put at one of its schools or workplaces, at random: import the outlines "
            "and build again before you trust a trip within a comune."
        )
    export.warn_of_missing_points("they have no plan", but=moved)
    crs = _metric_crs(export)
    if lost := export.row("select count(*) - count(lon_sede) from trips")[0]:
        export.warnings.append(f"{lost:,} people stay at home, as their place has no coordinates.")
    export.warnings.append(
        "Income, cars and licences are known only in part: income, if there is any, is "
        + ("what a person declares in a year" if export.is_complete else "a class")
        + ", and only adults who drive to work or study are known to have a car. The plans hold no "
        "other trip, and their times are a model's."
    )
    export.notes += NOTES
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
    """Return the user's system, else the UTM zone of the homes, else None without points."""
    if export.crs is None:
        homes = "select lon from residents union all select lon from part(stand_ins)"
        spans = export.rows(f"select min(lon), max(lon) from ({homes}) having count(lon) > 0")
        if not spans:
            return None
        middle = (np.min(spans) + np.max(spans)) / 2
        return f"EPSG:{32601 + int((middle + 180) // 6)}"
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
    yield _attribute("comune", "String", " ".join(comune.code for comune in export.study.comuni))
    yield _attribute("fictional", "Boolean", str(export.study.fictional).lower())
    yield "</attributes>\n"

    shown = export.study.columns
    attributes = _USUAL_ATTRIBUTES | {
        name: ("String", f"residents.{name}") for name in _OWN_ATTRIBUTES if name in shown
    }
    if "reddito" in shown:
        attributes["income"] = "Double", "reddito"
    values = ", ".join(f"{sql} as {identifier(name)}" for name, (_, sql) in attributes.items())
    projection = pyproj.Transformer.from_crs(4326, crs or 4326, always_xy=True)
    for batch in export.batches(_PEOPLE.format(attributes=values), "id"):
        columns = [_attributes(name, kind, batch[name]) for name, (kind, _) in attributes.items()]
        for person, plan, *elements in zip(
            batch["id"].to_pylist(), plans(batch, projection), *columns, strict=True
        ):
            yield (
                f'<person id="{person}">\n<attributes>\n{"".join(elements)}</attributes>\n'
                f"{plan}</person>\n"
            )
    yield "</population>\n"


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
    amount = "reddito" if "reddito" in export.study.columns else "null::bigint"
    query = f"""
        select nucleo, list(id order by id) as members, sum({amount})::bigint as income
        from residents where nucleo is not null group by nucleo
    """
    for batch in export.batches(query, "nucleo"):
        for household, members, income in zip(*batch.to_pydict().values(), strict=True):
            people = "".join([f'<personId refId="{person}"/>' for person in members])
            money = "" if income is None else _INCOME.format(income)
            yield f'<household id="{household}"><members>{people}</members>{money}</household>\n'
    yield "</households>\n"
    if lacking := export.study.without_households:
        export.warnings.append(
            f"{named(lacking)} {'have' if lacking[1:] else 'has'} no households, so households.xml "
            f"lists none there. {lacking[0].remedy('id_nucleo')}"
        )
