{{ config(materialized="work_view") }}

select
    comune,
    unnest(metrics, recursive := true)  -- noqa: AL03
from {{ ref('ring_runs') }}
where error is null
union all
select
    comune,
    unnest(metrics, recursive := true)  -- noqa: AL03
from {{ ref('later_runs') }}
where error is null
