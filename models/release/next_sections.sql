with residents as (
    select
        comune,
        sezione,
        count(*) as residenti
    from {{ residents() }}
    group by all
)

select
    sections.comune,
    sections.sezione,
    sections.zona,
    sections.fictitious,
    coalesce(residents.residenti, 0)::int as residenti,
    [sections.PF3, sections.PF4, sections.PF5, sections.PF6, sections.PF7, sections.PF8]
        as famiglie,
    geometry.wkb
from {{ ref('chosen_sections') }} as sections
left join residents on sections.comune = residents.comune and sections.sezione = residents.sezione
left join {{ ref('chosen_geometry') }} as geometry
    on sections.comune = geometry.comune and sections.sezione = geometry.sezione
order by sections.comune, sections.sezione
