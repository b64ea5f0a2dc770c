{{ config(materialized="view") }}

select * exclude (report) from {{ ref('ring_households') }}
where persona is not null
union all by name
select * exclude (drawn_cells) from {{ ref('placed_residents') }}
where {{ passed_over_by("ring_households") }}
