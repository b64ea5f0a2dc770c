{{ config(materialized="work_table") }}

with missed as (
    select distinct
        comune,
        sezione
    from {{ ref('section_recount') }}
    where drawn != target
),

counts as (
    select recount.* from {{ ref('section_recount') }} as recount
    inner join missed on recount.comune = missed.comune and recount.sezione = missed.sezione
),

wrong_totals as (
    select
        totals.comune,
        totals.sezione,
        totals.colonna,
        totals.target,
        columns.parts,
        sum(parts.target) as sum_of_parts
    from counts as totals
    inner join {{ ref('section_columns') }} as columns on totals.colonna = columns.colonna
    inner join counts as parts
        on
            totals.comune = parts.comune
            and totals.sezione = parts.sezione
            and list_contains(string_split(columns.parts, '|'), parts.colonna)
    group by all
    having count(*) = len(string_split(columns.parts, '|')) and sum(parts.target) != totals.target
)

select
    comune,
    sezione,
    printf(
        'section %s: %s is %d, but %s add up to %d',
        sezione, colonna, target, replace(parts, '|', ' + '), sum_of_parts::bigint
    ) as detail
from wrong_totals
union all
select
    comune,
    null as sezione,
    printf(
        'people %s: %.10g in %s, %.10g in %s', margin, lowest, lowest_block, highest, highest_block
    ) as detail
from {{ ref('margin_audit') }}
where highest - lowest > 0.5
union all
select
    comune,
    subject as sezione,
    note as detail
from {{ ref('ring_metrics') }}
where metric in ('conflitto', 'sezione_contraddittoria')
