{{ config(materialized="work_table") }}

with cells as (
    select
        comune,
        file_id,
        case when is_base then 'conteggi_base' when role = 'own' then 'vincoli' else 'quote' end
            as uso,
        max(reference_date) as reference_date,
        array_to_string(list_sort(list(distinct subject)), ', ') as attributes
    from {{ ref('constraint_cells') }}
    group by all
),

uses as (
    select
        comune,
        file_id,
        uso
    from cells
    union
    select
        comune,
        lookup_file_id as file_id,
        'zone' as uso
    from {{ ref('chosen_sections') }}
    union
    select
        comune,
        file_id,
        'zone' as uso
    from {{ ref('chosen_zones') }}
    -- The residents that a borrowed total is a share of.
    union
    select
        totals.comune,
        totals.residents_file_id as file_id,
        'quote' as uso
    from {{ ref('chosen_totals') }} as totals
    semi join {{ ref('constraint_cells') }} as cells
        on totals.comune = cells.comune and totals.file_id = cells.file_id
    union by name
    select * from {{ ref('uses_households') }}
    union by name
    select * from {{ ref('uses_places') }}
    union by name
    select * from {{ ref('uses_countries') }}
    union by name
    select * from {{ ref('uses_answers') }}
    union by name
    select * from {{ ref('uses_commutes') }}
    union by name
    select * from {{ ref('uses_incomes') }}
),

-- A file may hold several years.
chosen as (
    select
        comune,
        file_id,
        min_by(reference_date, (kind, rank)) as reference_date
    from {{ ref('chosen_sources') }}
    where role is not null
    group by all
)

select
    uses.comune,
    uses.file_id,
    files.source_id,
    files.name as file,
    files.sha256,
    uses.uso,
    files.imported as importato,
    coalesce(cells.reference_date, chosen.reference_date, files.reference_date) as data_riferimento,
    if(uses.uso = 'quote', cells.attributes, null) as quote,
    list_contains(files.usabile_per, uses.uso)
    and not list_contains(files.non_usabile_per, uses.uso) as allowed
from uses
inner join {{ ref('raw_files') }} as files on uses.file_id = files.file_id
left join cells
    on uses.comune = cells.comune and uses.file_id = cells.file_id and uses.uso = cells.uso
left join chosen on uses.comune = chosen.comune and uses.file_id = chosen.file_id
