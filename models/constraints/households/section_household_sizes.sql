with complete as (
    select
        comune,
        sezione,
        file_id,
        pf1 as households,
        pf3 as size_1,
        pf4 as size_2,
        pf5 as size_3,
        pf6 as size_4,
        pf7 as size_5,
        pf8 as size_6
    from {{ ref('chosen_sections') }}
    where pf3 + pf4 + pf5 + pf6 + pf7 + pf8 is not null
)

select
    *,
    'exact' as guarantee,
    'households by size; who lives with whom is modelled' as note
from complete
qualify sum(size_1 + size_2 + size_3 + size_4 + size_5 + size_6) over (partition by comune) > 0
