"""What the choices of work and of school share: the people, the places open to them, the matrix."""

from __future__ import annotations

from typing import NamedTuple

from animarium.rings.places.atlas import Floats, Ints, Mask


class People(NamedTuple):
    """The residents of one comune."""

    age: Ints
    woman: Mask
    education: Ints  # a position in the labels of `istruzione`
    employed: Mask
    student: Mask
    household: Ints  # someone who lives in none has a number of their own
    home: Floats  # lon, lat; the middle of the comune for someone who has no point


class Openings(NamedTuple):
    """The places that are open to them."""

    destination: Ints  # numbered from zero
    inside: Mask  # in their own comune
    kind: Ints
    point: Floats
    seats: Ints
    workers: Floats
    pupil_share: Floats


class Published(NamedTuple):
    """A matrix's row for the comune."""

    people: Ints  # by destination
    exact: bool  # else it is of another year than the base, and gives only shares
    whole: bool  # else the model has the other commuters
    pinned: Ints  # by destination, the flows of an extract
