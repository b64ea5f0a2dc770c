with areas as (
    select
        comune,
        fictional,
        unnest([comune, provincia, regione, 'IT']) as area_code,
        unnest(['comune', 'provincia', 'regione', 'italia']) as resolution
    from {{ ref('scope') }}
),

counts as (
    select
        areas.comune,
        areas.resolution,
        register.file_id,
        files.reference_date,
        register.universe,
        register.sesso,
        register.eta as eta_min,
        register.eta as eta_max,
        codes.label as stato_civile,
        register.n
    from {{ ref('stg_register') }} as register
    inner join {{ ref('raw_files') }} as files on register.file_id = files.file_id
    inner join areas
        on
            register.area_code = areas.area_code
            and register.area_level = areas.resolution
            and files.fictional = areas.fictional
    left join {{ ref('sdmx_codes') }} as codes
        on codes.attribute = 'stato_civile' and register.marital_status = codes.code
)

select
    * exclude (universe, n),
    'sesso_eta_stato_civile' as block,
    sum(n) as n
from counts
where universe = 'residents' and stato_civile is not null
group by all
union all by name
select
    * exclude (universe, stato_civile, n),
    if(universe = 'residents', 'sesso_eta', 'sesso_eta_stranieri') as block,
    if(universe = 'residents', null, 'FRG') as cittadinanza,
    sum(n) as n
from counts
group by all
