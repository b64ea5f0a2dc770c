{{ config(materialized="work_table") }}

{{ runs_of(["ring_commutes", "ring_incomes"]) }}
