{#
    Work tables and views are replaced in one statement. dbt's own materializations go through a
    copy and two renames, which costs more than most of these models do.
#}
{% materialization view, adapter="duckdb" %}
    {{ return(replace_in_place("view")) }}
{% endmaterialization %}

{% materialization table, adapter="duckdb", supported_languages=["sql", "python"] %}
    {{ return(replace_in_place("table")) }}
{% endmaterialization %}

{% macro replace_in_place(kind) %}
    {% set relation = this.incorporate(type=kind) %}
    {% set existing = load_cached_relation(this) %}
    {% set is_python = model["language"] == "python" %}
    {% if existing is not none and (is_python or existing.type != kind) %}
        {% do run_query("drop " ~ existing.type ~ " " ~ existing) %}
    {% endif %}
    {% call statement("main", language=model["language"], auto_begin=false) -%}
        {%- if is_python -%}
            {{- create_table_as(false, relation, compiled_code, "python") }}
        {%- else -%}
            create or replace {{ kind }} {{ relation }} as ({{ compiled_code }}
            )
        {%- endif -%}
    {%- endcall %}
    {{ return({"relations": [relation]}) }}
{% endmacro %}
