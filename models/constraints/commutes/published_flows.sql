{{ config(materialized="work_table") }}

with bases as (
    select * from {{ ref('comune_bases') }}
),

mapped as (
    select comune from {{ ref('stg_italy_comuni') }}
    where (select bool_or(not bases.fictional) from bases)
),

flows as (
    select
        flows.origine as comune,
        flows.motivo,
        flows.destinazione,
        flows.file_id,
        flows.parziale as alone,
        chosen.reference_date,
        chosen.rank,
        sum(flows.n)::int as n
    from {{ ref('stg_commute_flows') }} as flows
    inner join {{ chosen("flows") }} as chosen
        on
            flows.origine = chosen.comune
            and flows.motivo = chosen.part
            and flows.file_id = chosen.file_id
            and flows.parziale = chosen.stacks
    where
        flows.origine in (select mapped.comune from mapped)
        and flows.destinazione in (select mapped.comune from mapped)
    group by all
)

-- A newer extract replaces the pairs that it has, and leaves a whole matrix only its shares.
select
    flows.comune,
    flows.motivo,
    flows.destinazione,
    flows.file_id,
    flows.alone,
    coalesce(year(flows.reference_date) = year(bases.reference_date), false)
    and (flows.alone or not bool_or(flows.alone) over (partition by flows.comune, flows.motivo))
        as exact,
    flows.n
from flows
left join bases on flows.comune = bases.comune
qualify row_number() over (
    partition by flows.comune, flows.motivo, flows.destinazione order by flows.rank
) = 1
