{# Gate, what `descent_figures` counts, and the metric by which the step owns up to exceptions. #}
{% set rules = [
    ("child_background", "stepchildren", "figliastri"),
    ("child_background", "children_against_background", "figli_background_forzato"),
    ("child_origin", "children_against_origin", "figli_origine_forzata"),
    ("siblings_agree", "siblings_unlike_in_origin", "fratelli_origine_diversa"),
    ("siblings_agree", "siblings_unlike_in_citizenship", "fratelli_cittadinanza_diversa"),
] %}

with exceptions as (
    {% for gate, figure, metric in rules %}
        select
            comune,
            '{{ gate }}' as gate,
            '{{ figure }}' as figure,
            '{{ metric }}' as metric,
            {{ figure }} as found
        from {{ ref('descent_figures') }}
        {{ "union all" if not loop.last }}
    {% endfor %}
),

without_adult as (
    select
        comune,
        sezione
    from {{ ref('formed_households') }}
    where minors = members
    union
    select
        comune,
        sezione
    from {{ residents() }}
    where nucleo_pubblico is null and eta_anni < 18
),

by_household as (
    select
        comune,
        id_nucleo,
        list_filter([
            if(not in_one_section, 'household_in_one_section', null),
            if(not in_one_home, 'one_home_per_household', null),
            if(reference_persons != 1 or partners > 1, 'household_roles', null),
            if(partners > 0 and least(reference_age, partner_age) < 16, 'partner_age', null),
            if(
                not of_one_type or tipo != case
                    when members = 1 then 'unipersonale'
                    when partners > 0 and children > 0 then 'coppia_con_figli'
                    when partners > 0 then 'coppia_senza_figli'
                    when children > 0 then 'monogenitore'
                    else 'altro'
                end,
                'household_type',
                null
            )
        ], lambda gate: gate is not null) as gates
    from {{ ref('formed_households') }}
)

select
    comune,
    unnest(gates) as gate,
    'household ' || coalesce(id_nucleo, 'with no reference person') as detail
from by_household
union all
-- Sizes that a section's residents cannot cover are the source's fault: only reported.
select
    comune,
    'household_sizes' as gate,
    format(
        '{}: {} by size, published {}',
        coalesce('section ' || sezione, 'the comune'), formed_sizes, published_sizes
    ) as detail
from {{ ref('household_sections') }}
where covered and formed_sizes != published_sizes
union all
select
    comune,
    'household_membership' as gate,
    'resident ' || {{ uid() }} as detail
from {{ residents() }}
where (id_nucleo is null) != (ruolo is null) or (nucleo_pubblico is null) != (ruolo is null)
union all
select
    exceptions.comune,
    exceptions.gate,
    format(
        '{}: {}, of which {} are accounted for',
        exceptions.figure, exceptions.found, coalesce(reported.value, 0)::bigint
    ) as detail
from exceptions
left join {{ ref('ring_metrics') }} as reported
    on exceptions.comune = reported.comune and exceptions.metric = reported.metric
where exceptions.found > coalesce(reported.value, 0)
union all
select
    homes.comune,
    'minor_with_adult' as gate,
    format('section {}: household {} has an adult to spare', homes.sezione, min(homes.id_nucleo))
        as detail
from {{ ref('formed_households') }} as homes
inner join without_adult
    on homes.comune = without_adult.comune and homes.sezione = without_adult.sezione
where homes.members - homes.minors > 1
group by homes.comune, homes.sezione
