from animarium.build.steps import run_step
from animarium.rings.incomes.step import STEP


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_step(
        STEP,
        session,
        request=dbt.ref("request"),
        residents=dbt.ref("ring_residents"),
        comune_bases=dbt.ref("comune_bases"),
        income_cells=dbt.ref("income_cells"),
        income_parameters=dbt.ref("income_parameters"),
    )
