{# Left to choose, DuckDB would hold the wide side of a join in memory, not the narrow one. #}
{{ config(
    pre_hook="set disabled_optimizers = 'build_side_probe_side'",
    post_hook="reset disabled_optimizers"
) }}

with classes as (
    select
        label,
        regexp_extract(label, '^\d+')::int as youngest
    from {{ ref('categories') }}
    where attribute = 'eta'
),

years as (
    select
        ages.age::smallint as eta_anni,
        max_by(classes.label, classes.youngest) as eta
    from range(101) as ages (age)
    inner join classes on ages.age >= classes.youngest
    group by all
),

numbers as (
    select * from {{ ref('ring_identifiers') }}
    where
        comune in (
            select runs.comune from {{ ref('ring_runs') }} as runs
            where runs.error is null
        )
),

answers as (
    select
        answers.comune,
        answers.persona,
        answers.donor_id,
        answers.cella_avq,
        bases.pool
    from {{ ref('ring_answers') }} as answers
    inner join {{ ref('comune_bases') }} as bases on answers.comune = bases.comune
)

select
    people.comune,
    numbers.uid,
    people.zona,
    people.sesso,
    years.eta,
    people.{{ traits() | join(", people.") }},
    people.sezione,
    people.eta_anni,
    coalesce(countries.area, people.area) as area,
    countries.paese,
    {% for variable in avq_columns().replace(',', ' ').split() %}
        donors.{{ variable }}::float as {{ variable }},
    {% endfor %}
    answers.donor_id,
    donors.donor_anno::smallint as donor_anno,
    answers.cella_avq,
    addresses.via,
    addresses.civico,
    addresses.lon,
    addresses.lat,
    addresses.indirizzo_fonte,
    donors.firma::int as firma,
    numbers.id_pubblico,
    numbers.nucleo_pubblico,
    addresses.lon_pubblica,
    addresses.lat_pubblica,
    people.id_nucleo,
    people.ruolo,
    people.tipo_nucleo,
    numbers.id_pubblico as persona
from {{ ref('housed_residents') }} as people
inner join numbers on people.comune = numbers.comune and people.persona = numbers.persona
left join {{ ref('ring_countries') }} as countries
    on people.comune = countries.comune and people.persona = countries.persona
left join {{ ref('ring_addresses') }} as addresses
    on people.comune = addresses.comune and people.persona = addresses.persona
left join answers on people.comune = answers.comune and people.persona = answers.persona
left join {{ ref('survey_donors') }} as donors
    on answers.pool = donors.pool and answers.donor_id = donors.donor_id
left join years on people.eta_anni = years.eta_anni
{% if any_kept() %}
    union all by name
    select
        people.*,
        members.id_nucleo,
        members.ruolo,
        homes.tipo as tipo_nucleo,
        people.id_pubblico as persona
    from store.population as people
    inner join store.household_members as members
        on people.comune = members.comune and people.uid = members.uid
    left join store.households as homes
        on members.comune = homes.comune and members.id_nucleo = homes.id_nucleo
    where {{ is_kept("people.comune") }}
{% endif %}
order by comune, id_pubblico  -- noqa: RF02
