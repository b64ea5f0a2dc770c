{{ config(materialized="work_table") }}

with children as (
    select
        residents.comune,
        residents.nucleo_pubblico,
        residents.eta_anni,
        residents.cittadinanza,
        nullif(residents.origine_genitori, 'non_applicabile') as origin,
        homes.mother_born_abroad or homes.father_born_abroad as parent_born_abroad,
        residents.background in ('italiano_nativo', 'italiano_rientrato') as from_birth,
        not from_birth and homes.partners = 1 and homes.heads_italian_from_birth = 1 as stepchild,
        (not from_birth and homes.heads_italian_from_birth = 1 + homes.partners)
        or (
            homes.foreign_heads = 2
            and residents.cittadinanza = 'ITL'
            and (from_birth or residents.eta_anni < 18)
        ) as wrong_background,
        homes.mother_born_abroad
        != (origin in ('entrambi_stranieri', 'madre_straniera_padre_italiano'))
        or homes.father_born_abroad
        != (origin in ('entrambi_stranieri', 'madre_italiana_padre_straniero')) as wrong_origin
    from {{ residents() }} as residents
    inner join {{ ref('formed_households') }} as homes
        on residents.comune = homes.comune and residents.nucleo_pubblico = homes.nucleo_pubblico
    where residents.ruolo = 'F'
),

families as (
    select
        comune,
        nucleo_pubblico,
        count(*) filter (stepchild) as steps,
        count(*) filter (wrong_background) as backgrounds,
        -- The origin of a step-parent says nothing of the children's.
        if(steps > 0, 0, count(*) filter (wrong_origin)) as origins,
        min(origin) != max(origin) as unlike_origin,
        min(cittadinanza) filter (eta_anni < 18) != max(cittadinanza) filter (eta_anni < 18)
            as unlike_citizenship,
        count(*) filter (eta_anni < 15 and parent_born_abroad) as young,
        count(*) filter (eta_anni < 15 and parent_born_abroad and wrong_origin) as young_wrong
    from children
    group by comune, nucleo_pubblico
)

select
    comune,
    sum(steps)::bigint as stepchildren,
    sum(backgrounds)::bigint as children_against_background,
    sum(origins)::bigint as children_against_origin,
    count(*) filter (unlike_origin) as siblings_unlike_in_origin,
    count(*) filter (unlike_citizenship) as siblings_unlike_in_citizenship,
    sum(young_wrong) / nullif(sum(young), 0) as origin_contradicted
from families
group by comune
