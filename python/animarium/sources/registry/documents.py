"""The files of the checkout that are written from the catalogue.

Run `python -m animarium.sources.registry.documents` after changing the catalogue or a raw table.
"""

from __future__ import annotations

from typing import Any

import yaml

from animarium.sources.readers.common.reach import REACH
from animarium.sources.readers.common.reader import raw_schemas
from animarium.sources.registry import attributions, catalogue, registry
from animarium.storage.workspace import Workspace, project_dir

# What one row of each raw table is.
GRAINS = {
    "sections": "census section, with its counts under ISTAT's column names",
    "zone_lookup": "section, with the zone that the user gives it",
    "zone_names": "zone of a comune, with its name",
    "geometry": "section, with its outline as WKB in longitude and latitude",
    "register": "area, sex, year of age and marital status; there are no totals",
    "comune_totals": "comune, year and count of residents, foreigners or households",
    "sdmx": "published cell of an SDMX table; totals sit among their parts",
    "constraint_cells": "cell of a constraint set; a NULL attribute is summed over",
    "household_cells": "year, zone and size of household; `and_over` marks the open class",
    "comuni_list": "comune in an edition of ISTAT's list",
    "comuni_changes": "merger, new code or new name of a comune",
    "packaged_comuni": "comune of Italy, with its residents, a central point and its boundary",
    "packaged_ages": "comune, with a list for each sex of its residents aged 0 to 100 and over",
    "addresses": "street number, with its coordinates if it has any",
    "tax_incomes": "comune or postcode, tax year and item; NULL is a suppressed cell",
    "titles_2011": "territory, sex, age class and detailed title of study",
    "work_2011": "territory, sex, sector and position at work",
    "commute_flows": "pair of comuni and purpose; `parziale` if the origin has other commuters",
    "commute_modes": "comune of residence, comune of destination, purpose and mode",
    "schools": "school that teaches children by day",
    "school_pupils": "school, with its pupils; a count published as `<=3` is 2",
    "survey": "survey respondent",
    "foreign_states": "foreign state or territory",
    "country_codes": "country code of a comune's own register, with its name",
    "local_countries": "place within a comune, country of citizenship and sex",
    "names": "given name or surname, with its weight",
}


def dbt_sources() -> str:
    """Describe each raw table to dbt, with the registry entries it carries and their licences."""
    source = {
        "name": "raw",
        "description": (
            "The files in fonti/, parsed and otherwise as published: a Parquet file per source "
            "file. `file_id` leads to the file's entry in fonti/registro.yaml."
        ),
        "tables": [_dbt_table(name) for name in sorted(raw_schemas())],
    }
    text = yaml.dump(
        {"version": 2, "sources": [source]}, Dumper=_Dumper, sort_keys=False, allow_unicode=True
    )
    return f"# Written by `python -m {__spec__.name}`; change the catalogue instead.\n{text}"


def _dbt_table(name: str) -> dict[str, Any]:
    carried = {key: entry for key, entry in catalogue.entries().items() if name in entry["tabelle"]}
    licences = {key: attributions.licence_label(entry) for key, entry in carried.items()}
    reach = REACH[name]._asdict() if name in REACH else {}
    declared = {fact: value for fact, value in reach.items() if value}
    lines = [
        f"One row per {GRAINS[name]}.",
        "",
        "| source | what | issuer | licence |",
        "|---|---|---|---|",
        *(
            f"| `{key}` | {entry['titolo']} | {entry['ente']} | {licences[key]} |"
            for key, entry in carried.items()
        ),
    ]
    return {
        "name": name,
        "description": "\n".join(lines) + "\n",
        "config": {"meta": {"licences": licences, **declared}},
    }


class _Dumper(yaml.SafeDumper):
    """Writes text of several lines as a block."""

    def represent_scalar(self, tag: str, value: Any, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


def write() -> None:
    checkout = Workspace(project_dir())
    files = registry.load(checkout).files
    registry.save(checkout, registry.Registry(catalogue.entries(), files))
    texts = {
        checkout.fonti / "ATTRIBUZIONI.md": attributions.render(catalogue.entries()),
        checkout.root / "models" / "raw" / "sources.yml": dbt_sources(),
    }
    for path, text in texts.items():
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    write()
