"""A comune's inputs, assembled as a build assembles them, but away from the warehouse."""

from __future__ import annotations

import json

from animarium.build.inputs import read_jobs
from animarium.build.plan import chosen_comuni, land_for
from animarium.build.request import Request
from animarium.build.runner import invoke, on_the_side
from animarium.errors import UserError
from animarium.rings.job import Job
from animarium.storage.warehouse import open_existing
from animarium.storage.workspace import Workspace

INPUTS = ("seeds", "constraints")  # the schemas that feed the rings


def read_job(workspace: Workspace, term: str) -> Job:
    """Run the models that feed the rings in a scratch warehouse, on the workspace's sources."""
    request = Request(select=[[term]])
    with on_the_side(workspace) as side:
        comuni = list(chosen_comuni(side, request, land_for(side, request)))
        if len(comuni) != 1:
            raise UserError(f"{term} stands for {len(comuni)} comuni. Give the code of one.")
        models = ("--select", "+ring_residents", "--exclude", "config.schema:rings")
        arguments = ["build", *models, "--exclude-resource-type", "test"]
        invoke(side, arguments, request.as_wave(comuni))
        jobs = last_jobs(side)
    if not jobs:
        raise UserError(f"{term} cannot be built. `animarium build {term} --offline` says why.")
    return jobs[0]


def last_jobs(workspace: Workspace) -> list[Job]:
    """Return the inputs of the first four rings, as the last dbt run assembled them."""
    nodes = json.loads((workspace.dbt_files / "target/manifest.json").read_bytes())["nodes"]
    steps = [n for n in nodes.values() if n["schema"] == "rings" and n.get("language") == "python"]
    parents = [nodes[key] for step in steps for key in step["depends_on"]["nodes"]]
    with open_existing(workspace) as connection:
        listed = connection.execute("select table_name from information_schema.tables").fetchall()
        inputs = {
            parent["name"]: connection.sql(f"from {parent['schema']}.{parent['alias']}")
            for parent in parents
            if parent["schema"] in INPUTS and (parent["alias"],) in listed
        }
        return list(read_jobs(inputs))
