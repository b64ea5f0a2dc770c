select local_countries.*
from {{ served('local_countries') }} as local_countries
