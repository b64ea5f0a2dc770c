{{ config(materialized="work_view") }}

with cells as (
    select
        cells.*,
        abs(sum(cells.n) over (partition by cells.comune, cells.block) - bases.residenti) < 1
            as covers_everyone
    from {{ ref('constraint_cells') }} as cells
    inner join {{ ref('comune_bases') }} as bases on cells.comune = bases.comune
)

select
    comune,
    -- Blocks are followed in the order of their names, and the nearest in time has the last word.
    printf('%s %05d %s', role, 99999 - days_apart, block) as block,
    if(resolution in ('provincia', 'regione', 'italia'), 'wider', role) as role,
    share_group,
    sesso,
    eta_min,
    eta_max,
    {{ traits() | join(", ") }},
    area,
    round(sum(n), 2) as n
from cells
where zona is null or (role = 'own' and (origin = 'sections' or covers_everyone))
group by all
union all by name
-- A constraint set's blocks may each cut the ages differently, and all shape the pyramid.
select
    comune,
    'ages of ' || block as block,
    role,
    sesso,
    eta_min,
    eta_max,
    round(sum(n), 2) as n
from cells
where origin = 'set' and role = 'own' and covers_everyone and not is_base and eta_min is not null
group by all
