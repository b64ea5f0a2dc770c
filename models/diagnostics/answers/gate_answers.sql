with given as (
    select
        comune,
        pool,
        donor_id,
        sesso,
        cella_avq,
        min(eta_anni) as youngest,
        max(eta_anni) as oldest
    from {{ residents() }}
    where coalesce(pool, donor_id, cella_avq) is not null
    group by all
),

pairs as (
    select
        given.*,
        donors.eta_min as donor_age,
        {% for name in answers() %}
            donors.{{ name }}::float as {{ name }},
        {% endfor %}
        if(
            given.donor_id is null,
            given.cella_avq is null,
            given.sesso = if(donors.sex = 0, 'M', 'F')
            or (donors.sex is not null and given.cella_avq not like 'sesso%')
        ) is true as is_faithful
    from given
    left join {{ ref('survey_donors') }} as donors
        on given.pool = donors.pool and given.donor_id = donors.donor_id
),

youngest as (
    select
        comune,
        {% for name in answers() %}
            min(youngest) filter ({{ name }} is not null) as {{ name }},
        {% endfor %}
        count(*) as pairs
    from pairs
    group by comune
),

items as (
    unpivot youngest on {{ answers() | join(", ") }} into name variable value age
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
    'donor ' || donor_id || ' has none of the questions for those of 14 or more' as detail
from pairs
where oldest >= 14 and donor_age is not null and coalesce(MH, AMBIENTE, FIDUCIA) is null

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
    'donor ' || coalesce(donor_id, 'NULL') || ' is not in the survey, or has another sex' as detail
from pairs
where not is_faithful
