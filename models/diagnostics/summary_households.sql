with figures as (
    select
        *,
        (2 * married_couples + half_married_couples) / nullif(2 * couples, 0) as married_partners,
        (2 * foreign_couples + mixed_couples) / nullif(2 * couples, 0) as foreign_partners,
        foreign_children / nullif(children, 0) as foreign_child,
        children_of_foreigners / nullif(children, 0) as foreign_parent
    from {{ ref('household_figures') }}
),

-- Each null is what the same partners, or children, would give if matched at random.
listed as (
    select
        comune,
        unnest([
            ('households', households, null, published_households || ' published'),
            ('outside_households', outside_households / individuals, null, null),
            ('minors_without_adult', minors_without_adult / nullif(minors, 0), null, null),
            ('parent_gap_in_range', children_in_gap / nullif(children, 0), null, '15 to 55 years'),
            ('median_partner_gap', median_partner_gap, null, 'years'),
            (
                'homogeneous_couples',
                1 - half_married_couples / nullif(couples, 0),
                1 - 2 * married_partners * (1 - married_partners),
                'both married or neither'
            ),
            (
                'incoherent_married',
                1 - 2 * married_couples / nullif(married, 0),
                1 - 2 * couples * married_partners * married_partners / nullif(married, 0),
                'married, and not in a married couple'
            ),
            (
                'couples_same_citizenship',
                1 - mixed_couples / nullif(couples, 0),
                1 - 2 * foreign_partners * (1 - foreign_partners),
                null
            ),
            (
                'children_same_citizenship',
                children_same_citizenship / nullif(children, 0),
                foreign_child * foreign_parent + (1 - foreign_child) * (1 - foreign_parent),
                null
            ),
            (
                'sections_off_size',
                nullif(sections_off_size, 0),
                null,
                'too few residents for the published sizes, first in ' || first_off_size
            ),
            (
                'sections_off_total',
                nullif(sections_off_total, 0),
                null,
                'PF3-PF8 do not add up to PF1, first in ' || first_off_total
            )
        ]::struct(metric varchar, value double, null_value double, note varchar)[], recursive := true)
    from figures
)

select
    comune,
    metric,
    null::varchar as subject,
    value,
    null_value,
    note
from listed
where value is not null
union all
select
    counts.comune,
    'household_count' as metric,
    counts.subject,
    case counts.subject
        when 'couples' then figures.couples
        when 'married_couples' then figures.married_couples
        when 'lone_mothers' then figures.lone_mothers
        when 'lone_fathers' then figures.lone_fathers
        else figures.outside_households
    end as value,
    null as null_value,
    format(
        'target {}; {} published for {}',
        counts.target, round(counts.published)::bigint, counts.reference_date
    ) as note
from {{ ref('household_counts') }} as counts
inner join figures on counts.comune = figures.comune
