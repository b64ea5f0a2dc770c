with by_donor as (
    select
        comune,
        donor_id,
        count(*) as uses
    from {{ residents() }}
    group by comune, donor_id
),

by_signature as (
    select
        by_donor.comune,
        donors.pool,
        donors.firma,
        count(*) as donors,
        cast(sum(by_donor.uses) as bigint) as people,
        cast(sum(by_donor.uses * by_donor.uses) as bigint) as squared_uses
    from by_donor
    inner join {{ ref('comune_bases') }} as bases on by_donor.comune = bases.comune
    inner join {{ ref('survey_donors') }} as donors
        on bases.pool = donors.pool and by_donor.donor_id = donors.donor_id
    group by by_donor.comune, donors.pool, donors.firma
),

-- Unpivoting drops the blanks, which leaves each variable its own universe.
answers as (
    select distinct
        pool,
        firma,
        variable,
        cast(round(answer * 100) as bigint) as hundredths
    from {{ ref('survey_donors') }} unpivot (answer for variable in ({{ answers() | join(", ") }}))
),

sums as (
    select
        by_signature.comune,
        answers.variable,
        cast(sum(by_signature.people) as bigint) as n,
        count(*) as signatures,
        cast(sum(by_signature.donors) as bigint) as donors,
        n * n / sum(by_signature.people * by_signature.people) as n_eff,
        n * n / sum(by_signature.squared_uses) as n_eff_donors,
        sum(by_signature.people * answers.hundredths) / n / 100 as mean,
        sum(by_signature.people * answers.hundredths * answers.hundredths) / n / 1e4 as mean_square
    from by_signature
    inner join answers on by_signature.pool = answers.pool and by_signature.firma = answers.firma
    group by by_signature.comune, answers.variable
)

select
    sums.comune,
    sums.variable,
    sums.n,
    sums.signatures,
    sums.n_eff,
    sqrt(sums.n / sums.n_eff) as band,
    sums.donors,
    sums.n_eff_donors,
    sums.n / bases.residenti as coverage,
    sums.mean,
    sqrt(greatest(sums.mean_square - sums.mean * sums.mean, 0)) as sd
from sums
inner join {{ ref('comune_bases') }} as bases on sums.comune = bases.comune
