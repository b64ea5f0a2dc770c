{#
    Work tables and views are replaced in one statement. dbt's own materializations go through a
    copy and two renames, which costs more than most of these models do.
#}
{% materialization view, adapter="duckdb" %}
    {% do make_way_for("view") %}
    {% call statement("main", auto_begin=false) -%}
        create or replace view {{ this }} as ({{ compiled_code }}
        )
    {%- endcall %}
    {{ return({"relations": [this.incorporate(type="view")]}) }}
{% endmaterialization %}

{% materialization table, adapter="duckdb", supported_languages=["sql", "python"] %}
    {% do make_way_for("table") %}
    {% call statement("main", language=model["language"], auto_begin=false) -%}
        {%- if model["language"] == "python" -%}
            {{- create_table_as(false, this, compiled_code, "python") }}
        {%- else -%}
            create or replace table {{ this }} as ({{ compiled_code }}
            )
        {%- endif -%}
    {%- endcall %}
    {{ return({"relations": [this.incorporate(type="table")]}) }}
{% endmaterialization %}

{% macro make_way_for(kind) %}
    {% set existing = load_cached_relation(this) %}
    {% if existing is not none and (model["language"] == "python" or existing.type != kind) %}
        {% do run_query("drop " ~ existing.type ~ " " ~ existing) %}
    {% endif %}
{% endmacro %}
