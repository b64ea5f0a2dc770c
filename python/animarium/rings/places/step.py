"""Turns the tables of all comuni into the places that are open to the comuni of a build."""

from __future__ import annotations

import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import shapely

from animarium.labels.vocabulary import MAX_AGE
from animarium.rings.places.atlas import Atlas, Floats, Flows, Ints, Matrix, Parameters
from animarium.rings.places.ground import ANY_DOOR, NO_DOOR, POINT_SOURCES, Ground, locate
from animarium.rings.places.offers import Places, offers, supply
from animarium.rings.places.schools import KINDS, Register
from animarium.rings.places.streets import Streets
from animarium.rings.step import LABEL

SCHEMA = pa.schema(
    {
        "comune": LABEL,
        "comune_sede": LABEL,
        "id_sede": pa.string(),
        "tipo": LABEL,
        "posti": pa.int32(),
        "lon": pa.float64(),
        "lat": pa.float64(),
        "fonte": LABEL,
        "punto_fonte": LABEL,
        "residenti": pa.int32(),
        "seats": pa.int64(),
        "workers": pa.float64(),
        "pupil_share": pa.float64(),
    }
)
LETTERS = "IPMSUAL"  # in the id of an invented place, for each of KINDS
NEARLY_ALL = 0.9  # boundaries are simplified, and the homeless have no section on the map
RESIDENTS_PER_BATCH = 3_000_000

Tables = Mapping[str, pa.Table]
# Returns `place_outlines` and `place_doors` for some comuni, sorted.
GroundReader = Callable[[Sequence[str]], Tables]


def read_parameters(seed: pa.Table) -> Parameters:
    parameters: Parameters = defaultdict(dict)
    columns = (seed[name].to_pylist() for name in ("parameter", "subject", "value"))
    for parameter, subject, value in zip(*columns, strict=True):
        parameters[parameter][subject] = value
    return dict(parameters)


def read_atlas(table: pa.Table) -> Atlas:
    return Atlas(
        _numbers(table["comune"]),
        _numbers(table["regione"]),
        _points(table),
        _numbers(pc.list_flatten(table["ages"])).reshape(-1, MAX_AGE + 1),
        table["closed"].to_numpy(),
    )


def open_places(tables: Tables, read_ground: GroundReader) -> Iterator[pa.RecordBatch]:
    """Yield rows a few destinations at a time, so that memory is bounded by the largest."""
    comuni, listed = tables["atlas"], tables["listed_schools"]
    origins = np.flatnonzero(comuni["in_build"].to_numpy())
    if not len(origins):
        return
    atlas, parameters = read_atlas(comuni), read_parameters(tables["commute_parameters"])
    register = Register(
        atlas.find(_numbers(listed["comune"])),
        _numbers(pc.index_in(listed["tipo"], pa.array(KINDS))),
        listed["statale"].to_numpy(),
        listed["alunni"].cast(pa.float64()).to_numpy(),
    )
    work, study = (_matrix(atlas, tables["published_flows"], why) for why in ("lavoro", "studio"))
    known = supply(atlas, origins, work, study, register, parameters)

    codes = comuni["comune"].combine_chunks()
    batch_of = np.cumsum(atlas.residents[known.destinations]) // RESIDENTS_PER_BATCH
    for batch in np.split(known.destinations, np.flatnonzero(np.diff(batch_of)) + 1):
        places, offered = offers(known, batch, parameters)
        ground = read_ground(codes.take(batch).to_pylist())
        described = _described(atlas, codes, batch, places, listed, ground)
        columns = {name: values.take(offered.place) for name, values in described.items()}
        columns["comune"] = _labelled(offered.origin, codes)
        columns |= {name: getattr(offered, name) for name in ("seats", "workers", "pupil_share")}
        yield pa.record_batch([columns[name] for name in SCHEMA.names], schema=SCHEMA)


def _numbers(column: pa.ChunkedArray) -> Ints:
    return column.cast(pa.int64()).to_numpy()


def _points(table: pa.Table) -> Floats:
    return np.column_stack([table[name].to_numpy() for name in ("lon", "lat")])


def _labelled(codes: Ints, labels: Sequence[str] | pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(pa.array(codes, pa.int32(), mask=codes < 0), labels)


def _matrix(atlas: Atlas, table: pa.Table, purpose: str) -> Matrix:
    rows = table.filter(pc.equal(table["motivo"], purpose))
    origin, destination = (atlas.find(_numbers(rows[end])) for end in ("comune", "destinazione"))
    return Matrix(Flows(origin, destination, _numbers(rows["n"])), rows["alone"].to_numpy())


def _described(
    atlas: Atlas, codes: pa.Array, batch: Ints, places: Places, listed: pa.Table, tables: Tables
) -> dict[str, pa.Array]:
    registered = places.listed >= 0
    schools = listed.select(["codice", "indirizzo"]).take(places.listed[registered])
    letters = pa.array(f"-{letter}" for letter in LETTERS).take(places.kind)
    numbers = pa.array(places.number).cast(pa.string())
    ids = pc.binary_join_element_wise(codes.take(places.comune), letters, numbers, "")
    ids = pc.replace_with_mask(ids, pa.array(registered), schools["codice"].combine_chunks())

    # A registered school keeps its point when others open or close.
    number = places.number.copy()
    number[registered] = [zlib.crc32(code.encode()) for code in schools["codice"].to_pylist()]
    key = (atlas.code[places.comune] * len(KINDS) + places.kind) << 32 | number
    comune, ground = np.searchsorted(batch, places.comune), _ground(atlas, batch, tables)
    door = np.full(len(key), ANY_DOOR)
    door[registered] = _doors(
        comune[registered], schools["indirizzo"].to_pylist(), ground, tables["place_doors"]
    )
    points, source = locate(ground, comune, key, door, places.isle)
    return {
        "comune_sede": _labelled(places.comune, codes),
        "id_sede": ids,
        "tipo": _labelled(places.kind, KINDS),
        "posti": pa.array(places.size, pa.int32()),
        "lon": pa.array(points[:, 0], from_pandas=True),
        "lat": pa.array(points[:, 1], from_pandas=True),
        "fonte": _labelled(registered.astype(np.int64), ("modello", "registro")),
        "punto_fonte": _labelled(source, POINT_SOURCES),
        "residenti": pa.array(atlas.residents[places.comune], pa.int32()),
    }


def _ground(atlas: Atlas, batch: Ints, tables: Tables) -> Ground:
    def owners(table: pa.Table) -> Ints:
        return np.searchsorted(atlas.code[batch], _numbers(table["comune"]))

    shapes, doors = tables["place_outlines"], tables["place_doors"]
    whole = shapes["sezione"].is_null()
    outlines, sections = shapes.filter(whole), shapes.filter(pc.invert(whole))
    boundaries = np.full(len(batch), None)
    boundaries[owners(outlines)] = shapely.from_wkb(outlines["wkb"].to_numpy())
    owner, polygons = owners(sections), shapely.from_wkb(sections["wkb"].to_numpy())
    residents = _numbers(sections["residenti"].fill_null(0))
    # Sections stand for their residents or, with no counts, for their area.
    counted, everyone = np.bincount(owner, residents, len(batch)), np.zeros(len(batch))
    everyone[owners(outlines)] = outlines["residenti"].fill_null(0).to_numpy()
    area = np.bincount(owner, shapely.area(polygons), len(batch))
    outlined = np.where(
        everyone > 0, counted / np.maximum(everyone, 1), area / shapely.area(boundaries)
    )
    return Ground(
        atlas.code[batch],
        atlas.residents[batch],
        boundaries,
        owners(doors),
        _points(doors),
        owner,
        polygons,
        # With no counts, sections are still smaller where more people live.
        np.where(counted[owner] > 0, residents, 1),
        np.where(outlined < NEARLY_ALL, outlined.round(4), 1),
    )


def _doors(comune: Ints, addresses: list[str | None], ground: Ground, doors: pa.Table) -> Ints:
    """Return each school's door: in its street, the one with the nearest number."""
    found = np.full(len(comune), NO_DOOR)
    for owner in np.intersect1d(comune, ground.door_comune):
        first, end = np.searchsorted(ground.door_comune, [owner, owner + 1])
        own = doors.slice(first, end - first)
        names = own["via"].combine_chunks().dictionary_encode()
        streets, street_of = Streets(names.dictionary.to_pylist()), names.indices.to_numpy()
        for school in np.flatnonzero(comune == owner):
            if match := streets.find(addresses[school] or ""):
                street, wanted = match
                start, stop = np.searchsorted(street_of, [street, street + 1])
                texts = own["civico"].slice(start, stop - start).to_pylist()
                numbers = np.array(
                    [int("0" + re.split(r"\D", text or "")[0][:6]) for text in texts]
                )
                gaps = np.abs(numbers - (np.median(numbers) if wanted is None else wanted))
                found[school] = first + start + gaps.argmin()
    return found
