{#
    A mart. Its query becomes a view in the schema `pending`, and its table is only created or
    widened here: the model `release` moves a comune's rows into every mart in one transaction.
#}
{% materialization published, adapter="duckdb" %}
    {% call statement("main") %}
        create schema if not exists pending;
        create or replace view {{ pending(this) }} as ({{ sql }});
        create table if not exists {{ this }} as select * from {{ pending(this) }} limit 0
    {% endcall %}
    {% set added %}
        select column_name from (describe {{ pending(this) }})
        where column_name not in (select column_name from (describe {{ this }}))
    {% endset %}
    {% if run_query(added) | length %}
        {# Not `add column`, which appends: a row's checksum depends on the order of its columns. #}
        {% call statement("widen") %}
            create or replace table {{ this }} as
            (from {{ pending(this) }} limit 0) union all by name from {{ this }}
        {% endcall %}
    {% endif %}
    {% do adapter.commit() %}
    {{ return({"relations": [this.incorporate(type="table")]}) }}
{% endmaterialization %}
