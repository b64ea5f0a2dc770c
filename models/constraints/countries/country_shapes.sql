{{ config(materialized="work_table") }}

with shapes as (
    select
        cells.*,
        files.source_id
    from {{ ref('stg_local_countries') }} as cells
    inner join {{ ref('raw_files') }} as files on cells.file_id = files.file_id
    semi join {{ chosen("local_countries") }} as chosen
        on
            cells.comune = chosen.comune
            and cells.file_id = chosen.file_id
            and coalesce(cells.parte, '') = chosen.part
            and cells.tier = -chosen.width
            and coalesce(cells.anno = year(chosen.reference_date), true)
    where cells.comune in (select bases.comune from {{ ref('comune_bases') }} as bases)
),

codebook as (
    select codes.*
    from {{ ref('stg_country_codes') }} as codes
    semi join {{ chosen("country_codes") }} as chosen
        on codes.comune = chosen.comune and codes.file_id = chosen.file_id
)

select
    shapes.comune,
    shapes.luogo,
    coalesce(codebook.nome, shapes.paese) as paese,
    shapes.sesso,
    shapes.n,
    shapes.luogo_alias,
    shapes.tier,
    shapes.source_id,
    shapes.file_id,
    codebook.file_id as codebook_id
from shapes
left join codebook on shapes.comune = codebook.comune and shapes.paese = codebook.codice
