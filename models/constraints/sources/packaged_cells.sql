with by_sex as (
    select
        file_id,
        comune,
        unnest(['M', 'F']) as sesso,
        unnest([maschi, femmine]) as by_age
    from {{ ref('stg_packaged_ages') }}
)

select
    by_sex.comune,
    by_sex.file_id,
    files.reference_date,
    'sesso_eta' as block,
    by_sex.sesso,
    ages.age::int as eta_min,
    ages.age::int as eta_max,
    by_sex.by_age[ages.age + 1]::decimal(18, 4) as n
from by_sex
cross join range(101) as ages (age)
inner join {{ ref('raw_files') }} as files on by_sex.file_id = files.file_id
