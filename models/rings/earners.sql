{{ config(materialized="ephemeral") }}

select
    people.comune,
    people.persona,
    people.uid,
    people.id_nucleo,
    incomes.reddito,
    case
        when incomes.reddito <= 0 then 'zero_o_meno'
        when incomes.reddito <= 10000 then '0-10000'
        when incomes.reddito <= 15000 then '10000-15000'
        when incomes.reddito <= 26000 then '15000-26000'
        when incomes.reddito <= 55000 then '26000-55000'
        when incomes.reddito <= 75000 then '55000-75000'
        when incomes.reddito <= 120000 then '75000-120000'
        else '120000+'
    end as classe_reddito,
    case people.condizione
        when 'occupato' then 'lavoro'
        when 'percettore_pensioni' then 'pensione'
        else 'altro'
    end as fonte_reddito,
    people.sesso,
    people.eta_anni,
    people.istruzione,
    people.condizione
from {{ ref('ring_incomes') }} as incomes
inner join {{ ref('ring_residents') }} as people
    on incomes.comune = people.comune and incomes.persona = people.persona
where incomes.reddito is not null
