{#
    The rows of a raw table that serve the comuni being built, as its source declares. Fingerprints
    follow the same declaration, so no model may read a raw table in any other way.
#}
{% macro served(name, nearby=false) -%}
    {%- set table, scope = source("raw", name), ref("scope") -%}
    {%- set reach = graph.sources["source.animarium.raw." ~ name].meta if execute else {} -%}
    {%- if execute and ("serves" not in reach or nearby and not reach.nearby) -%}
        {%- do exceptions.raise_compiler_error("raw." ~ name ~ " is not declared to serve this") -%}
    {%- endif -%}
    {%- if nearby or reach.serves == "nation" -%}
        {{ table }}
    {%- else -%}
        {%- set keys = "unnest([comune, provincia, regione, 'IT'])" if reach.serves == "area" -%}
        (from {{ table }} where {{ reach.key }} in (select {{ keys or "comune" }} from {{ scope }}))
    {%- endif -%}
{%- endmacro %}
