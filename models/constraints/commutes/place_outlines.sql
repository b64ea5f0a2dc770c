{{ config(materialized="work_view") }}

select * from {{ ref('section_outlines') }}
union all by name
select
    comuni.comune,
    comuni.wkb,
    bases.total::bigint as residenti,
    comuni.file_id
from {{ ref('stg_italy_comuni') }} as comuni
left join {{ chosen("people") }} as bases
    on comuni.comune = bases.comune and bases.base_kind = 'sections'
