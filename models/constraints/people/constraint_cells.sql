{{ config(materialized="work_table") }}

{% set attributes = ["sesso"] + traits(chained=true) + ["area"] %}

with published as (
    select * from {{ ref('published_cells') }}
    union all by name
    select * from {{ ref('foreigner_cells') }}
),

dated as (
    select
        published.*,
        coalesce(abs(published.reference_date - bases.reference_date), 0) as days_apart
    from published
    inner join {{ ref('comune_bases') }} as bases on published.comune = bases.comune
),

cells as (
    select
        * exclude (n),
        sum(n)::double as n,
        case
            when zona is not null then 'zona'
            {% for attribute in attributes[1:] | reverse %}
                when {{ attribute }} is not null and block not like 'sesso_eta_stranieri%'
                    then '{{ attribute }}'
            {% endfor %}
            else 'eta'
        end as subject,
        concat_ws(
            ', ',
            array_to_string(zona, '|'),
            sesso,
            {{ age_label("eta_min", "eta_max") }},
            {{ attributes[1:] | join(", ") }}
        ) as label
    from dated
    group by all
)

select
    comune,
    row_number() over (partition by comune order by block, label, zona)::int as cell,
    * exclude (comune, rescaled),
    -- A borrowed table tells how each of these groups divides, not how large it is.
    if(role = 'borrowed' and rescaled is not true, dense_rank() over (
        partition by comune, block
        order by
            {% for attribute in attributes %}
                if(subject = '{{ attribute }}', null, {{ attribute }}),
            {% endfor %}
            if(subject = 'eta', null, eta_min),
            if(subject = 'eta', null, eta_max)
    )::int, null) as share_group
from cells
order by comune, cell
