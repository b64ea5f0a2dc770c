"""Contact groups for epidemic models: the household, the class at school, and the team at work."""

from __future__ import annotations

from animarium.publish.formats.common import Export
from animarium.publish.formats.trips import keep_trips
from animarium.publish.queries.study_area import named

LARGEST_CLASS = 25
LARGEST_TEAM = 20
# With fewer pupils than this for each year of age, a school mixes its years.
_FEWEST_IN_A_YEAR = 8
_OLDEST_PUPIL = 18

# The order within a place is a shuffle that depends on the person alone.
_GROUPS = f"""
create temp table members as
with places as (
    select
        id_sede,
        row_number() over (order by md5(id_sede)) - 1 as sede,
        count_if(motivo = 'studio')
        >= {_FEWEST_IN_A_YEAR} * count(distinct least(own_age, {_OLDEST_PUPIL}))
            filter (where motivo = 'studio')
        and any_value(tipo_sede) in ('scuola_primaria', 'scuola_media', 'scuola_superiore')
            as by_year
    from trips
    group by id_sede
),
cohorts as (
    select
        comune,
        id,
        sede,
        motivo = 'studio' as is_pupil,
        if(is_pupil and by_year, least(own_age, {_OLDEST_PUPIL}), -1)::smallint as cohort,
        if(is_pupil and tipo_sede != 'scuola_infanzia', own_age, 0) as seniority,
        (((comune::bigint * 7919 + own_id) % 1000000007) * 2654435761) % 4294967296 as lot
    from trips
    inner join places using (id_sede)
)
select
    comune,
    id,
    sede,
    is_pupil,
    cohort,
    (row_number() over (cohort_of order by seniority, lot, id) - 1)::integer as place_in_cohort,
    (
        place_in_cohort
        * ceil(count(*) over cohort_of / if(is_pupil, {LARGEST_CLASS}, {LARGEST_TEAM}))::bigint
        // count(*) over cohort_of
    )::integer as share
from cohorts
window cohort_of as (partition by sede, is_pupil, cohort);

create temp table groups as
select
    *,
    $households + row_number() over (order by is_pupil desc, sede, cohort, share) - 1 as gruppo,
    row_number() over (partition by sede, is_pupil order by cohort, share) - 1 as place_in_site
from (select distinct sede, is_pupil, cohort, share from members)
"""

_CONTACTS = """
select id, 'famiglia' as ambito, nucleo::bigint as gruppo, null::bigint as sede
from residents
where nucleo is not null
union all
select id, if(is_pupil, 'scuola', 'lavoro') as ambito, gruppo, sede
from part(members)
inner join groups using (sede, is_pupil, cohort, share)
union all
select staff.id, 'scuola' as ambito, classes.gruppo, classes.sede
from part(members) as staff
inner join groups as classes
    on staff.sede = classes.sede and staff.place_in_cohort = classes.place_in_site
where classes.is_pupil and not staff.is_pupil
"""
_PEOPLE = (
    "id",
    "comune",
    "zona",
    "sezione",
    "sesso",
    "eta_anni",
    "condizione",
    "lon",
    "lat",
    "uid",
)


def write_contacts(export: Export) -> None:
    study = export.study
    keep_trips(export, "they meet nobody at school or work")
    export.connection.execute(_GROUPS.replace("$households", str(study.households)))
    shown = ", ".join(name for name in _PEOPLE if name in study.columns)
    people = f"select {shown}, {export.is_fictional} as fictional from residents"
    export.write_csv("people.csv", people, "id")
    export.write_csv("contacts.csv", _CONTACTS, "id, gruppo")
    if lacking := study.without_households:
        export.warnings.append(
            f"Nobody in {named(lacking)} has a household. {lacking[0].remedy('id_nucleo')}"
        )
    export.notes += [
        "contacts.csv has a row for each person (`id`, as in people.csv) and group (`gruppo`, "
        "unique across the settings). `ambito` is `famiglia`, `scuola` or `lavoro`. `sede` numbers "
        "the school or workplace, for models that mix beyond the group.",
        f"A class has at most {LARGEST_CLASS} pupils, of one age where the school is large enough, "
        f"and one of the staff as its teacher. A team has at most {LARGEST_TEAM} workers; a "
        "school's staff make teams too. Both are cut by a model, among the study area's residents "
        "only: a place that others attend too is larger than it looks here.",
        "People outside private households have no `famiglia` row. Contacts in shops, on transport "
        "and among friends are not known: add random mixing for them.",
    ]
