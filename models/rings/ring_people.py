from animarium.build.steps import run_step
from animarium.rings.people.step import STEP


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_step(
        STEP,
        session,
        request=dbt.ref("request"),
        comune_bases=dbt.ref("comune_bases"),
        constraint_cells=dbt.ref("constraint_cells"),
        ring_joint=dbt.ref("ring_joint"),
    )
