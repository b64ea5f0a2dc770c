{{ config(materialized="work_table") }}

{% set attributes = ["zona", "sesso", "eta_anni"] + traits() + ["area"] %}

with cells as (
    select * from {{ ref('constraint_cells') }}
),

-- A cell is a set of categories: list its combinations, with NULL for what it sums over.
atoms as materialized (
    with by_zona as (
        select
            * exclude (zona),
            unnest(coalesce(zona, [null])) as zona
        from cells
    ),

    {% for attribute in attributes[1:] %}
        by_{{ attribute }} as (
            {% if attribute == "eta_anni" %}
                select
                    *,
                    unnest(coalesce(range(eta_min, eta_max + 1), [null]))::smallint as eta_anni
            {% else %}
                select
                    * exclude ({{ attribute }}),
                    unnest(coalesce(string_split({{ attribute }}, '|'), [null])) as {{ attribute }}
            {% endif %}
            from by_{{ attributes[loop.index0] }}
        ){{ "," if not loop.last }}
    {% endfor %}

    select
        comune,
        cell,
        {% for attribute in attributes %}
            {{ attribute }},
        {% endfor %}
        0
        {% for attribute in attributes %}
            + if({{ attribute }} is null, 0, {{ 2 ** loop.index0 }})
        {% endfor %} as shape
    from by_area
),

shapes as (
    select distinct
        comune,
        shape
    from atoms
),

margins as (
    select
        shapes.comune,
        shapes.shape,
        {% for attribute in attributes %}
            if(shapes.shape & {{ 2 ** loop.index0 }} = 0, null, profiles.{{ attribute }})
                as {{ attribute }},
        {% endfor %}
        sum(profiles.n) as n
    from {{ ref('resident_profiles') }} as profiles
    inner join shapes on profiles.comune = shapes.comune
    group by all
),

recount as (
    select
        atoms.comune,
        atoms.cell,
        sum(margins.n) as drawn
    from atoms
    inner join margins
        on
            atoms.comune = margins.comune
            and atoms.shape = margins.shape
            {% for attribute in attributes %}
                and atoms.{{ attribute }} is not distinct from margins.{{ attribute }}
            {% endfor %}
    group by all
),

counted as (
    select
        cells.*,
        reported.fitted,
        reported.drawn as reported,
        coalesce(recount.drawn, 0)::int as drawn,
        cells.role = 'own'
        and bool_and(cells.n = round(cells.n)) over (partition by cells.comune, cells.block)
            as whole
    from cells
    inner join {{ ref('reported_cells') }} as reported
        on cells.comune = reported.comune and cells.cell = reported.cell
    left join recount on cells.comune = recount.comune and cells.cell = recount.cell
)

select
    * exclude (n),
    if(share_group is null, n, coalesce(round(
        n * sum(drawn) over shares / nullif(sum(n::decimal(18, 4)) over shares, 0), 2
    ), 0)) as target,
    case
        when role = 'borrowed' then null
        when whole or n = 0 then drawn = n
        else abs(drawn - n) <= 2
    end as met
from counted
window shares as (partition by comune, block, share_group)
