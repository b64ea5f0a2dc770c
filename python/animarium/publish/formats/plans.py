"""A MATSim plan for each person: from home to work or school and back, at modelled times."""

from __future__ import annotations

import math
from functools import cache

import numpy as np
import pyarrow as pa
import pyproj

from animarium.publish.formats.trips import GRID_NOTE

# MATSim's mode, of the five that it routes with no more settings, and km/h from door to door.
_MODES = {
    "piedi": ("walk", 4.5),
    "bicicletta": ("bike", 13),
    "moto": ("ride", 28),
    "auto_conducente": ("car", 30),
    "auto_passeggero": ("ride", 28),
    "bus_tram_metro": ("pt", 17),
    "treno": ("pt", 45),
    "altro": ("ride", 25),
}
_DETOUR = 1.3
_SHORTEST_MINUTES, _LONGEST_MINUTES = 3, 180
# The hour of arrival and the hours of the stay, each as {share of people up to it: hours}.
_DAYS: dict[str, tuple[dict[float, float], dict[float, float]]] = {
    "lavoro": (
        {0: 5.5, 0.08: 6.75, 0.2: 7.5, 0.55: 8.25, 0.8: 9, 0.88: 10, 0.92: 13, 1: 14.5},
        {0: 4, 0.18: 6, 0.35: 8, 0.9: 9.25, 1: 10.5},
    ),
    "universita": ({0: 8.25, 0.6: 9.25, 0.85: 11, 1: 14.5}, {0: 3, 1: 9}),
    "scuola_infanzia": ({0: 7.75, 1: 9}, {0: 4.5, 0.15: 7, 1: 8}),
    "scuola_primaria": ({0: 7.9, 1: 8.5}, {0: 5, 0.58: 5.5, 0.6: 7.9, 1: 8.1}),
    "studio": ({0: 7.75, 1: 8.25}, {0: 5, 0.85: 6.2, 1: 8}),
}
_ACTIVITIES = {"lavoro": "work", "studio": "education"}

NOTES = [
    "A traveller's plan is `home`, `work` or `education`, and `home` again; anyone else's is "
    "`home`. The hours come from model-labelled curves for each kind of place, not from a survey.",
    "The modes are `car`, `ride`, `pt`, `bike` and `walk`. Motorbikes and other means go as "
    "`ride`; the attribute `mezzo` tells them apart. A plan may lead out of the study area.",
    f"{GRID_NOTE.removesuffix('.')}, unless the regime is completo.",
]


def plans(batch: pa.RecordBatch, projection: pyproj.Transformer) -> list[str]:
    home_x, home_y = _metres(batch, "lon", "lat", projection)
    place_x, place_y = _metres(batch, "place_lon", "place_lat", projection)
    purposes, modes = batch["purpose"].to_pylist(), batch["mode"].to_pylist()
    leaves, returns = _minutes(batch, np.hypot(place_x - home_x, place_y - home_y) / 1000)
    columns = (home_x, home_y, place_x, place_y, leaves, returns)
    texts = []
    for purpose, mode, x, y, to_x, to_y, leave, back in zip(
        purposes, modes, *(column.tolist() for column in columns), strict=True
    ):
        home = f'<activity type="home" x="{x:.1f}" y="{y:.1f}"'
        if not math.isfinite(x + y):
            texts.append("")
        elif not math.isfinite(to_x + to_y):
            texts.append(f'<plan selected="yes">{home}/></plan>\n')
        else:
            leg = f'<leg mode="{_MODES[mode][0]}"/>'
            texts.append(
                f'<plan selected="yes">{home} end_time="{_clock(leave)}"/>{leg}'
                f'<activity type="{_ACTIVITIES[purpose]}" x="{to_x:.1f}" y="{to_y:.1f}" '
                f'end_time="{_clock(back)}"/>{leg}{home}/></plan>\n'
            )
    return texts


def _metres(
    batch: pa.RecordBatch, lon: str, lat: str, projection: pyproj.Transformer
) -> np.ndarray:
    axes = (batch[axis].to_numpy(zero_copy_only=False).astype(float) for axis in (lon, lat))
    points = np.array(projection.transform(*(axis.tolist() for axis in axes)))
    return np.where(np.isfinite(points), points, np.nan)


def _minutes(batch: pa.RecordBatch, km: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the minutes of the day at which each person leaves home, and leaves the place."""
    purpose, kind, mode = (
        batch[name].fill_null("").to_numpy(zero_copy_only=False)
        for name in ("purpose", "place_kind", "mode")
    )
    day = np.where((purpose == "studio") & np.isin(kind, list(_DAYS)), kind, purpose)
    # The person's own number decides, so that the day is the same in any study area.
    draw = batch["draw"].fill_null(0).to_numpy().astype(np.uint64)
    early, long = (
        (draw * np.uint64(odd) >> np.uint64(40)) / 2**24
        for odd in (0xC13FA9A902A6328F, 0x91E10DA5C79E7B1D)
    )
    arrival, stay, speed = np.zeros(len(km)), np.zeros(len(km)), np.ones(len(km))
    for name, (arrivals, stays) in _DAYS.items():
        who = day == name
        arrival[who] = np.interp(early[who], list(arrivals), list(arrivals.values()))
        stay[who] = np.interp(long[who], list(stays), list(stays.values()))
    for name, (_, usual) in _MODES.items():
        speed[mode == name] = usual
    travel = np.clip(60 * _DETOUR * np.nan_to_num(km) / speed, _SHORTEST_MINUTES, _LONGEST_MINUTES)
    leaves, returns = 60 * arrival - travel, 60 * np.minimum(arrival + stay, 22.5)
    return np.rint(leaves).astype(int), np.rint(returns).astype(int)


@cache
def _clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}:00"
