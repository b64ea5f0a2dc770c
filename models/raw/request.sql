{{ config(materialized="work_table") }}

{% set given = [] %}
{% for name in build_settings() %}
    {% if var(name, none) is not none %}
        {% do given.append((name, var(name))) %}
    {% endif %}
{% endfor %}
{# A run that stops short of publishing is for looking at work tables, so it skips no comune. #}
{% set refresh = invocation_args_dict.get("full_refresh")
    or "model.animarium.release" not in selected_resources %}

select
    {{ literal(dict(given) | tojson) }} as variables,
    {{ literal(invocation_args_dict.get("select", []) | tojson) }} as selected,
    {{ literal(invocation_args_dict.get("exclude", []) | tojson) }} as excluded,
    {{ "true" if refresh else "false" }} as refresh,
    -- With no date, each comune is built at that of its best base.
    null::date as wanted_date,
    '{{ own_gates_checksum() }}' as own_gates
