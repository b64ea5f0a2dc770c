{# The tables of one kind that `chosen_sources` has taken. #}
{% macro chosen(kind) -%}
    (select * from {{ ref("chosen_sources") }} where kind = '{{ kind }}' and role is not null)
{%- endmacro %}

{# Whether a table by section or zone has too few people to be of the whole comune. #}
{% macro is_an_extract(people, census) -%}
    ({{ people }} < 0.8 * {{ census }} - 20) is true
{%- endmacro %}

{# A zone's name as people spell it alike: `Quartiere Sant'Orsola` is `S. ORSOLA`, and `01` is `1`. #}
{% macro zone_key(name) -%}
    regexp_replace(regexp_replace(regexp_replace(regexp_replace(
        replace(lower(strip_accents({{ name }})), '_', ' '),
        '^\W*(quartiere|circoscrizione|municipio|frazione|zona|area)\W+(\w)', '\2'),
        '\b(san|sant|santa|santo)\b', 's', 'g'),
        '[^\pL\pN]', '', 'g'),
        '^0+(\d)', '\1')
{%- endmacro %}
