{{ config(materialized="work_table") }}

with sent as (
    select
        comune,
        motivo,
        comune_destinazione as destinazione,
        count(*) as sent
    from {{ ref('ring_commutes') }}
    where persona is not null
    group by all
),

published as (
    select flows.*
    from {{ ref('published_flows') }} as flows
    where {{ in_scope("flows.comune") }}
),

eligible as (
    select
        comune,
        if(condizione = 'occupato', 'lavoro', 'studio') as motivo,
        count(*) as eligible
    from {{ residents() }}
    group by all
),

pairs as (
    select
        published.exact,
        published.alone,
        published.file_id,
        coalesce(sent.comune, published.comune) as comune,
        coalesce(sent.motivo, published.motivo) as motivo,
        coalesce(sent.destinazione, published.destinazione) as destinazione,
        coalesce(sent.sent, 0) as sent,
        coalesce(published.n, 0) as published
    from sent
    full join published
        on
            sent.comune = published.comune
            and sent.motivo = published.motivo
            and sent.destinazione = published.destinazione
)

select
    pairs.comune,
    pairs.motivo,
    pairs.destinazione,
    pairs.sent,
    pairs.published,
    pairs.alone,
    coalesce(eligible.eligible, 0) as eligible,
    sum(pairs.sent) over purpose as all_sent,
    sum(pairs.published) over purpose as all_published,
    coalesce(bool_or(pairs.exact and not pairs.alone) over purpose, false) as exact,
    coalesce(bool_or(not pairs.alone) over purpose, false) as has_matrix,
    coalesce(bool_or(pairs.alone) over purpose, false) as has_extract,
    coalesce(pairs.exact and pairs.alone, false) as exact_pair,
    sum(pairs.sent) filter (exact_pair) over purpose as sent_in_exact_pairs,
    max(pairs.file_id) over purpose as file_id
from pairs
left join eligible on pairs.comune = eligible.comune and pairs.motivo = eligible.motivo
window purpose as (partition by pairs.comune, pairs.motivo)
