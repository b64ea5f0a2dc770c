with files as (
    select * from {{ ref('raw_files') }}
),

purposes as (
    select distinct
        counts.comune,
        counts.motivo,
        files.source_id,
        case
            when not counts.has_matrix then 'model'
            when counts.exact and counts.all_sent = counts.all_published then 'fitted'
            else 'borrowed'
        end as guarantee,
        case
            when counts.file_id is null then 'a gravity model'
            when not counts.has_matrix then 'the flows of an extract, and a gravity model'
            when not counts.exact then 'the shares of a matrix of another year'
            when counts.all_sent = counts.all_published then 'every pair of the matrix'
            else printf(
                'the shares of the matrix, which has %d commuters where %d could travel',
                counts.all_published::int, counts.eligible
            )
        end as method
    from {{ ref('commuter_counts') }} as counts
    left join files on counts.file_id = files.file_id
),

flows as (
    select
        comune,
        min(source_id) as source_id,
        -- Work is the larger flow. The note tells of both.
        min_by(guarantee, motivo) as guarantee,
        string_agg(motivo || ': ' || method, '; ' order by motivo) as note
    from purposes
    group by comune
),

modes as (
    select distinct
        modes.comune,
        files.source_id
    from {{ ref('census_modes') }} as modes
    inner join files on modes.file_id = files.file_id
),

places as (
    select
        places.comune,
        atlas.closed,
        bool_or(places.fonte = 'registro') as registered,
        count(places.lon) > 0 as located
    from {{ ref('ring_places') }} as places
    inner join {{ ref('atlas') }} as atlas on places.comune = atlas.comune
    group by all
)

select
    flows.comune,
    unnest([  -- noqa: AL03
        {
            'attribute': 'motivo', 'source_id': null, 'resolution': 'comune', 'guarantee': 'model',
            'note': 'Work for the employed; study by age and, from 15, for students'
        },
        {
            'attribute': 'comune_destinazione', 'source_id': flows.source_id,
            'resolution': 'comune', 'guarantee': flows.guarantee,
            'note': if(places.closed, 'Its own: the comune is on no map of Italy', flows.note)
        },
        {
            'attribute': 'mezzo', 'source_id': modes.source_id, 'resolution': 'comune',
            'guarantee': if(modes.source_id is null, 'model', 'borrowed'),
            'note': 'A curve by distance, age and size of place'
            || if(modes.source_id is null, '', ', tilted to the shares of 2011')
        },
        {
            'attribute': 'id_sede', 'source_id': if(places.registered, 'mim_scuole', null),
            'resolution': 'comune', 'guarantee': 'model',
            'note': if(
                places.registered,
                'Invented workplaces; schools of the register, where `places.fonte` says so',
                'Invented workplaces and schools'
            )
        },
        {
            'attribute': 'distanza_km', 'source_id': null,
            'resolution': if(places.located, 'comune', null),
            'guarantee': if(places.located, 'model', 'absent'),
            'note': if(
                not places.located,
                'Needs the polygons of the sections: run `animarium import FILE`',
                'A straight line from the home, or the middle of the comune, to the place'
            )
        }
    ], recursive := true)
from flows
left join modes on flows.comune = modes.comune
left join places on flows.comune = places.comune
