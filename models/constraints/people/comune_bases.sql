{{ config(materialized="work_table") }}

select
    scope.* exclude (scope.problem, scope.overlap, scope.files),
    scope.regione as pool,
    bases.base_kind,
    bases.file_id,
    bases.reference_date,
    round(bases.total)::int as residenti
from {{ ref('scope') }} as scope
inner join {{ ref('chosen_sources') }} as bases on scope.comune = bases.comune and bases.is_base
where scope.problem is null and scope.overlap is null
