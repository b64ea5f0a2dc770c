{% set dimensions = {
    "sesso": "sex",
    "stato_civile": "marital_status",
    "cittadinanza": "citizenship",
    "istruzione": "education",
    "condizione": "activity",
    "background": "indicator",
    "origine_genitori": "parents_birthplace",
} %}

with codes as (
    select * from {{ ref('sdmx_codes') }}
),

-- A total becomes NULL. A subtotal, or a part of a class, is not in the code list and drops out.
labelled as (
    select
        replies.comune,
        replies.file_id,
        replies.flow,
        replies.reference_date,
        {% for attribute in dimensions %}
            {{ attribute }}_codes.label as {{ attribute }},
        {% endfor %}
        if(replies.age in ('TOTAL', 'ALL', 'Y_GE9', 'Y_GE15'), null, replies.age) as age,
        replies.value::decimal(18, 4) as n
    from {{ ref('census_replies') }} as replies
    {% for attribute, dimension in dimensions.items() %}
        left join codes as {{ attribute }}_codes
            on
                {{ attribute }}_codes.attribute = '{{ attribute }}'
                and replies.{{ dimension }} = {{ attribute }}_codes.code
    {% endfor %}
    where
        replies.flow in (select template.flow from {{ ref('template') }} as template)
        and replies.value is not null
        and coalesce(replies.country, 'ALL') = 'ALL'
        and replies.other_dimensions_total
        {% for attribute, dimension in dimensions.items() %}
            and (replies.{{ dimension }} is null or {{ attribute }}_codes.code is not null)
        {% endfor %}
)

select
    * exclude (age),
    try_cast(regexp_extract(age, '^Y(?:_GE)?(\d+)', 1) as int) as eta_min,
    if(age like 'Y_GE%', 100, try_cast(regexp_extract(age, '(\d+)$', 1) as int)) as eta_max,
    concat_ws(
        '|',
        {% for attribute in ["sesso", "age"] + (dimensions | list)[1:] %}
            if({{ attribute }} is null, null, '{{ attribute | replace("age", "eta") }}')
            {{- "," if not loop.last }}
        {% endfor %}
    ) as crosses
from labelled
