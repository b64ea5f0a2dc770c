with residents as (
    select * from {{ ref('ring_residents') }}
    where donor_id is not null or coalesce({{ avq_columns() }}) is not null
),

youngest as (
    select
        comune,
        {% for variable in avq_columns().replace(',', ' ').split() -%}
            min(eta_anni) filter (where {{ variable }} is not null) as {{ variable }},
        {% endfor -%}
        count(*) filter (
            where eta_anni >= 14 and donor_id is not null
            and coalesce(MH, AMBIENTE, FIDUCIA) is null
        ) as unasked
    from residents
    group by comune
),

items as (
    unpivot youngest on {{ avq_columns() }} into name variable value age
),

given as (
    select
        comune,
        donor_id,
        firma,
        sesso,
        cella_avq,
        hash({{ avq_columns() }}) as answers,
        bool_or(coalesce({{ avq_columns() }}) is not null) as has_answers,
        max(eta_anni) as oldest
    from residents
    group by all
),

donors as (
    select
        pool,
        donor_id,
        firma,
        eta_min,
        if(sex = 0, 'M', 'F') as sesso,
        hash({{ avq_columns() }}) as answers
    from {{ ref('survey_donors') }}
),

pairs as (
    select
        given.*,
        donors.eta_min as donor_age,
        if(
            given.donor_id is null,
            not given.has_answers,
            given.answers = donors.answers
            and given.firma = donors.firma
            and (given.sesso = donors.sesso or given.cella_avq not like 'sesso%')
        ) is true as is_faithful
    from given
    inner join {{ ref('comune_bases') }} as bases on given.comune = bases.comune
    left join donors on bases.pool = donors.pool and given.donor_id = donors.donor_id
)

select
    items.comune,
    'answers_in_universe' as gate,
    items.variable || ' is answered at age ' || items.age as detail
from items
inner join {{ ref('avq_variables') }} as known on items.variable = known.variable
where items.age < known.eta_min

union all
select
    comune,
    'answers_in_universe' as gate,
    unasked || ' people of 14 or more have none of the questions for their age' as detail
from youngest
where unasked > 0

union all
select distinct
    pairs.comune,
    'answers_in_universe' as gate,
    'donor ' || pairs.donor_id || ' is too young for the person it serves' as detail
from pairs
inner join {{ ref('avq_variables') }} as known
    on pairs.donor_age < known.eta_min and pairs.oldest >= known.eta_min

union all
select
    comune,
    'answers_from_one_donor' as gate,
    'answers or sex differ from those of donor ' || coalesce(donor_id, 'NULL') as detail
from pairs
where not is_faithful
