{# A folder's schema is named as it stands, so that `main` holds only what users query. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
