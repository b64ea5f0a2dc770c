{{ config(materialized="work_table") }}

select
    taxes.*,
    chosen.days_apart
from {{ ref('stg_tax_incomes') }} as taxes
inner join {{ chosen("incomes") }} as chosen
    on
        taxes.comune = chosen.comune
        and taxes.file_id = chosen.file_id
        and taxes.anno = year(chosen.reference_date)
        and (taxes.cap is not null) = chosen.partial
where taxes.comune in (select bases.comune from {{ ref('comune_bases') }} as bases)
