from animarium.build.raw import land_raw_tables


def model(dbt, session):
    dbt.config(materialized="work_table")
    return land_raw_tables(session, dbt.ref("request"))
