select
    replies.comune,
    replies.reference_date,
    replies.same_date,
    replies.source_id,
    [replies.file_id] as file_ids,
    'in_institutions' as subject,
    coalesce(replies.in_institutions, replies.residents - replies.in_households) as published,
    case
        when replies.same_date then published
        else
            published * bases.residenti
            / nullif(coalesce(replies.residents, replies.in_households + published), 0)
    end as target
from {{ ref('chosen_household_replies') }} as replies
inner join {{ ref('comune_bases') }} as bases on replies.comune = bases.comune
where
    replies.flow = 'DF_DCSS_FAM_POP_TV_1'
    and target is not null
    and replies.comune in (select sizes.comune from {{ ref('household_sizes') }} as sizes)
