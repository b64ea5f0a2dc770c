from animarium.build.steps import run_step
from animarium.rings.commutes.step import STEP


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_step(
        STEP,
        session,
        request=dbt.ref("request"),
        residents=dbt.ref("ring_residents"),
        comune_bases=dbt.ref("comune_bases"),
        ring_places=dbt.ref("ring_places"),
        published_flows=dbt.ref("published_flows"),
        census_modes=dbt.ref("census_modes"),
        commute_parameters=dbt.ref("commute_parameters"),
        mode_curves=dbt.ref("mode_curves"),
    )
