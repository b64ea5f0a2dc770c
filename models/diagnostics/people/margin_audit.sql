{{ config(materialized="work_table") }}

{% set rows = seed_rows("traits") %}
{% set attributes = rows | selectattr("census_classes") | map(attribute="attribute") | list %}

with cells as (
    select * from {{ ref('constraint_cells') }}
    where role = 'own'
),

-- Blocks that count everyone from some age up: the others share no margin.
partitions as (
    select
        cells.comune,
        cells.block,
        coalesce(min(cells.eta_min), 0) as youngest
    from cells
    inner join {{ ref('comune_bases') }} as bases on cells.comune = bases.comune
    group by cells.comune, cells.block, bases.residenti
    having
        abs(sum(cells.n) - bases.residenti) < 1
        or (
            coalesce(max(cells.eta_max), 100) = 100
            and count(cells.area) = 0
            -- A full grid: a block that lists other classes at each age leaves people out.
            and count(*) = 1
            {% for attribute in ["zona", "sesso", "eta_min"] + attributes %}
                * greatest(count(distinct cells.{{ attribute }}), 1)
            {% endfor %}
            and (count(cells.zona) = 0 or bool_and(cells.origin = 'sections'))
            {% for trait in rows %}
                and count(distinct cells.{{ trait.attribute }})
                not between 1 and {{ (trait.census_classes or 1000) - 1 }}
            {% endfor %}
        )
),

counted as (
    select
        cells.* exclude (n),
        cells.n::decimal(18, 4) as n,
        partitions.youngest
    from cells
    inner join partitions on cells.comune = partitions.comune and cells.block = partitions.block
),

-- "Aged x and over" can be compared however the blocks cut the ages.
margins as (
    select
        comune,
        block,
        concat_ws(', ', sesso, coalesce(eta_min, 0) || '+') as margin,
        sum(sum(n)) over (
            partition by comune, block, sesso order by coalesce(eta_min, 0) desc
        ) as n
    from counted
    group by comune, block, sesso, eta_min
    {% for attribute in attributes %}
        union all
        select
            comune,
            block,
            concat_ws(', ', {{ attribute }}, youngest || '+') as margin,
            sum(n) as n
        from counted
        where {{ attribute }} is not null
        group by all
    {% endfor %}
)

select
    comune,
    margin,
    min_by(block, (n, block)) as lowest_block,
    min(n)::double as lowest,
    max_by(block, (n, block)) as highest_block,
    max(n)::double as highest
from margins
group by all
having count(*) > 1
