select
    modes.file_id,
    modes.origine as comune,
    modes.destinazione,
    modes.motivo,
    modes.mezzo,
    modes.n
from {{ served('commute_modes') }} as modes
