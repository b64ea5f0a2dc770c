{# A figure per comune that changes if any row of the residents' tables does. #}
{% macro checksums(population, members) -%}
    select
        comune,
        sum(checksum) as checksum
    from (
        select comune, hash(person) as checksum from {{ population }} as person
        union all
        select comune, hash(member) as checksum from {{ members }} as member
    )
    group by comune
{%- endmacro %}
