{% set person %}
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
{% endset %}

-- A join loses the rows' order, so only those of a surveyed region pay for it and for a sort.
with unsurveyed as (
    select
        *,
        {% for name in answers() + ["donor_anno", "firma"] %}
            null as {{ name }}{{ "," if not loop.last }}
        {% endfor %}
    from {{ residents() }}
    where pool is null
),

surveyed as (
    select {{ person }}
    from {{ residents() }}
    left join {{ ref('survey_donors') }} using (pool, donor_id)  -- noqa: ST07
    where pool is not null
    order by comune, id_pubblico
)

select {{ person }} from unsurveyed
union all
select * from surveyed
