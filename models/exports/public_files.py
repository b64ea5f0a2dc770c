from animarium.build.publishing import write_public_files


def model(dbt, session):
    dbt.config(materialized="work_table")
    # The writer reads these by name, since any command may have to finish its work without dbt.
    dbt.ref("public_residents")
    dbt.ref("attribute_provenance")
    dbt.ref("avq_medie_nazionali")
    dbt.ref("comune_sources")
    dbt.ref("comuni")
    dbt.ref("diag_constraints")
    dbt.ref("diag_countries")
    dbt.ref("diag_donors")
    dbt.ref("diag_households")
    dbt.ref("diag_sections")
    dbt.ref("diag_summary")
    dbt.ref("households")
    dbt.ref("sections")
    dbt.ref("zones")
    return write_public_files(session, dbt.ref("release"))
