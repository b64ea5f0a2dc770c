{{ config(materialized="work_table") }}

with counts as (
    select * exclude (nome, sezione, asc1, asc2, asc3, basi) from {{ ref('stg_sections') }}
),

-- A column that some section lacks has no sum.
sums as (
    select
        comune,
        file_id,
        if(
            count(columns(* exclude (comune, file_id))) = count(*),
            sum(columns(* exclude (comune, file_id))),
            null
        )::decimal(18, 4) as "\0"  -- noqa: RF05
    from counts
    group by comune, file_id
),

cells as (
    unpivot sums on columns(* exclude (comune, file_id)) into name colonna value n
)

select
    cells.*,
    files.reference_date
from cells
inner join {{ ref('raw_files') }} as files on cells.file_id = files.file_id
