with reached as (
    select distinct
        comune,
        destinazione
    from {{ ref('commuter_counts') }}
),

schools as (
    select distinct
        comune,
        unnest([file_id, pupils_file_id]) as file_id
    from {{ ref('listed_schools') }}
),

grounds as (
    select
        comune,
        file_id,
        'geometria' as uso
    from {{ ref('section_outlines') }}
    union
    select
        comune,
        file_id,
        'indirizzi' as uso
    from {{ ref('place_doors') }}
    union all
    select
        comune,
        file_id,
        'geometria' as uso
    from {{ ref('stg_italy_comuni') }}
    union all
    select
        comune,
        file_id,
        'quote' as uso
    from {{ ref('stg_italy_ages') }}
    union all
    select
        comune,
        file_id,
        'sedi' as uso
    from schools
    where file_id is not null
)

select
    flows.comune,
    flows.file_id,
    'spostamenti' as uso
from {{ ref('published_flows') }} as flows
where {{ in_scope("flows.comune") }}
union
select
    comune,
    file_id,
    'spostamenti' as uso
from {{ ref('census_modes') }}
union
select
    reached.comune,
    grounds.file_id,
    grounds.uso
from reached
inner join grounds on reached.destinazione = grounds.comune
