from animarium.build.selection import selection_table


def model(dbt, session):
    dbt.config(materialized="work_table")
    return selection_table(session, dbt.ref("request"), dbt.ref("raw_files"))
