{{ config(materialized="work_table") }}

with answered as (
    select
        file_id,
        anno,
        {% for variable in answers() -%}
            count({{ variable }}) as {{ variable }},
        {% endfor -%}
        bool_or(regmf = 990) is true as fictional
    from {{ ref('stg_survey') }}
    group by file_id, anno
),

items as (
    unpivot answered on {{ answers() | join(", ") }} into name variable value n
),

waves as (
    select
        items.file_id,
        items.anno,
        items.fictional,
        list(items.variable order by items.variable) filter (where items.n > 0) as variables,
        string_agg(items.variable, ', ' order by items.variable) filter (
            where items.n = 0 and known.core
        ) as missing_core
    from items
    inner join {{ ref('avq_variables') }} as known on items.variable = known.variable
    group by items.file_id, items.anno, items.fictional
),

regions as (
    select
        file_id,
        anno,
        regmf,
        pool,
        count(*) as respondents,
        sum(cast(coefin as decimal(28, 6))) as weight
    from {{ ref('stg_survey') }}
    group by file_id, anno, regmf, pool
)

select
    regions.*,
    waves.fictional,
    waves.variables,
    waves.missing_core,
    files.source_id,
    waves.missing_core is null as usable
from regions
inner join waves on regions.file_id = waves.file_id and regions.anno = waves.anno
inner join {{ ref('raw_files') }} as files on regions.file_id = files.file_id
semi join {{ chosen("survey") }} as chosen
    on regions.file_id = chosen.file_id and concat_ws(' ', regions.anno, regions.pool) = chosen.part
