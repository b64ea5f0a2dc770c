{{ config(materialized="work_table") }}

with present as (
    select
        comune,
        colonna,
        count(*) as sections
    from {{ ref('section_counts') }}
    group by comune, colonna
    qualify sections = max(sections) over (partition by comune)
),

by_comune as (
    select
        comune,
        list(colonna) as colonne
    from present
    group by comune
)

-- A total is met through its parts, and is a target itself only where a part is missing.
select
    by_comune.comune,
    columns.* exclude (columns.parts, columns.redundant)
from by_comune
inner join {{ ref('section_columns') }} as columns
    on list_contains(by_comune.colonne, columns.colonna)
where not (columns.redundant and list_has_all(by_comune.colonne, string_split(columns.parts, '|')))
