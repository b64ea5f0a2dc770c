{# A table of the store, which holds this build's rows once the model `release` has run. #}
{% macro stored(name) -%}
    {%- do ref("release") -%}
    store.{{ name }}
{%- endmacro %}

{#
    Whether any comune of this run keeps its people. Only then do the rings look in the store, as an
    incremental model looks at `this`.
#}
{% macro any_kept() %}
    {% set scope = load_relation(ref("scope")) %}
    {% if not execute or scope is none %}{{ return(false) }}{% endif %}
    {% set query = "from (from " ~ scope ~ " union all by name select false as kept) where kept" %}
    {{ return(run_query(query ~ " limit 1").rows | length > 0) }}
{% endmacro %}

{# The hook by which `ring_residents` takes from the store those whose people have not changed. #}
{% macro add_kept_residents() %}
    {% set bases = ref("comune_bases") %}
    {% if any_kept() %}
        insert into {{ this }} by name
        select
            people.* exclude (uid, id_pubblico, donor_anno, firma, {{ answers() | join(", ") }}),
            people.id_pubblico as persona,
            people.uid[8:]::int as numero,
            if(comune in (select comune from store.diag_donors), bases.pool, null) as pool,
            members.id_nucleo,
            members.ruolo,
            homes.tipo as tipo_nucleo
        from store.population as people
        inner join {{ bases }} as bases using (comune)
        inner join store.household_members as members using (comune, uid)
        left join store.households as homes using (comune, id_nucleo)
        where bases.kept
        order by comune, persona
    {% endif %}
{% endmacro %}
