{{ config(materialized='ephemeral') }}

select
    bases.comune,
    waves.file_id,
    'risposte' as uso
from {{ ref('comune_bases') }} as bases
inner join {{ ref('survey_waves') }} as waves on bases.pool = waves.pool
where waves.usable
union distinct
select
    comune,
    file_id,
    'paesi' as uso
from {{ ref('country_counts') }}
union distinct
select
    comune,
    unnest(list_distinct([file_id, codebook_id])) as file_id,
    'paesi' as uso
from {{ ref('country_shapes') }}
