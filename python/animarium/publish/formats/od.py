"""Origin and destination: the trips to work or study of one day, by comune, zone or section."""

from __future__ import annotations

from animarium.errors import UserError
from animarium.publish.formats.common import Export
from animarium.publish.formats.trips import keep_place_sections, keep_trips

LEVELS = ("comune", "zona", "sezione")


def write_od(export: Export) -> None:
    if not keep_trips(export, "no trip starts there"):
        raise UserError(f"There are no trips to count. {export.warnings[-1]}")
    finer = LEVELS[1 : LEVELS.index(export.by or "comune") + 1]
    if finer:
        keep_place_sections(export, inhabited=False)
        unplaced, trips = export.row(
            "select count(*) - count(sezione), count(*) "
            "from trips left join place_sections using (id_sede)"
        )
        if unplaced:
            export.warnings.append(
                f"{unplaced:,} of {trips:,} trips name only the comune where they end: it is "
                "outside the study area, or its sections have no outlines."
            )
    ends = [
        *(f"residents.{level} as {level}_origine" for level in ("comune", *finer)),
        "trips.comune_destinazione",
        *(f"places.{level} as {level}_destinazione" for level in finer),
    ]
    places = "left join place_sections as places on trips.id_sede = places.id_sede" if finer else ""
    query = f"""
        select
            {", ".join(ends)}, trips.motivo, trips.mezzo, count(*) as viaggi,
            {export.is_fictional} as fictional
        from residents
        inner join part(trips) as trips using (comune, id)
        {places}
        group by all
    """
    export.write_csv("od.csv", query, "all")
    export.notes.append(
        "`viaggi` counts the residents who go from home to work (`lavoro`) or study (`studio`) on "
        "a usual day, one way. Those who come in from outside the study area are not counted. "
        "Import the codes as text."
    )
