{{ config(materialized="work_table") }}

with published as (
    select
        replies.comune,
        replies.reference_date,
        replies.file_id,
        replies.source_id,
        replies.country,
        chosen.role = 'own' as same_date,
        if(replies.sex in ('M', '1'), 'M', 'F') as sesso,
        -- Should a reply cross another dimension, its total is its largest cell.
        max(cast(replies.value as decimal(18, 4))) as n
    from {{ ref('census_replies') }} as replies
    inner join {{ chosen("countries") }} as chosen
        on
            replies.comune = chosen.comune
            and replies.file_id = chosen.file_id
            and replies.reference_date = chosen.reference_date
    where
        replies.flow = 'DF_DCSS_POP_DEMCITMIG_TV_3'
        and replies.sex in ('M', 'F', '1', '2')
        and replies.value > 0
        and replies.comune in (select bases.comune from {{ ref('comune_bases') }} as bases)
    group by all
),

codes as (
    select
        iso,
        unnest(list_distinct([iso, codice_sdmx])) as code
    from {{ ref('countries') }}
    where iso != 'IT'
),

-- Continents and other groups match no code, and drop out here.
named as (
    select
        published.comune,
        published.reference_date,
        published.file_id,
        published.source_id,
        published.sesso,
        published.same_date,
        codes.iso as paese,
        sum(published.n) as n
    from published
    inner join codes on published.country = codes.code
    group by all
),

unnamed as (
    select
        named.comune,
        named.reference_date,
        named.file_id,
        named.source_id,
        named.sesso,
        named.same_date,
        max(totals.n) - sum(named.n) as n
    from named
    inner join published as totals
        on
            named.comune = totals.comune
            and named.sesso = totals.sesso
            and totals.country = 'ALL'
    group by all
),

cells as (
    select * from named
    union all by name
    select * from unnamed
    where n >= 1
)

select
    comune,
    paese,
    sesso,
    cast(n as double) as n,
    reference_date,
    same_date,
    source_id,
    file_id
from cells
