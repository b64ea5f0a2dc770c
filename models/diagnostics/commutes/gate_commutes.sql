with commutes as not materialized (
    select * from {{ ref('ring_commutes') }}
    where persona is not null
),

travellers as (
    select
        commutes.comune,
        commutes.persona,
        case
            when coalesce(residents.numero, 0) != commutes.numero then 'is no resident'
            when (commutes.motivo = 'lavoro') != (residents.condizione = 'occupato')
                then 'travels for ' || commutes.motivo || ' and is ' || residents.condizione
            when
                residents.eta_anni
                < case commutes.mezzo when 'auto_conducente' then 18 when 'moto' then 14 end
                then 'travels by ' || commutes.mezzo || ' at ' || residents.eta_anni
        end as fault
    from commutes
    left join {{ residents() }} as residents
        on commutes.comune = residents.comune and commutes.persona = residents.persona
),

taken as (
    select
        comune,
        id_sede,
        comune_destinazione,
        count_if(motivo = 'lavoro') as workers,
        count_if(motivo = 'studio') as pupils
    from commutes
    group by all
)

select
    comune,
    'who_travels' as gate,
    printf('Resident %d %s.', persona, fault) as detail
from travellers
where fault is not null

union all
select
    comune,
    'who_travels' as gate,
    'A resident has more than one commute.' as detail
from commutes
group by comune
having count(distinct persona) < count(*)

union all
select
    comune,
    'flows_met' as gate,
    printf(
        '%d travel to %s for %s, and the matrix has %d.', sent, destinazione, motivo, published
    ) as detail
from {{ ref('commuter_counts') }}
where
    (exact and (sent > published or all_sent < least(all_published, eligible)))
    or (exact_pair and (sent > published or (sent < published and sent_in_exact_pairs < eligible)))

union all
select
    taken.comune,
    'seats_kept' as gate,
    printf(
        '%s takes %d workers and %d pupils of this comune, more than it offers.',
        taken.id_sede, taken.workers::int, taken.pupils::int
    ) as detail
from taken
left join {{ ref('ring_places') }} as places
    on
        taken.comune = places.comune
        and taken.id_sede = places.id_sede
        and taken.comune_destinazione = places.comune_sede
where
    taken.workers > coalesce(places.seats, 0)
    or (taken.pupils > 0 and coalesce(places.pupil_share, 0) = 0)
