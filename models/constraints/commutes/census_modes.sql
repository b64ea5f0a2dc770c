{{ config(materialized="work_table") }}

select modes.*
from {{ ref('stg_commute_modes') }} as modes
semi join {{ chosen("modes") }} as chosen
    on modes.comune = chosen.comune and modes.file_id = chosen.file_id
