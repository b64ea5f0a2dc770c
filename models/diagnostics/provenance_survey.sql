{{ config(materialized='ephemeral') }}

with surveys as (
    select
        pool,
        min(source_id) filter (where usable) as source_id,
        flatten(list(variables) filter (where usable)) as variables,
        array_to_string(list_sort(list(distinct anno) filter (where usable)), ', ') as years,
        array_to_string(
            list_sort(list(distinct anno || ' lacks ' || missing_core) filter (where not usable)),
            '; '
        ) as left_out
    from {{ ref('survey_waves') }}
    group by pool
),

attributes as (
    select
        variable as attribute,
        true as is_answer
    from {{ ref('avq_variables') }}
    union all
    select
        unnest(['donor_id', 'donor_anno', 'cella_avq', 'firma']) as attribute,
        false as is_answer
),

answers as (
    select
        bases.comune,
        attributes.attribute,
        surveys.source_id,
        surveys.source_id is not null
        and (not attributes.is_answer or list_contains(surveys.variables, attributes.attribute))
            as is_present,
        case
            when is_present
                then concat(
                    if(bases.fictional, 'Invented respondents of ', 'Respondents of '),
                    surveys.years, '. Left out: ' || surveys.left_out
                )
            when surveys.source_id is not null
                then 'Not asked in ' || surveys.years || ': import a wave that has it'
            else concat(
                case
                    when surveys.left_out is not null
                        then 'The imported survey is left out (' || surveys.left_out || '). '
                    when (select bool_or(other.pool != '99') from surveys as other)
                        then 'The imported survey has nobody of this region. '
                end,
                'Download the AVQ public-use microdata of 2023 or later from ',
                'https://www.istat.it/microdati/aspetti-della-vita-quotidiana/ ',
                'and run `animarium import FILE`'
            )
        end as note
    from {{ ref('comune_bases') }} as bases
    cross join attributes
    left join surveys on bases.pool = surveys.pool
),

census as (
    select
        comune,
        min(source_id) as source_id,
        min(reference_date) as reference_date,
        bool_and(same_date) as same_date
    from {{ ref('country_counts') }}
    group by comune
),

municipal as (
    select
        comune,
        min(source_id) as source_id
    from {{ ref('country_shapes') }}
    group by comune
),

missed as (
    select distinct comune
    from {{ ref('country_cells') }}
    where not met
),

countries as (
    select
        bases.comune,
        coalesce(census.source_id, municipal.source_id) as source_id,
        cast(tiers.value as integer) as tier,
        case
            when census.same_date is not true then 'borrowed'
            when missed.comune is not null then 'fitted'
            else 'exact'
        end as guarantee,
        concat(
            'Tier ', tier, ': ',
            case
                when census.comune is null then 'shares of the municipal table'
                when guarantee = 'borrowed' then 'shares of ' || census.reference_date
                when guarantee = 'exact' then 'the census counts by sex'
                else 'the census counts by sex, which contradict the base; see diag_countries'
            end,
            case when tier > 0 then ', placed as in ' || municipal.source_id end
        ) as note
    from {{ ref('comune_bases') }} as bases
    left join census on bases.comune = census.comune
    left join missed on bases.comune = missed.comune
    left join municipal on bases.comune = municipal.comune
    left join {{ ref('ring_metrics') }} as tiers
        on bases.comune = tiers.comune and tiers.metric = 'tier'
)

select
    comune,
    attribute,
    if(is_present, source_id, null) as source_id,
    if(is_present, 'regione', null) as resolution,
    if(is_present, 'donated', 'absent') as guarantee,
    note
from answers
union all
select
    comune,
    'paese' as attribute,
    if(tier is null, null, source_id) as source_id,
    list_value('comune', 'zona', 'zona', 'sezione')[tier + 1] as resolution,
    if(tier is null, 'absent', guarantee) as guarantee,
    if(
        tier is null,
        'Needs the census table of foreigners by country: run `animarium fetch ' || comune || '`',
        note
    ) as note
from countries
