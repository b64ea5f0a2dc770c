-- The allow-list. A column is private until it is named here, or is a trait or a survey answer.
select
    population.comune,
    -- filters
    population.zona,
    population.sesso,
    population.eta,
    population.{{ traits() | join(", population.") }},
    population.paese,
    population.area,
    population.eta_anni,
    population.sezione,
    -- survey answers
    population.{{ answers() | join(", population.") }},
    population.firma,
    -- map: the random point, never the address
    population.id_pubblico as id,
    population.lon_pubblica as lon,
    population.lat_pubblica as lat,
    -- households
    population.nucleo_pubblico as nucleo,
    members.ruolo,
    -- daily life: never the place, nor the distance itself
    commutes.motivo,
    commutes.comune_destinazione,
    commutes.mezzo,
    {{ distance_band("commutes.distanza_km") }} as fascia_distanza,
    -- income: the class, never the amount
    incomes.classe_reddito
from {{ ref('population') }} as population
left join {{ ref('household_members') }} as members
    on population.comune = members.comune and population.uid = members.uid
left join {{ ref('commutes') }} as commutes
    on population.comune = commutes.comune and population.uid = commutes.uid
left join {{ ref('incomes') }} as incomes
    on population.comune = incomes.comune and population.uid = incomes.uid
