{# The zone, in constraints, of the sections that a look-up lacks. #}
{% macro no_zone() -%}
    '(senza zona)'
{%- endmacro %}

{% macro age_label(youngest, oldest) -%}
    case
        when {{ oldest }} = 100 then {{ youngest }} || '+'
        when {{ youngest }} = {{ oldest }} then {{ youngest }}::varchar
        else {{ youngest }} || '-' || {{ oldest }}
    end
{%- endmacro %}

{# Whether a cell takes a person in. NULL in a cell is every class; `a|b` is either. #}
{% macro takes_in(cell, person, attributes) -%}
    {{ person }}.eta_anni
    between coalesce({{ cell }}.eta_min, 0) and coalesce({{ cell }}.eta_max, 100)
    {%- for attribute in attributes %}
    and (
        {{ cell }}.{{ attribute }} is null
        or list_contains(string_split({{ cell }}.{{ attribute }}, '|'), {{ person }}.{{ attribute }})
    )
    {%- endfor %}
{%- endmacro %}

{# Text as a SQL string. #}
{% macro literal(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{# Staging keeps only the comuni that are being built. #}
{% macro in_scope(column) -%}
    {{ column }} in (select scope.comune from {{ ref("scope") }} as scope)
{%- endmacro %}

{% macro is_fictitious(section) -%}
    regexp_full_match({{ section }}, '\d*(777777|888888|999999)\d')
{%- endmacro %}
