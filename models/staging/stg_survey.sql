select
    survey.*,
    if(survey.regmf <= 200 or survey.regmf = 990, printf('%02d', survey.regmf // 10), null) as pool,
    list_value(0, 3, 6, 11, 14, 16, 18, 20, 25, 35, 45, 55, 60, 65, 75)[survey.etami] as eta_min
from {{ served('survey') }} as survey
