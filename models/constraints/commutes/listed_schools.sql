{{ config(materialized="work_table") }}

with editions as (
    select
        comuni.comune,
        schools.*
    from {{ ref('stg_schools') }} as schools
    inner join {{ ref('stg_italy_comuni') }} as comuni on schools.catastale = comuni.catastale
    semi join {{ chosen("schools") }} as chosen
        on
            comuni.comune[:3] = chosen.comune
            and schools.statale::varchar = chosen.part
            and schools.file_id = chosen.file_id
    where (select bool_or(not bases.fictional) from {{ ref('comune_bases') }} as bases)
),

counts as (
    select pupils.*
    from {{ ref('stg_school_pupils') }} as pupils
    inner join {{ chosen("pupils") }} as chosen on pupils.file_id = chosen.file_id
    qualify row_number() over (partition by pupils.codice order by chosen.rank) = 1
)

select
    editions.comune,
    editions.codice,
    editions.tipo,
    editions.statale,
    editions.indirizzo,
    counts.alunni,
    editions.file_id,
    counts.file_id as pupils_file_id
from editions
left join counts on editions.codice = counts.codice
-- A school that became a state school may be in both registers.
qualify row_number() over (
    partition by editions.codice order by editions.statale desc, editions.comune asc
) = 1
