select
    cells.file_id,
    cells.comune,
    cells.anno,
    cells.zona,
    cells.size,
    cells.and_over,
    cells.n
from {{ source('raw', 'household_cells') }} as cells
where {{ in_scope("cells.comune") }}
