{{ config(materialized="table") }}

with failures as (
    select * from {{ ref('gate_sources') }}
    union all by name
    select * from {{ ref('gate_census') }}
    union all by name
    select * from {{ ref('gate_households') }}
    union all by name
    select * from {{ ref('gate_places') }}
    union all by name
    select * from {{ ref('gate_survey') }}
),

by_comune as (
    select
        comune,
        list({ 'gate': gate, 'failures': failures::bigint, 'detail': detail } order by gate, detail)
            as failures
    from failures
    group by comune
)

select
    scope.comune,
    runs.fingerprint,
    by_comune.failures is null and coalesce(runs.inputs = scope.inputs, false) as passed,
    coalesce(by_comune.failures, []) as failures
from {{ ref('scope') }} as scope
left join {{ ref('ring_runs') }} as runs on scope.comune = runs.comune
left join by_comune on scope.comune = by_comune.comune
