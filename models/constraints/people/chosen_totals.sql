{{ config(materialized="work_table") }}

with counts as (
    select
        totals.* exclude (totals.cells),
        chosen.role,
        chosen.days_apart,
        chosen.scale,
        unnest(totals.cells) as cell
    from {{ ref('candidate_totals') }} as totals
    inner join {{ chosen("totals") }} as chosen
        on
            totals.comune = chosen.comune
            and totals.measure = chosen.part
            and totals.file_id = chosen.file_id
            and totals.reference_date = chosen.reference_date
    where totals.comune in (select bases.comune from {{ ref('comune_bases') }} as bases)
)

select
    comune,
    measure,
    struct_extract(cell, 'sesso') as sesso,
    reference_date,
    days_apart,
    file_id,
    residents_file_id,
    role,
    round(struct_extract(cell, 'n') * if(role = 'own', 1, scale), 2)::decimal(18, 4) as n
from counts
