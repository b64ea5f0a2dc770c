from animarium.build.places import run_places


def model(dbt, session):
    dbt.config(materialized="work_table")
    return run_places(
        outlines=dbt.ref("place_outlines"),
        doors=dbt.ref("place_doors"),
        atlas=dbt.ref("atlas"),
        published_flows=dbt.ref("published_flows"),
        listed_schools=dbt.ref("listed_schools"),
        commute_parameters=dbt.ref("commute_parameters"),
    )
