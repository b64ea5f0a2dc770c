{# The rows that a mart is about to receive, for the comuni of this build. #}
{% macro pending(mart) -%}
    pending.{{ mart.identifier or mart }}
{%- endmacro %}
