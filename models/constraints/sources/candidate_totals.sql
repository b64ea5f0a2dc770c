with tables as (
    select
        totals.comune,
        totals.measure,
        totals.reference_date,
        totals.file_id,
        totals.sesso is not null as by_sex,
        sum(totals.n) as total,
        list(struct_pack(totals.sesso, totals.n)) as cells
    from {{ ref('stg_comune_totals') }} as totals
    group by all
)

-- Each count goes with the residents of its date, of which it is a share.
select
    counts.*,
    residents.file_id as residents_file_id,
    residents.total as residents
from tables as counts
left join tables as residents
    on
        counts.comune = residents.comune
        and counts.reference_date = residents.reference_date
        and residents.measure = 'residents'
        and residents.total > 0
left join {{ ref('raw_files') }} as files on residents.file_id = files.file_id
where counts.measure != 'residents' and (counts.total > 0 or counts.measure = 'foreigners')
qualify
    row_number() over (
        partition by counts.comune, counts.measure, counts.reference_date, counts.file_id
        order by residents.file_id = counts.file_id desc, files.sequence desc, residents.file_id asc
    ) = 1
