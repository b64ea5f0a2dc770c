select
    totals.file_id,
    totals.comune,
    make_date(totals.year, 12, 31) as reference_date,
    totals.measure,
    totals.sesso,
    totals.n::bigint as n
from {{ served('comune_totals') }} as totals
