{#
    Materializations for work relations, which nobody reads while they are being made. dbt's own
    build aside, rename twice and drop, which takes longer than most of our queries.
#}
{% materialization work_table, adapter="duckdb", supported_languages=["sql", "python"] %}
    {% do drop_unless("table" if model.language == "sql") %}
    {% call statement("main", language=model.language, auto_begin=false) -%}
        {%- if model.language == "python" -%}
            {{ create_table_as(false, this, compiled_code, "python") }}
        {%- else -%}
            create or replace table {{ this }} as {{ compiled_code }}
        {%- endif -%}
    {%- endcall %}
    {% for hook in post_hooks if render(hook.sql) | trim %}
        {% do run_query(render(hook.sql)) %}
    {% endfor %}
    {{ return({"relations": [this.incorporate(type="table")]}) }}
{% endmaterialization %}

{% materialization work_view, adapter="duckdb" %}
    {% do drop_unless("view") %}
    {% call statement("main", auto_begin=false) -%}
        create or replace view {{ this }} as {{ compiled_code }}
    {%- endcall %}
    {{ return({"relations": [this.incorporate(type="view")]}) }}
{% endmaterialization %}

{% macro drop_unless(kind) %}
    {% set existing = load_cached_relation(this) %}
    {% if existing and existing.type != kind %}
        {% do run_query("drop " ~ existing.type ~ " if exists " ~ this) %}
    {% endif %}
{% endmacro %}
