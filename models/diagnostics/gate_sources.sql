with scope as (
    select * from {{ ref('scope') }}
)

select
    comune,
    'sources_intact' as gate,
    problem as detail
from scope
where problem is not null

union all
select
    comune,
    'counted_once' as gate,
    overlap as detail
from scope
where overlap is not null

union all
select
    comune,
    'has_base' as gate,
    'None of its sources counts any residents by sex and age for a whole year. Run '
    || '`animarium fetch ' || comune || '`, or `animarium import` a section table, a '
    || 'register table, or a constraint set with a block by sesso and eta.' as detail
from scope
where
    coalesce(problem, overlap) is null
    and scope.comune not in (select bases.comune from {{ ref('comune_bases') }} as bases)

union all
select
    comune,
    'uses_allowed' as gate,
    printf(
        '%s (%s) would serve for `%s`, which its entry in fonti/registro.yaml does not allow.',
        file, source_id, uso
    ) as detail
from {{ ref('used_files') }}
where not allowed

union all
select
    comune,
    'rings_ran' as gate,
    error as detail
from {{ ref('ring_runs') }}
where error is not null

union all
select
    comune,
    'rings_ran' as gate,
    error as detail
from {{ ref('later_runs') }}
where error is not null
