{# Fails with a row for each comune that a gate kept from being published. #}
{% test gate_holds(model, gate) %}
    select comune, failure.failures, failure.detail
    from (select comune, unnest(failures) as failure from {{ model }})
    where failure.gate = '{{ gate }}'
{% endtest %}
