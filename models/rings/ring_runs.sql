{% set keeps = any_kept() %}

with runs as (
    {{ runs_of(["ring_joint", "ring_people", "ring_residents"]) }}
),

-- Placing people in sections changes a few, and counts the cells again.
placed as (
    select
        people.comune,
        coalesce(residents.drawn_cells, people.drawn_cells) as drawn_cells
    from {{ ref('ring_people') }} as people
    inner join {{ ref('ring_residents') }} as residents on people.comune = residents.comune
    where people.report is not null and residents.report is not null
)

select
    runs.comune,
    comuni.fingerprint,
    comuni.replicate,
    comuni.draw,
    runs.error,
    {% if keeps %}
        if(comuni.kept, earlier.metrics, runs.metrics) as metrics,
        if(comuni.kept, earlier.fitted_cells, joint.fitted_cells) as fitted_cells,
        if(comuni.kept, earlier.drawn_cells, placed.drawn_cells) as drawn_cells
    {% else %}
        runs.metrics,
        joint.fitted_cells,
        placed.drawn_cells
    {% endif %}
from runs
inner join {{ ref('comune_bases') }} as comuni on runs.comune = comuni.comune
left join {{ ref('ring_joint') }} as joint on runs.comune = joint.comune
left join placed on runs.comune = placed.comune
{% if keeps %}
    left join store.runs as earlier on runs.comune = earlier.comune  -- noqa: ST11
{% endif %}
