{{ config(materialized="work_table") }}

with people as (
    select
        residents.comune,
        count(*) as individuals,
        count(*) filter (residents.nucleo_pubblico is null) as outside_households,
        count(*) filter (residents.stato_civile = 'coniugato_unito') as married,
        count(*) filter (residents.eta_anni < 18) as minors,
        count(*) filter (
            residents.eta_anni < 18 and coalesce(homes.minors = homes.members, true)
        ) as minors_without_adult,
        count(*) filter (residents.ruolo = 'F') as children,
        count(*) filter (
            residents.ruolo = 'F' and homes.reference_age - residents.eta_anni between 15 and 55
        ) as children_in_gap,
        count(*) filter (
            residents.ruolo = 'F' and homes.foreign_reference = (residents.cittadinanza = 'FRG')
        ) as children_same_citizenship,
        count(*) filter (residents.ruolo = 'F' and residents.cittadinanza = 'FRG')
            as foreign_children,
        count(*) filter (residents.ruolo = 'F' and homes.foreign_reference)
            as children_of_foreigners
    from {{ residents() }} as residents
    left join {{ ref('formed_households') }} as homes
        on residents.comune = homes.comune and residents.nucleo_pubblico = homes.nucleo_pubblico
    group by residents.comune
),

homes as (
    select
        comune,
        count(*) as households,
        count(*) filter (
            reference_age >= 18
            and coalesce(abs(reference_age - partner_age) <= 15, true)
            and coalesce(reference_age - eldest_child >= 21, true)
            and coalesce(reference_age - youngest_child <= 45, true)
        ) as conventional,
        count(*) filter (partners > 0) as couples,
        count(*) filter (married_heads = 2) as married_couples,
        count(*) filter (partners > 0 and married_heads = 1) as half_married_couples,
        count(*) filter (partners > 0 and female_heads != 1) as same_sex_couples,
        count(*) filter (partners > 0 and foreign_heads = 1) as mixed_couples,
        count(*) filter (foreign_heads = 2) as foreign_couples,
        count(*) filter (abs(reference_age - partner_age) > 20) as couples_far_in_age,
        median(abs(reference_age - partner_age)) as median_partner_gap,
        count(*) filter (tipo = 'monogenitore' and female_heads = 1) as lone_mothers,
        count(*) filter (tipo = 'monogenitore' and female_heads = 0) as lone_fathers
    from {{ ref('formed_households') }}
    group by comune
),

sections as (
    select
        comune,
        (sum(list_sum(published_sizes)) filter (counted))::bigint as published_households,
        count(*) filter (formed_sizes != published_sizes) as sections_off_size,
        count(*) filter (not adds_up) as sections_off_total,
        min(sezione) filter (formed_sizes != published_sizes) as first_off_size,
        min(sezione) filter (not adds_up) as first_off_total
    from {{ ref('household_sections') }}
    group by comune
)

select
    people.*,
    homes.* exclude (comune),  -- noqa: RF02
    sections.* exclude (comune)  -- noqa: RF02
from people
inner join homes on people.comune = homes.comune
inner join sections on people.comune = sections.comune
