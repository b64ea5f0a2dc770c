select
    constraint_cells.* exclude (constraint_cells.zona),
    string_split(constraint_cells.zona, '|') as zona
from {{ served('constraint_cells') }} as constraint_cells
