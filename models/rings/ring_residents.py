from animarium.build.steps import run_step
from animarium.rings.residents import STEP


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_step(
        STEP,
        session,
        request=dbt.ref("request"),
        residents=dbt.ref("ring_people"),
        comune_bases=dbt.ref("comune_bases"),
        constraint_cells=dbt.ref("constraint_cells"),
        ring_joint=dbt.ref("ring_joint"),
        chosen_sections=dbt.ref("chosen_sections"),
        chosen_zones=dbt.ref("chosen_zones"),
        placed_columns=dbt.ref("placed_columns"),
        impossible_cells=dbt.ref("impossible_cells"),
        household_sizes=dbt.ref("household_sizes"),
        zone_households=dbt.ref("zone_households"),
        household_counts=dbt.ref("household_counts"),
        household_repertoire=dbt.ref("household_repertoire"),
        household_forms=dbt.ref("household_forms"),
        household_parameters=dbt.ref("household_parameters"),
        household_odds=dbt.ref("household_odds"),
        survey_members=dbt.ref("survey_members"),
        country_counts=dbt.ref("country_counts"),
        country_shapes=dbt.ref("country_shapes"),
        survey_donors=dbt.ref("survey_donors"),
        chosen_geometry=dbt.ref("chosen_geometry"),
        chosen_boundaries=dbt.ref("chosen_boundaries"),
        address_points=dbt.ref("address_points"),
    )
