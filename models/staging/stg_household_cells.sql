select
    cells.file_id,
    cells.comune,
    cells.anno,
    cells.zona,
    cells.size,
    cells.and_over,
    cells.n
from {{ served('household_cells') }} as cells
