{% set attributes = traits() + ["area"] %}

with runs as (
    select * from {{ ref('ring_runs') }}
    where error is null
),

contradictions as (
    select * from {{ ref('contradictions') }}
),

cells as (
    select
        cells.*,
        runs.draw = 'exact'
        and cells.comune not in (select contradictions.comune from contradictions) as attainable,
        printf('%s (%s): %d for %.10g', cells.block, cells.label, cells.drawn, cells.target)
            as detail
    from {{ ref('cell_counts') }} as cells
    inner join runs on cells.comune = runs.comune
    where cells.role = 'own'
),

-- The seed needs no column for a trait that no rule names.
impossible as (
    select * from {{ ref('impossible_cells') }}
    union all by name
    select {{ attributes | join(", ") }} from {{ ref('resident_profiles') }}
    where false
),

headcounts as (
    select
        comune,
        count(*) as people,
        count(distinct numero) as uids
    from {{ residents() }}
    group by comune
)

select
    bases.comune,
    'everyone_once' as gate,
    printf(
        '%d rows with %d uids for %d residents',
        coalesce(headcounts.people, 0), coalesce(headcounts.uids, 0), bases.residenti
    ) as detail
from {{ ref('comune_bases') }} as bases
inner join runs on bases.comune = runs.comune
left join headcounts on bases.comune = headcounts.comune
where headcounts.people is distinct from bases.residenti or headcounts.uids != bases.residenti

union all
select
    comune,
    'base_exact' as gate,
    detail
from cells
where is_base and whole and not met

-- Tables that agree on every margin can still admit no whole-number solution, so a miss of
-- a person or two that the draw itself reported is a warning. Any other miss is a fault.
union all
select
    comune,
    'cells_met' as gate,
    detail
from cells
where drawn != reported or (attainable and abs(drawn - target) > 2)

union all
select
    comune,
    'zeros_empty' as gate,
    detail
from cells
where attainable and target = 0 and drawn > 0

union all
select
    people.comune,
    'nobody_impossible' as gate,
    impossible.rule as detail
from {{ ref('resident_profiles') }} as people
inner join impossible
    on {{ takes_in("impossible", "people", attributes) }}

union all
select
    recount.comune,
    'sections_met' as gate,
    printf(
        'section %s, %s: %d for %d',
        recount.sezione, recount.colonna, recount.drawn, recount.target
    ) as detail
from {{ ref('section_recount') }} as recount
inner join runs on recount.comune = runs.comune
inner join {{ ref('section_columns') }} as columns on recount.colonna = columns.colonna
where
    recount.drawn != recount.target
    and (
        columns.block = 'sesso_eta'
        or (runs.draw = 'exact' and not exists (
            select 1 from contradictions
            where
                contradictions.comune = recount.comune
                and contradictions.sezione = recount.sezione
        ))
    )
