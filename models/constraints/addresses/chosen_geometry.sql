{{ config(materialized="work_table") }}

select *
from {{ ref('section_outlines') }}
where comune in (select sections.comune from {{ ref('chosen_sections') }} as sections)
