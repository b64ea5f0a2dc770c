{{ config(materialized="view") }}

select * exclude (report) from {{ ref('ring_sections') }}
where persona is not null
union all by name
select * exclude (report) from {{ ref('ring_people') }}
where persona is not null and {{ passed_over_by("ring_sections") }}
