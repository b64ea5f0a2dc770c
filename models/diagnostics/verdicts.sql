{{ config(materialized="work_table") }}

{% set gates = [
    "gate_sources", "gate_census", "gate_households", "gate_countries", "gate_answers",
    "gate_places", "gate_commutes", "gate_incomes",
] %}

with faults as (
    {% for gate in gates %}
        select * from {{ ref(gate) }}
        {{ "union all by name" if not loop.last }}
    {% endfor %}
    {% for gate in var("animarium_gates", []) or [] %}
        union all by name
        select
            comune::varchar as comune,
            {{ literal(gate) }} as gate,
            detail::varchar as detail
        from {{ ref(gate) }}
    {% endfor %}
),

by_gate as (
    select
        comune,
        gate,
        count(*) as failures,
        min(detail) as detail
    from faults
    group by all
),

by_comune as (
    select
        comune,
        list({ 'gate': gate, 'failures': failures, 'detail': detail } order by gate) as failures
    from by_gate
    group by comune
)

select
    scope.comune,
    runs.fingerprint,
    by_comune.failures is null and coalesce(runs.fingerprint = scope.fingerprint, false) as passed,
    coalesce(by_comune.failures, []) as failures
from {{ ref('scope') }} as scope
left join {{ ref('ring_runs') }} as runs on scope.comune = runs.comune
left join by_comune on scope.comune = by_comune.comune
