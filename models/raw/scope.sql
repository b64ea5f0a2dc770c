{{ config(materialized="work_table") }}

with provinces as (
    select
        regione,
        nome_regione,
        unnest(string_split(province, '|')) as provincia
    from {{ ref('regions') }}
)

select
    selection.comune,
    selection.nome,
    selection.comune[:3] as provincia,
    if(selection.fictional, '99', provinces.regione) as regione,
    if(selection.fictional, 'Regione fittizia', provinces.nome_regione) as nome_regione,
    selection.fictional,
    selection.replicate,
    selection.draw,
    selection.fingerprint,
    selection.digest,
    selection.kept,
    selection.files,
    selection.problem,
    selection.overlap
from {{ ref('selection') }} as selection
left join provinces on selection.comune[:3] = provinces.provincia
where selection.due
