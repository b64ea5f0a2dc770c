-- A join loses the rows' order, so only those of a surveyed region pay for it and for a sort.
with people as (
    select * from {{ residents() }}
    where pool is null
    union all by name
    (
        select
            surveyed.*,
            donors.{{ answers() | join(", donors.") }},
            donors.donor_anno,
            donors.firma
        from {{ residents() }} as surveyed
        left join {{ ref('survey_donors') }} as donors
            on surveyed.pool = donors.pool and surveyed.donor_id = donors.donor_id
        where surveyed.pool is not null
        order by surveyed.comune, surveyed.persona
    )
)

select
    comune,
    {{ uid() }} as uid,
    zona,
    {% for name in ["sesso", "eta"] + traits() %}
        {{ name }}::varchar as {{ name }},
    {% endfor %}
    sezione,
    eta_anni,
    area::varchar as area,
    paese,
    {% for name in answers() %}
        {{ name }}::float as {{ name }},
    {% endfor %}
    donor_id,
    donor_anno::smallint as donor_anno,
    cella_avq,
    via,
    civico,
    lon,
    lat,
    indirizzo_fonte,
    firma::int as firma,
    persona as id_pubblico,
    nucleo_pubblico,
    lon_pubblica,
    lat_pubblica
from people
