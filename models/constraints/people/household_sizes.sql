{{ config(materialized="work_table") }}

select * from {{ ref('section_household_sizes') }}
union all by name
select * from {{ ref('comune_household_sizes') }}
