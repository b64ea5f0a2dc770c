-- A total is never below its parts, so `max` finds it whatever else a reply is split by.
select
    comune,
    flow,
    reference_date,
    source_id,
    file_id,
    max(value) filter (nucleus_type = 'MAR_SSCIV_COUP') as married,
    max(value) filter (nucleus_type = 'CON_UN_COUP') as cohabiting,
    max(value) filter (nucleus_type = 'LOFATH') as fathers,
    max(value) filter (nucleus_type = 'LOMOTH') as mothers,
    max(value) filter (household_type = '1FHH') as one_nucleus,
    max(value) filter (household_type = 'GE2_FHH') as several_nuclei,
    max(value) filter (household_type = 'MULTIPHH') as no_nucleus,
    max(value) filter (indicator = 'INST_RESPOP_AV') as in_institutions,
    max(value) filter (indicator = 'POPHH_AV') as in_households,
    max(value) filter (indicator = 'RESPOP_AV') as residents
from {{ ref('census_replies') }}
where flow in ('DF_DCSS_HCUE_COM_4_COM', 'DF_DCSS_HCUE_COM_5_COM', 'DF_DCSS_FAM_POP_TV_1')
group by all
