with incomes as (
    select
        comune,
        nucleo_pubblico,
        sum(reddito) as reddito
    from {{ ref('earners') }}
    group by all
)

select
    homes.comune,
    homes.id_nucleo,
    homes.sezione,
    homes.members as componenti,
    homes.tipo::varchar as tipo,
    if(
        homes.comune in (
            select taxed.comune from {{ ref('ring_incomes') }} as taxed
            where taxed.persona = 0
        ),
        coalesce(incomes.reddito, 0)::bigint,
        null
    ) as reddito
from {{ ref('formed_households') }} as homes
left join incomes
    on homes.comune = incomes.comune and homes.nucleo_pubblico = incomes.nucleo_pubblico
order by homes.comune, homes.nucleo_pubblico
