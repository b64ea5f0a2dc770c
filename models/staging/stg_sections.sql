select sections.*
from {{ served('sections') }} as sections
