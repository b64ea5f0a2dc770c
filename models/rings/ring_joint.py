from animarium.build.steps import run_step
from animarium.rings.people.joint import STEP


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_step(
        STEP,
        session,
        request=dbt.ref("request"),
        comune_bases=dbt.ref("comune_bases"),
        constraint_cells=dbt.ref("constraint_cells"),
        prior_cells=dbt.ref("prior_cells"),
        prior_curves=dbt.ref("prior_curves"),
        place_shifts=dbt.ref("place_shifts"),
        prior_odds=dbt.ref("prior_odds"),
        impossible_cells=dbt.ref("impossible_cells"),
        household_sizes=dbt.ref("household_sizes"),
        household_parameters=dbt.ref("household_parameters"),
    )
