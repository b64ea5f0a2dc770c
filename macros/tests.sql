{#
    Fails with a row for each comune that one of our gates, or of the user's own, held back. It waits
    for the last model: dbt skips whatever is downstream of a failed test, and the good comuni
    must still reach the marts and the files.
#}
{% test gates_hold(model, own) %}
    -- depends_on: {{ ref("public_files") }}
    select comune, failure.gate, failure.failures, failure.detail
    from (select comune, unnest(failures) as failure from {{ model }})
    where list_contains({{ var("animarium_gates", []) or [] }}::varchar[], failure.gate) = {{ own }}
{% endtest %}

{% test unique_key(model, columns) %}
    select {{ columns | join(", ") }}, count(*) as n_rows
    from {{ model }}
    group by all
    having count(*) > 1
{% endtest %}
