{% set attributes = ["sesso"] + traits() + ["area"] %}

with blocks as materialized (
    select
        cells.comune,
        cells.block,
        cells.role,
        cells.is_base,
        files.source_id,
        any_value(cells.resolution order by cells.resolution desc) as resolution,
        bool_and(cells.whole and cells.met) as exact,
        {% for attribute in attributes %}
            count(distinct cells.{{ attribute }}) as {{ attribute }},
        {% endfor %}
        count(distinct cells.zona) as zona,
        count(distinct cells.eta_min) as eta,
        count(distinct cells.eta_min) filter (where cells.eta_min = cells.eta_max) as eta_anni
    from {{ ref('cell_counts') }} as cells
    inner join {{ ref('raw_files') }} as files on cells.file_id = files.file_id
    where cells.target > 0 or cells.block not in ('eta_istruzione', 'eta_condizione')
    group by all
),

informing as (
    unpivot blocks
    on zona, eta, eta_anni, {{ attributes | join(", ") }}
    into name attribute value classes
),

-- One class alone, such as the employed, does not make an attribute exact.
best as (
    select
        comune,
        attribute,
        source_id,
        resolution,
        case
            when role = 'borrowed' then 'borrowed'
            when exact and (classes > 1 or attribute = 'zona') then 'exact'
            else 'fitted'
        end as guarantee,
        case
            when role = 'borrowed' then 'shares of another date or area, from '
            when classes = 1 and attribute != 'zona' then 'one class is published, in '
            else classes || ' classes published in '
        end || block as note
    from informing
    -- The children's blocks only restate that they are too young for a title or a job.
    where classes > 0 and not (classes = 1 and block in ('eta_istruzione', 'eta_condizione'))
    qualify
        row_number() over (
            partition by comune, attribute
            order by
                role desc, exact and classes > 1 desc,
                list_position(['sezione', 'zona', 'comune'], resolution) asc nulls last,
                is_base desc, classes desc, block asc
        ) = 1
),

wanted as (
    select
        bases.*,
        files.source_id,
        bases.base_kind = 'sections' as has_sections,
        bases.comune in (select zones.comune from {{ ref('chosen_zones') }} as zones) as has_zones,
        unnest([
            {% for attribute in attributes %}
                '{{ attribute }}',
            {% endfor %}
            'zona', 'sezione', 'eta', 'eta_anni'
        ]) as attribute
    from {{ ref('comune_bases') }} as bases
    inner join {{ ref('raw_files') }} as files on bases.file_id = files.file_id
),

-- What holds for an attribute that no block speaks of.
defaults as (
    select
        *,
        case
            when attribute = 'sezione' and has_sections then 'exact'
            when attribute = 'zona' and has_sections and has_zones then 'exact'
            when attribute in ('zona', 'sezione', 'area') then 'absent'
            when attribute = 'eta_anni' then 'fitted'
            else 'model'
        end as guarantee
    from wanted
)

select
    defaults.comune,
    defaults.attribute,
    coalesce(
        best.source_id, if(defaults.guarantee in ('exact', 'fitted'), defaults.source_id, null)
    ) as source_id,
    coalesce(best.resolution, case
        when defaults.guarantee not in ('exact', 'fitted') then null
        when defaults.has_sections then 'sezione'
        else 'comune'
    end) as resolution,
    coalesce(best.guarantee, defaults.guarantee) as guarantee,
    coalesce(best.note, case
        when defaults.guarantee = 'exact' then 'the section table'
        when defaults.guarantee = 'fitted' then 'a smooth curve inside the published age classes'
        when defaults.attribute = 'zona' and defaults.has_sections
            then 'its sections have no zones; `animarium import` a look-up to add them'
        else
            case
                when defaults.guarantee != 'model' then ''
                when defaults.attribute in (
                    select shifts.attribute from {{ ref('place_shifts') }} as shifts
                    where shifts.comune = defaults.comune
                ) then 'modelled from the province, size and ages of the comune; '
                else 'the prior alone; '
            end
            || '`animarium fetch ' || defaults.comune || '` brings its source'
    end) as note
from defaults
left join best on defaults.comune = best.comune and defaults.attribute = best.attribute
