select
    sdmx.ref_area as comune,
    sdmx.* exclude (sdmx.ref_area),
    -- The register's 1 January is the census's 31 December of the year before.
    make_date(sdmx.year - (sdmx.indicator is not distinct from 'JAN')::int, 12, 31)
        as reference_date
from {{ served('sdmx') }} as sdmx
