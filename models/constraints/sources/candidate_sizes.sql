{{ config(materialized="work_table") }}

-- A total is never below its parts, so `max` finds it. The census leaves out its zeros.
with replies as (
    select
        comune,
        file_id,
        reference_date,
        'census' as origin,
        coalesce(try_cast(regexp_extract(members, '^N([1-5]$|6_GE$)', 1)[1] as int), 0) as size,
        max(value) as n
    from {{ ref('census_replies') }}
    where
        flow = 'DF_DCSS_FAMIGLIE_TV_1'
        and indicator = 'NPHH_AV'
        and regexp_full_match(members, 'N[1-5]|N6_GE|TOT')
    group by all
),

cells as (
    select * from replies
    union all by name
    select
        comune,
        file_id,
        reference_date,
        'sections' as origin,
        colonna[3]::int - 2 as size,
        n::double as n
    from {{ ref('section_sums') }}
    where regexp_full_match(colonna, 'PF[3-8]')
    qualify count(*) over (partition by comune, file_id) = 6
    union all by name
    select
        cells.* exclude (cells.anno, cells.zona),
        coalesce(make_date(cells.anno, 12, 31), files.reference_date) as reference_date,
        'set' as origin
    from {{ ref('stg_household_cells') }} as cells
    inner join {{ ref('raw_files') }} as files on cells.file_id = files.file_id
)

select
    comune,
    file_id,
    reference_date,
    origin,
    coalesce(max(size) filter (and_over), 6) as largest,
    -- Those of each size or more, which a table gives only up to its open class.
    {% for size in range(1, 7) %}
        if(largest >= {{ size }}, coalesce(sum(n) filter (size >= {{ size }}), 0), null)
            as from_{{ size }},
    {% endfor %}
    -- A household of the open class has about half a member more than its least.
    sum(n * (size + 0.5 * (coalesce(and_over, false) or size = 6)::int)) as members,
    -- A reply may have been cut down to some sizes.
    from_1 >= 0.98 * coalesce(sum(n) filter (size = 0), 0) as complete
from cells
group by comune, file_id, reference_date, origin
