with drawn as (
    select
        comune,
        classe_reddito,
        count(*) as people,
        sum(reddito) as euro,
        min(eta_anni) as youngest
    from {{ ref('earners') }}
    group by all
),

drawn_totals as (
    select
        comune,
        sum(people) as people,
        sum(euro) / sum(people) as mean,
        min(youngest) as youngest
    from drawn
    group by comune
),

adults as (
    select
        comune,
        count(*) filter (where eta_anni >= 15) as people
    from {{ residents() }}
    group by comune
),

-- A table that counts more people than there are gives only its shares.
totals as (
    select
        adults.comune,
        published.mean,
        drawn_totals.youngest,
        drawn_totals.mean as drawn_mean,
        coalesce(drawn_totals.people, 0) as drawn_people,
        least(coalesce(published.people, 0), adults.people) as due,
        due / nullif(published.people, 0) as scale
    from adults
    left join {{ ref('income_totals') }} as published on adults.comune = published.comune
    left join drawn_totals on adults.comune = drawn_totals.comune
),

classes as (
    select
        comune,
        voce,
        sum(n) as people
    from {{ ref('income_cells') }}
    where voce not in ('complessivo', 'pensione')
    group by all
    having count(n) = count(*)
),

faults as (
    select
        comune,
        case
            when drawn_people != due then format('{} incomes in place of {}', drawn_people, due)
            when youngest < 15 then format('an income at the age of {}', youngest)
            when scale = 1 and abs(drawn_mean - mean) > 0.02 * abs(mean)
                then format('a mean of {:.0f} euro, and {:.0f} in the tax table', drawn_mean, mean)
        end as detail
    from totals
    union all
    select
        classes.comune,
        format(
            '{} incomes in class {}, and {} in the tax table',
            coalesce(drawn.people, 0), classes.voce, classes.people
        ) as detail
    from classes
    inner join totals on classes.comune = totals.comune
    left join drawn on classes.comune = drawn.comune and classes.voce = drawn.classe_reddito
    where abs(coalesce(drawn.people, 0) - classes.people * totals.scale) >= 1
)

select
    comune,
    'incomes_met' as gate,
    detail
from faults
where detail is not null
