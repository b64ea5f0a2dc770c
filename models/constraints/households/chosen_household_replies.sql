select
    replies.*,
    chosen.role = 'own' as same_date
from {{ ref('household_replies') }} as replies
inner join {{ chosen("households") }} as chosen
    on
        replies.comune = chosen.comune
        and replies.flow = chosen.name
        and replies.file_id = chosen.file_id
        and replies.reference_date = chosen.reference_date
