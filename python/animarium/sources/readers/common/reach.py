"""Whom each raw table's rows serve. dbt's sources, the staging SQL and fingerprints follow it."""

from typing import Literal, NamedTuple


class Reach(NamedTuple):
    # An area is a comune, its province, its region or Italy.
    serves: Literal["comune", "area", "nation"]
    key: str | None = None  # the column that names the comune or the area
    # Daily life is the fifth ring, which has no say in who the people are.
    shapes: Literal["people", "daily_life"] = "people"
    nearby: bool = False  # it also places the schools and workplaces of other comuni's commuters


_OWN = Reach("comune", "comune")
# A table that is not here reaches no build.
REACH = {
    **dict.fromkeys(("sections", "geometry", "addresses"), _OWN._replace(nearby=True)),
    **dict.fromkeys(("zone_lookup", "zone_names", "constraint_cells", "household_cells"), _OWN),
    **dict.fromkeys(("comune_totals", "local_countries", "country_codes"), _OWN),
    "sdmx": Reach("comune", "ref_area"),
    "register": Reach("area", "area_code"),
    **dict.fromkeys(
        ("survey", "comuni_changes", "packaged_ages", "packaged_comuni"), Reach("nation")
    ),
    "tax_incomes": _OWN._replace(shapes="daily_life"),
    "commute_modes": Reach("comune", "origine", "daily_life"),
    **dict.fromkeys(
        ("commute_flows", "schools", "school_pupils"), Reach("nation", shapes="daily_life")
    ),
}
