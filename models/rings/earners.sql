{% set classes = labels_of("classe_reddito") %}

select
    people.comune,
    people.numero,
    people.nucleo_pubblico,
    incomes.reddito,
    case
        {% for label in classes[:-1] %}
            when incomes.reddito <= {{ classes[loop.index].split("-")[0].rstrip("+") }}
                then '{{ label }}'
        {% endfor %}
        else '{{ classes[-1] }}'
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
inner join {{ residents() }} as people
    on incomes.comune = people.comune and incomes.persona = people.persona
where incomes.reddito is not null
order by people.comune, people.persona
