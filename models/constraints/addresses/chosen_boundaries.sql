{{ config(materialized="work_table") }}

select
    comune,
    wkb,
    file_id
from {{ ref('stg_italy_comuni') }}
where comune in (select bases.comune from {{ ref('comune_bases') }} as bases)
