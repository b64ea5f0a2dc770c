{{ config(materialized="work_table") }}

{% set attributes = [
    "sesso", "stato_civile", "cittadinanza", "istruzione", "condizione", "background", "area",
] %}

with columns as (
    select
        *,
        row_number() over (order by colonna)::utinyint as position
    from {{ ref('section_columns') }}
),

kinds as (
    select distinct
        eta_anni,
        {{ attributes | join(", ") }}
    from {{ ref('resident_profiles') }}
),

kind_columns as (
    select
        kinds.*,
        list(columns.position) as positions
    from kinds
    inner join columns on {{ takes_in("columns", "kinds", attributes) }}
    group by all
),

memberships as (
    select
        residents.comune,
        residents.sezione,
        unnest(kind_columns.positions) as position
    from {{ residents() }} as residents
    inner join kind_columns
        on
            residents.eta_anni = kind_columns.eta_anni
            {% for attribute in attributes %}
                and residents.{{ attribute }} is not distinct from kind_columns.{{ attribute }}
            {% endfor %}
    where residents.sezione is not null
),

recount as (
    select
        comune,
        sezione,
        position,
        count(*) as drawn
    from memberships
    group by all
)

select
    targets.comune,
    targets.sezione,
    targets.colonna,
    targets.n as target,
    coalesce(recount.drawn, 0)::int as drawn
from {{ ref('section_counts') }} as targets
inner join columns on targets.colonna = columns.colonna
left join recount
    on
        targets.comune = recount.comune
        and targets.sezione = recount.sezione
        and columns.position = recount.position
where
    targets.comune in (
        select runs.comune from {{ ref('ring_runs') }} as runs
        where runs.error is null
    )
