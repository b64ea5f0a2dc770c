with used as (
    select
        uses.comune,
        min_by(files.source_id, (not list_contains(files.tables, 'geometry'), files.source_id))
        filter (where uses.uso = 'geometria') as polygons,
        min(files.source_id) filter (where uses.uso = 'indirizzi') as addresses
    from {{ ref('uses_places') }} as uses
    inner join {{ ref('raw_files') }} as files on uses.file_id = files.file_id
    group by uses.comune
),

outlined as (
    select
        comune,
        sum(residenti) as residenti
    from {{ ref('chosen_geometry') }}
    group by comune
),

attributes (attribute, needs) as (
    values
    ('lon_pubblica', 'polygons'),
    ('lat_pubblica', 'polygons'),
    ('lon', 'polygons'),
    ('lat', 'polygons'),
    ('via', 'addresses'),
    ('civico', 'both'),
    ('indirizzo_fonte', 'either')
),

served as (
    select
        bases.comune,
        attributes.attribute,
        used.polygons,
        used.addresses,
        coalesce(outlined.residenti >= bases.residenti / 2, false) as is_outlined,
        attributes.attribute like '%pubblica'
        or used.addresses is null
        or (attributes.needs = 'polygons' and not is_outlined) as is_random_point,
        case attributes.needs
            when 'polygons' then used.polygons is not null
            when 'addresses' then used.addresses is not null
            when 'both' then is_outlined and used.addresses is not null
            else used.comune is not null
        end as is_present,
        concat_ws(
            ' and ',
            case
                when attributes.needs != 'addresses' and not is_outlined
                    then 'the polygons of the sections'
            end,
            case
                when attributes.needs in ('addresses', 'both') and used.addresses is null
                    then 'the ANNCSU address file'
            end
        ) as lacking
    from {{ ref('comune_bases') }} as bases
    cross join attributes
    left join used on bases.comune = used.comune
    left join outlined on bases.comune = outlined.comune
)

select
    comune,
    attribute,
    case when is_present then if(is_random_point, polygons, addresses) end as source_id,
    case when is_present then if(is_outlined, 'sezione', 'comune') end as resolution,
    if(is_present, 'model', 'absent') as guarantee,
    case
        when not is_present
            then
                'Needs ' || lacking || ': run `animarium fetch ' || comune
                || '`, or `animarium import FILE`'
        when is_random_point and not is_outlined
            then
                'A random point inside the comune, one for each household; `animarium fetch '
                || comune || '` brings the sections'
        when is_random_point then 'A random point inside the section, one for each household'
        when not is_outlined then 'A random street of the comune: the sections have no polygons'
        else 'A random address of the section where it has one; indirizzo_fonte says which'
    end as note
from served
