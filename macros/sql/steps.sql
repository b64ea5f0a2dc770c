{#
    A row for each comune: the first error of some steps, and all their metrics. A step whose rows
    are of other sources or settings, as after a partial dbt run, counts as an error too.
#}
{% macro runs_of(steps) -%}
    with reports as (
        {% for step in steps %}
            select
                bases.comune,
                {{ loop.index }} as position,
                if(
                    rows.report.fingerprint = bases.fingerprint,
                    rows.report.error,
                    '{{ step }} has not run on these sources. Select it too.'
                ) as error,
                rows.report.metrics as metrics
            from {{ ref("comune_bases") }} as bases
            left join (
                select comune, report[1] as report from {{ ref(step) }} where report is not null
            ) as rows on bases.comune = rows.comune
            {{ "union all" if not loop.last }}
        {% endfor %}
    )

    select
        comune,
        min_by(error, position) as error,
        flatten(list(metrics order by position)) as metrics
    from reports
    group by comune
{%- endmacro %}

{# The residents of this run, without the rows that hold only a comune's report. #}
{% macro residents() -%}
    (select * from {{ ref("ring_residents") }} where persona is not null)
{%- endmacro %}

{% macro uid() -%}
    comune || '-' || lpad(numero::varchar, 7, '0')
{%- endmacro %}
