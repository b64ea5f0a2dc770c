"""ActivitySim: persons, households and zones, with the columns of its prototype_mtc example."""

from __future__ import annotations

from animarium.errors import UserError
from animarium.labels.vocabulary import read_seed
from animarium.publish.formats.common import Export
from animarium.publish.formats.land_use import keep_zones, write_land_use
from animarium.publish.formats.trips import keep_trips
from animarium.publish.queries.study_area import named
from animarium.rings.households.model import Parameters
from animarium.storage.sql import quoted

# ActivitySim gives everyone a household. As in the US census files that it was built on, a
# person outside private households is a household of one, of type 0.
_PEOPLE = """
people as not materialized (
    select
        residents.*,
        zones.taz,
        {income} as own_income,
        {has_incomes} as has_incomes,
        zones.has_trips,
        trips.mezzo as own_mode,
        place_zones.taz as destination,
        coalesce(nucleo, {first_free} + residents.id) + 1 as household_id,
        nucleo is null as group_quarters,
        condizione is not distinct from 'occupato' as works,
        case
            when eta_anni between 6 and 14 then 1
            when condizione is distinct from 'studente' then 3
            when eta_anni >= 18 and istruzione in ('diploma', 'laurea_o_its', 'post_laurea') then 2
            else 1
        end as pstudent
    from residents
    inner join part(zones) as zones
        on residents.comune = zones.comune
        and residents.zona is not distinct from zones.zona
        and residents.sezione is not distinct from zones.sezione
    left join part(trips) as trips on residents.id = trips.id
    left join place_zones on trips.id_sede = place_zones.id_sede
)
"""

_PERSONS = """
select
    id + 1 as PERID,
    household_id,
    eta_anni as age,
    row_number() over (
        partition by household_id order by instr('RPFGAN', ruolo), eta_anni desc, id
    ) as PNUM,
    case sesso when 'M' then 1 else 2 end as sex,
    case when eta_anni < 16 then 4 when works then 1 else 3 end as pemploy,
    pstudent,
    case
        when eta_anni < 6 then 8
        when eta_anni < 16 then 7
        when works then 1
        when pstudent = 2 or (pstudent = 1 and eta_anni >= 20) then 3
        when pstudent = 1 then 6
        when eta_anni >= 65 or (eta_anni >= 55 and condizione = 'percettore_pensioni') then 5
        else 4
    end as ptype,
    condizione,
    istruzione,
    destination as commute_TAZ,
    comune
    {private}
from people
"""

_HOUSEHOLDS = """
select
    household_id as HHID,
    min(taz) as TAZ,
    if(bool_or(has_incomes), coalesce(sum(own_income), 0), null)::bigint as income,
    count(*) as PERSONS,
    case
        when bool_or(group_quarters) then 0
        when count_if(ruolo in ('R', 'P') and stato_civile = 'coniugato_unito') = 2 then 1
        when count(*) = 1 then if(bool_or(sesso = 'M'), 4, 6)
        when bool_or(ruolo in ('P', 'F', 'G', 'A'))
            then if(bool_or(ruolo = 'R' and sesso = 'M'), 2, 3)
        else if(bool_or(ruolo = 'R' and sesso = 'M'), 5, 7)
    end as HHT,
    if(bool_or(has_trips), count(*) filter (own_mode = 'auto_conducente'), null) as VEHICL,
    count_if(works and eta_anni >= 16) as workers,
    bool_or(group_quarters)::integer as group_quarters,
    min(lon) as lon,
    min(lat) as lat,
    min(comune) as comune
from people
group by household_id
"""


def write_activitysim(export: Export) -> None:
    study = export.study
    if lacking := study.without_households:
        raise UserError(
            f"ActivitySim needs households, and there are none in {named(lacking)}. "
            + lacking[0].remedy("id_nucleo")
        )
    keep_trips(export, "`VEHICL`, jobs and enrolment are empty there")
    keep_zones(export)
    people = "with " + _PEOPLE.format(first_free=study.households, **_incomes(export))
    private = ", uid" if "uid" in study.columns else ""
    persons = people + _PERSONS.format(private=private)
    export.write_csv("persons.csv", persons, "comune, household_id, PNUM")
    export.write_csv("households.csv", people + _HOUSEHOLDS, "comune, HHID")
    write_land_use(export)
    export.warnings += [
        "Cars are not known: `VEHICL` counts the members who drive to work or study, which is too "
        "few. ActivitySim's own model of car ownership replaces it.",
        "Working hours are not known: every worker is coded as full-time (`pemploy` and `ptype` "
        "1), and nobody as part-time.",
    ]
    export.notes += [
        "`commute_TAZ` is where our own model sends a person to work or study, if that is inside "
        "the study area. ActivitySim ignores it and chooses anew.",
        "`PERID` is the public `id` plus 1, and `HHID` is `nucleo` plus 1. A person outside "
        "private households is a household of one, with `group_quarters` 1 and `HHT` 0; `TOTHH` "
        "and `HHPOP` leave these out.",
        "Children of 6 to 14 are taken to be at school, and adult students with a diploma at "
        "university. Retired (`ptype` 5) is anyone of 65 or more who does not work or study, or "
        "of 55 or more with a pension. `ptype` 6 starts at 16, as ActivitySim defines it, though "
        "Italians drive cars from 18.",
    ]


def _incomes(export: Export) -> dict[str, str]:
    """Return the SQL for a person's income, and for whether the comune has any."""
    comuni = export.study.comuni
    known = [quoted(comune.code) for comune in comuni if comune.has("reddito")]
    if lacking := [comune for comune in comuni if not comune.has("reddito")]:
        export.warnings.append(
            f"There are no incomes in {named(lacking)}, so `income` is empty there, and "
            f"ActivitySim stops on that. {lacking[0].remedy('reddito')}"
        )
    if not known:
        return {"income": "null::bigint", "has_incomes": "false"}
    means = Parameters.from_rows(read_seed("income_parameters"))["class_mean"]
    by_class = " ".join(f"when {quoted(label)} then {mean:.0f}" for label, mean in means.items())
    export.notes.append(
        "`income` is what the members declare, in gross euro a year: convert it to the money of "
        "your model."
        + ("" if export.is_complete else " Each counts for the national mean of their class.")
    )
    return {
        "income": "reddito" if export.is_complete else f"case classe_reddito {by_class} end",
        "has_incomes": f"residents.comune in ({', '.join(known)})",
    }
