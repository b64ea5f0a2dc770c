{{ config(materialized="work_table") }}

{# Shares of people or households that are older than this are further off than the model. #}
{% set most_years = 15 %}

with offers as (
    select
        offers.*,
        request.wanted_date,
        -- A table that states no date comes after the user's dated ones, but before ours.
        coalesce(offers.reference_date, max(offers.reference_date) filter (offers.embedded) over (
            partition by offers.comune, offers.base_kind
        )) as dated,
        max(offers.sequence) over (
            partition by offers.comune, offers.base_kind, offers.reference_date, offers.total
        ) as last_import_of_its_total
    from {{ ref('offered_tables') }} as offers
    cross join {{ ref('request') }} as request
),

-- The base: the finest kind of table by sex and age, and of that kind the newest.
bases as (
    select * from offers
    where base_kind is not null and total >= 1
    qualify
        row_number() over (
            partition by comune
            order by
                partial asc,
                (reference_date = wanted_date) is true desc,
                list_position(['sections', 'register', 'constraints', 'census'], base_kind) asc,
                extract asc,
                abs(reference_date - wanted_date) asc nulls last,
                census_tables desc,
                dated desc nulls last,
                embedded asc,
                reference_date is null asc,
                last_import_of_its_total desc,
                fineness desc,
                sequence desc,
                name desc,
                file_id asc
        ) = 1
),

compared as (
    select
        offers.* exclude (offers.partial, offers.dated, offers.last_import_of_its_total),
        bases.base_kind = 'sections' as has_sections,
        offers.file_id = bases.file_id and offers.width = 0
        and (offers.reference_date != bases.reference_date) is not true as in_base,
        in_base and offers.kind = 'people' and offers.name = bases.name as is_base,
        in_base and has_sections as of_sections,
        not offers.partial
        or not offers.lacks_labels and offers.total > 0.85 * bases.total as of_nearly_all,
        -- What neighbours share is chosen without the base, which their builds do not know.
        abs(offers.reference_date - coalesce(
            offers.wanted_date, if(offers.shared, null, bases.reference_date)
        )) as days_apart,
        offers.width = 0 and case
            when in_base then true
            when offers.reference_date != bases.reference_date then false
            when offers.origin = 'census' and bases.origin = 'census' then true
            -- With no date on one side, the same total is the only evidence.
            when
                (offers.reference_date = bases.reference_date) is null
                and (offers.people is null or offers.slack is not null)
                and not (offers.reference_date is null and offers.origin = 'set') is true
                then false
            when offers.people is null then offers.kind != 'people' or offers.total <= bases.total
            else abs(offers.people - bases.total) < coalesce(offers.slack * offers.people, 1)
        end as same_people,
        bases.total / coalesce(offers.people, bases.total) as scale,
        coalesce(offers.partial, offers.total < 0.8 * max(offers.total) over (
            partition by
                offers.comune, offers.kind, offers.part,
                if(offers.shared, null, offers.reference_date)
        ), false) as partial,
        case
            when in_base or offers.kind not in ('people', 'households') then null
            when
                offers.reference_date < bases.reference_date - interval {{ most_years }} year
                and (offers.zones is null or bases.zones is not null or has_sections)
                then format(
                    'it is over {} years older than {}, which gives the residents',
                    {{ most_years }}, bases.file
                )
            when
                scale > 2
                and (offers.slack is not null or offers.origin = 'sections' or offers.sum_of > '')
                then 'it covers only a part of the comune'
        end as fault
    from offers
    left join bases on offers.comune = bases.comune
    where offers.sections_file_id is null or offers.sections_file_id = bases.file_id
),

-- The packaged census, which nobody asked for, gives way to any table that contradicts it.
judged as (
    select
        *,
        same_people is true and (is_base or origin is distinct from 'packaged' or not coalesce(
            bool_or(same_people and unlike_the_census) over (partition by comune), false
        )) as own
    from compared
),

-- The smallest area, then the nearest date, then the user's own. Imports settle only a tie.
ranked as (
    select
        *,
        row_number() over (
            partition by comune, kind
            order by
                is_base desc,
                of_sections desc,
                partial and kind != 'people' asc,
                width asc,
                own and not coalesce(shared, false) desc,
                days_apart asc nulls last,
                reference_date desc nulls last,
                embedded asc,
                sum_of is not null asc,
                stacks asc,
                if(kind = 'people', [len(classes)::int], fineness) desc,
                sequence desc,
                file_id asc,
                part asc,
                name asc
        ) as rank
    from judged
),

pairs as (
    select
        losers.comune,
        losers.kind,
        losers.rank,
        winners.rank as winner,
        winners.of_sections and not losers.own as also_by_zone,
        case
            -- A file's own blocks are all met, though one may follow from another.
            when losers.own and losers.sum_of is null and losers.file_id = winners.file_id
                then losers.kind != 'people' and losers.part = winners.part and winner < losers.rank
            when losers.part = winners.part then winner < losers.rank
            -- The files of a series serve together, or not at all.
            when losers.kind = 'local_countries'
                then losers.name != winners.name and winner < losers.rank
            -- Beside a count that crosses more, shares and our own sums have nothing to add.
            when losers.kind = 'people'
                then
                    winners.own
                    and (not losers.own or losers.origin = 'packaged' or losers.sum_of is not null)
                    and (
                        winners.of_nearly_all
                        or also_by_zone and losers.part = 'zona|' || winners.part
                    )
        end as comes_first,
        losers.classes is null
        or losers.name = winners.name
        and (losers.file_id = winners.file_id or losers.origin = nullif(winners.origin, 'set'))
        or list_has_all(winners.classes, losers.classes)
        and (losers.zones is not distinct from winners.zones or also_by_zone) as says_as_much,
        -- However the two cut the ages, old shares would only blur those of a nearer date.
        losers.traits = winners.traits and losers.traits != '' and losers.zones is null
        and winners.of_nearly_all and winners.age_classes >= losers.age_classes
        and winners.width <= losers.width and winners.days_apart < losers.days_apart as is_nearer
    from ranked as losers
    inner join ranked as winners on losers.comune = winners.comune and losers.kind = winners.kind
    where not losers.is_base and winners.fault is null and not winners.stacks
),

-- A table is passed over only for a better one that says all that it says.
displaced as (
    select
        comune,
        kind,
        rank,
        min(winner) as winner
    from pairs
    where (comes_first and says_as_much) or is_nearer
    group by all
)

select
    ranked.comune,
    ranked.kind,
    ranked.part,
    ranked.name,
    ranked.file_id,
    ranked.reference_date,
    ranked.origin,
    ranked.width,
    ranked.rank,
    ranked.days_apart,
    ranked.is_base,
    ranked.in_base,
    if(ranked.is_base, ranked.base_kind, null) as base_kind,
    ranked.total,
    ranked.scale,
    ranked.partial,
    ranked.stacks,
    ranked.lacks_labels,
    ranked.zones is not null as by_zone,
    ranked.sum_of,
    coalesce(ranked.fault, winner.file || case
        when winner.partial < ranked.partial then ' is more complete'
        when winner.width < ranked.width then ' is of a smaller area'
        when winner.own > ranked.own and ranked.shared is null
            then ' already counts all that it has'
        when winner.reference_date is distinct from ranked.reference_date
            then if(ranked.shared, ' is newer', ' is of a nearer date')
        when winner.sequence > ranked.sequence
            then ' has the same tables, and was imported later'
        else ' already counts all that it has'
    end) as reason,
    case when reason is not null then null when ranked.own then 'own' else 'borrowed' end as role
from ranked
left join displaced
    on
        ranked.comune = displaced.comune
        and ranked.kind = displaced.kind
        and ranked.rank = displaced.rank
left join ranked as winner
    on
        ranked.comune = winner.comune
        and ranked.kind = winner.kind
        and displaced.winner = winner.rank
