from animarium.build.steps import run_step
from animarium.rings.households.step import STEP


def model(dbt, session):
    return run_step(
        STEP,
        request=dbt.ref("request"),
        residents=dbt.ref("placed_residents"),
        comune_bases=dbt.ref("comune_bases"),
        chosen_sections=dbt.ref("chosen_sections"),
        placed_columns=dbt.ref("placed_columns"),
        constraint_cells=dbt.ref("constraint_cells"),
        impossible_cells=dbt.ref("impossible_cells"),
        household_sizes=dbt.ref("household_sizes"),
        zone_households=dbt.ref("zone_households"),
        household_counts=dbt.ref("household_counts"),
        household_repertoire=dbt.ref("household_repertoire"),
        household_forms=dbt.ref("household_forms"),
        household_parameters=dbt.ref("household_parameters"),
        household_odds=dbt.ref("household_odds"),
        survey_members=dbt.ref("survey_members"),
    )
