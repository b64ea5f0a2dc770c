from animarium.build.publishing import release


def model(dbt, session):
    dbt.config(materialized="work_table", schema="exports")
    return release(
        session,
        dbt.ref("outcomes"),
        runs=dbt.ref("ring_runs"),
        attribute_provenance=dbt.ref("next_attribute_provenance"),
        avq_medie_nazionali=dbt.ref("next_avq_medie_nazionali"),
        boundaries=dbt.ref("chosen_boundaries"),
        commutes=dbt.ref("next_commutes"),
        comune_sources=dbt.ref("next_comune_sources"),
        comuni=dbt.ref("next_comuni"),
        diag_constraints=dbt.ref("next_diag_constraints"),
        diag_countries=dbt.ref("next_diag_countries"),
        diag_donors=dbt.ref("next_diag_donors"),
        diag_households=dbt.ref("next_diag_households"),
        diag_sections=dbt.ref("next_diag_sections"),
        diag_summary=dbt.ref("next_diag_summary"),
        household_members=dbt.ref("next_household_members"),
        households=dbt.ref("next_households"),
        incomes=dbt.ref("next_incomes"),
        places=dbt.ref("next_places"),
        population=dbt.ref("next_population"),
        sections=dbt.ref("next_sections"),
        unused_sources=dbt.ref("next_unused_sources"),
        zones=dbt.ref("next_zones"),
    )
