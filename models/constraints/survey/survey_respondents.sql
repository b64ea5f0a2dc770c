with waves as (
    select
        *,
        sum(weight) over (partition by fictional, anno) as wave_weight,
        sum(weight) over (partition by pool, anno)
        / sum(respondents) over (partition by pool, anno) as mean_weight
    from {{ ref('survey_waves') }}
),

universes as (
    select map(list(variable), list(eta_min)) as first_age
    from {{ ref('avq_variables') }}
),

respondents as (
    select * from {{ ref('stg_survey') }}
)

select
    respondents.* exclude ({{ answers() | join(", ") }}),
    {% for variable in answers() -%}
        if(
            respondents.eta_min >= universes.first_age['{{ variable }}'],
            respondents.{{ variable }}, null
        ) as {{ variable }},
    {% endfor -%}
    waves.fictional,
    waves.usable,
    respondents.coefin / waves.wave_weight as peso,
    respondents.coefin / waves.mean_weight as peso_regione
from respondents
inner join waves
    on
        respondents.file_id = waves.file_id
        and respondents.anno = waves.anno
        and respondents.regmf is not distinct from waves.regmf
cross join universes
