with replies as (
    select * from {{ ref('chosen_household_replies') }}
),

model as (
    select
        size,
        sum(share::decimal(9, 6)) filter (form not in ('man', 'woman')) as with_nucleus
    from {{ ref('household_forms') }}
    group by size
),

shared_sizes as (
    select
        comune,
        unnest([2, 3, 4, 5, 6]) as size,
        unnest([size_2, size_3, size_4, size_5, size_6]) as households
    from {{ ref('household_sizes') }}
),

room as (
    select
        shared_sizes.comune,
        sum(shared_sizes.households) as shared_homes,
        sum(shared_sizes.households * model.with_nucleus) as model_families
    from shared_sizes
    inner join model on shared_sizes.size = model.size
    group by shared_sizes.comune
),

-- The census leaves out its zeros.
nuclei as (
    select
        own.comune,
        own.reference_date,
        own.same_date,
        own.source_id,
        list_sort(list_distinct([own.file_id, kinds.file_id])) as file_ids,
        coalesce(own.married, 0) as married,
        coalesce(own.married, 0) + coalesce(own.cohabiting, 0) as couples,
        coalesce(own.fathers, 0) as fathers,
        coalesce(own.fathers, 0) + coalesce(own.mothers, 0) as lone_parents,
        kinds.one_nucleus + coalesce(kinds.several_nuclei, 0) as families,
        coalesce(kinds.no_nucleus, 0) as no_nucleus
    from replies as own
    left join replies as kinds
        on
            own.comune = kinds.comune
            and own.reference_date = kinds.reference_date
            and kinds.flow = 'DF_DCSS_HCUE_COM_4_COM'
    where own.flow = 'DF_DCSS_HCUE_COM_5_COM'
),

scaled as (
    select
        nuclei.*,
        room.shared_homes,
        case
            when nuclei.same_date then 1
            when nuclei.families is not null
                then room.shared_homes / (nuclei.families + nuclei.no_nucleus)
            else room.model_families / (nuclei.couples + nuclei.lone_parents)
        end as factor
    from nuclei
    inner join room on nuclei.comune = room.comune
),

-- A household has one reference person, so a second nucleus under the same roof appears as
-- relatives. Couples are kept whole, and those nuclei are taken from the lone parents.
targets as (
    select
        *,
        least(round(couples * factor), shared_homes) as couples_target,
        greatest(
            least(
                round(lone_parents * factor),
                least(round(families * factor), shared_homes) - couples_target
            ),
            0
        ) as lone_target,
        round(lone_target * fathers / greatest(lone_parents, 1)) as fathers_target
    from scaled
)

select
    comune,
    reference_date,
    same_date,
    source_id,
    file_ids,
    unnest(['couples', 'married_couples', 'lone_fathers', 'lone_mothers']) as subject,
    unnest([couples, married, fathers, lone_parents - fathers]) as published,
    unnest([
        couples_target,
        least(married * factor, couples_target),
        fathers_target,
        lone_target - fathers_target
    ]) as target
from targets
