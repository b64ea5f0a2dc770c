{% set rows = seed_rows("traits") %}
{% set attributes = traits() + ["area"] %}

with cells as (
    select * from {{ ref('candidate_cells') }}
),

census as (
    select
        ages.*,
        list_sum(ages.maschi) + list_sum(ages.femmine) as residenti
    from {{ ref('stg_packaged_ages') }} as ages
),

grouped as (
    select
        comune,
        file_id,
        reference_date,
        block,
        if(resolution = 'zona', 'comune', resolution) as resolution,
        origin,
        max(sum_of) as sum_of,
        sum(n) as total,
        bool_and(n = round(n)) as whole,
        bool_and(sesso is not null and eta_min is not null) as by_sex_and_age,
        list_distinct(flatten(list(zona))) as zones,
        list_distinct(list(eta_min) || list(eta_max + 1)) as edges,
        {% for attribute in attributes %}
            list_distinct(list({{ attribute }})) as {{ attribute }},
        {% endfor %}
        list_distinct(list(sesso)) as sesso
    from cells
    group by all
),

pyramids as (
    select
        cells.comune,
        cells.file_id,
        cells.reference_date,
        cells.block,
        cells.sesso,
        cells.eta_min,
        cells.eta_max + 1 as past,
        sum(cells.n) as n,
        list_sum(any_value(census.maschi)[cells.eta_min + 1:past]) as men,
        list_sum(any_value(census.femmine)[cells.eta_min + 1:past]) as women
    from cells
    inner join census on cells.comune = census.comune
    where cells.origin in ('set', 'sections') and cells.zona is null and cells.eta_min is not null
    group by
        cells.comune, cells.file_id, cells.reference_date, cells.block, cells.sesso,
        cells.eta_min, cells.eta_max
),

unlike_the_census as (
    select distinct
        comune,
        file_id,
        reference_date,
        block
    from pyramids
    where n != case sesso when 'M' then men when 'F' then women else men + women end
),

described as (
    select
        grouped.* exclude (grouped.zones),
        census.residenti as census_residents,
        len(grouped.zones) > 0 as by_zone,
        if(by_zone, hash(list_sort(list_transform(
            grouped.zones, lambda zone: {{ zone_key("zone") }}
        ))), null) as zones,
        -- The census leaves out its zeros, so only another table can leave out a class.
        grouped.origin in ('set', 'sections') and (
            len(grouped.area) > 0
            {% for trait in rows %}
                or len(list_distinct(
                    string_split(nullif(array_to_string({{ trait.attribute }}, '|'), ''), '|')
                )) < {{ trait.census_classes or 4 }}
            {% endfor %}
        ) is true as lacks_labels,
        (
            lacks_labels
            or grouped.block = 'sesso_eta_stranieri'
            or len(grouped.sesso) = 1
            or list_min(grouped.edges) > 0
            or list_max(grouped.edges) <= 65
        ) is true
        and (grouped.total < 0.98 * census.residenti) is not false as partial,
        unlike.comune is not null and not lacks_labels as unlike_the_census,
        -- A table by single years has no row for an age that nobody has.
        if(len(grouped.edges) > 50, range(102), grouped.edges) as ages
    from grouped
    left join census on grouped.comune = census.comune
    left join unlike_the_census as unlike
        on
            grouped.comune = unlike.comune
            and grouped.file_id = unlike.file_id
            and grouped.block = unlike.block
            and grouped.reference_date is not distinct from unlike.reference_date
),

tables as (
    select
        *,
        block in ('sesso_eta', 'sesso_eta_stato_civile', 'sesso_eta_cittadinanza') as of_everyone,
        max(total) over file as file_total,
        case
            when origin != 'census' then max(total) filter (where not partial) over file
            when of_everyone then total
            else max(total) filter (where of_everyone and origin = 'census') over day
        end as people,
        count(distinct block) filter (
            where origin = 'census' and not regexp_matches(block, '^(sesso_eta($|_stato)|eta_)')
        ) over day as census_tables
    from described
    window
        file as (partition by comune, file_id, reference_date, resolution),
        day as (partition by comune, reference_date)
)

select
    comune,
    'people' as kind,
    concat_ws(
        '|'
        {% for attribute in attributes %}
            , if(len({{ attribute }}) > 0, '{{ attribute }}', null)  -- noqa: LT04
        {% endfor %}
    ) as traits,
    concat_ws(
        '|',
        if(by_zone, 'zona', null),
        if(len(ages) > 0, 'eta', null),
        if(len(sesso) > 0, 'sesso', null),
        nullif(traits, '')
    ) as part,
    len(ages) as age_classes,
    block as name,
    file_id,
    reference_date,
    origin,
    list_position(['comune', 'provincia', 'regione', 'italia'], resolution) - 1 as width,
    total,
    people,
    list_sort(
        list_transform(ages, lambda age: 'eta=' || age)
        {% for attribute in ["sesso"] + attributes %}
            || list_transform({{ attribute }}, lambda label: '{{ attribute }}=' || label)
        {% endfor %}
    ) as classes,
    zones,
    sum_of,
    partial,
    lacks_labels,
    unlike_the_census,
    case
        when resolution != 'comune' or not by_sex_and_age or sum_of is not null then null
        when origin = 'set' then if(total >= 0.98 * file_total, 'constraints', null)
        when origin = 'sections' then if(block = 'sezioni_sesso_eta', 'sections', null)
        when origin = 'packaged' then 'census'
        when of_everyone then 'register'
    end as base_kind,
    (by_zone or origin = 'sections') and {{ is_an_extract("total", "census_residents") }}
        as extract,
    if(base_kind = 'register', census_tables, 0) as census_tables,
    -- Of a file's blocks by sex and age, the best base comes last in this order.
    [
        whole::int,
        by_zone::int,
        (traits = '')::int,
        len(ages)::int,
        (origin != 'set' and len(stato_civile) > 0)::int
    ] as fineness
from tables
-- Schools and workplaces lie in the sections of comuni that are not being built.
union all by name
select
    sections.comune,
    'people' as kind,
    '' as part,
    'sezioni_sesso_eta' as name,
    sections.file_id,
    files.reference_date,
    'sections' as origin,
    false as partial,
    'sections' as base_kind,
    sum(sections.residenti) as total,
    {{ is_an_extract("total", "max(comuni.residenti)") }} as extract
from {{ ref('stg_italy_sections') }} as sections
inner join {{ ref('raw_files') }} as files on sections.file_id = files.file_id
left join {{ ref('stg_italy_comuni') }} as comuni on sections.comune = comuni.comune
where
    sections.comune in (select shapes.comune from {{ ref('stg_geometry') }} as shapes)
    and not {{ in_scope("sections.comune") }}
group by sections.comune, sections.file_id, files.reference_date
