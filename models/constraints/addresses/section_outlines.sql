with tables as (
    select chosen.* from {{ chosen("people") }} as chosen
    where chosen.base_kind = 'sections'
),

sections as (
    select sections.*
    from {{ ref('stg_italy_sections') }} as sections
    semi join tables on sections.comune = tables.comune and sections.file_id = tables.file_id
),

-- Each census reuses the numbers of the last for other places.
shapes as (
    select
        shapes.*,
        sections.residenti,
        chosen.rank
    from {{ ref('stg_geometry') }} as shapes
    inner join {{ chosen("outlines") }} as chosen
        on shapes.comune = chosen.comune and shapes.file_id = chosen.file_id
    left join sections on shapes.comune = sections.comune and shapes.sezione = sections.sezione
    where
        sections.sezione is not null
        or shapes.comune not in (select tables.comune from tables)
    qualify (shapes.basi != if(
        sections.sezione is null, max(shapes.basi) over (partition by shapes.comune), sections.basi
    )) is not true
)

select
    comune,
    sezione,
    wkb,
    residenti,
    file_id
from shapes
qualify row_number() over (partition by comune, sezione order by rank) = 1
