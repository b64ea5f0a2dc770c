"""ActivitySim: persons, households and zones, with the columns of its prototype_mtc example."""

from __future__ import annotations

from animarium.errors import UserError
from animarium.publish.formats.common import Export

# ActivitySim gives everyone a household. As in the US census files that it was built on, a
# person outside private households is a household of one, of type 0.
_PEOPLE = """
zones as (
    select sezione, min(zona) as zona, row_number() over (order by sezione) as taz
    from residents
    group by sezione
),
people as not materialized (
    select
        residents.*,
        zones.taz,
        case when nucleo is null then {first_free} + id else nucleo end + 1 as household_id,
        nucleo is null as group_quarters,
        condizione is not distinct from 'occupato' as works,
        case
            when eta_anni between 6 and 14 then 1
            when condizione is distinct from 'studente' then 3
            when eta_anni >= 18 and istruzione in ('diploma', 'laurea_o_its', 'post_laurea') then 2
            else 1
        end as pstudent
    from residents
    inner join zones on residents.sezione is not distinct from zones.sezione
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
    istruzione
    {private}
from people
"""

_HOUSEHOLDS = """
select
    household_id as HHID,
    min(taz) as TAZ,
    null::integer as income,
    count(*) as PERSONS,
    case
        when bool_or(group_quarters) then 0
        when count_if(ruolo in ('R', 'P') and stato_civile = 'coniugato_unito') = 2 then 1
        when count(*) = 1 then if(bool_or(sesso = 'M'), 4, 6)
        when bool_or(ruolo in ('P', 'F', 'G', 'A'))
            then if(bool_or(ruolo = 'R' and sesso = 'M'), 2, 3)
        else if(bool_or(ruolo = 'R' and sesso = 'M'), 5, 7)
    end as HHT,
    null::integer as VEHICL,
    count_if(works and eta_anni >= 16) as workers,
    bool_or(group_quarters)::integer as group_quarters,
    min(lon) as lon,
    min(lat) as lat
from people
group by household_id
"""

_ZONES = """
select
    taz as TAZ,
    count(distinct nucleo) as TOTHH,
    count(nucleo) as HHPOP,
    count(*) as TOTPOP,
    count_if(works) as EMPRES,
    count_if(eta_anni <= 4) as AGE0004,
    count_if(eta_anni between 5 and 19) as AGE0519,
    count_if(eta_anni between 20 and 44) as AGE2044,
    count_if(eta_anni between 45 and 64) as AGE4564,
    count_if(eta_anni >= 65) as AGE65P,
    null::integer as TOTEMP,
    min(comune) as comune,
    min(zona) as zona,
    min(sezione) as sezione,
    {fictional} as fictional
from people
group by taz
"""


def write_activitysim(export: Export) -> None:
    (last_household,) = export.row("select max(nucleo) from residents")
    if last_household is None:
        raise UserError(
            f"ActivitySim needs households, and {export.comune.title} has none. "
            + export.comune.remedy("id_nucleo")
        )
    people = "with " + _PEOPLE.format(first_free=last_household + 1)
    private = ", uid" if "uid" in export.release.columns else ""
    export.write_csv("persons.csv", people + _PERSONS.format(private=private), "household_id, PNUM")
    export.write_csv("households.csv", people + _HOUSEHOLDS, "HHID")
    export.write_csv(
        "land_use.csv", people + _ZONES.format(fictional=export.comune.fictional), "TAZ"
    )
    export.warnings += [
        "Income, cars and jobs by zone are not known: `income`, `VEHICL` and `TOTEMP` are empty. "
        "Fill them from a source of your own before you run ActivitySim.",
        "Working hours are not known: every worker is coded as full-time (`pemploy` and `ptype` "
        "1), and nobody as part-time.",
    ]
    export.notes += [
        "A TAZ is an inhabited census section; land_use.csv gives its code. Skims, areas, "
        "parking and enrolment are not known.",
        "`PERID` is the public `id` plus 1, and `HHID` is `nucleo` plus 1. A person outside "
        "private households is a household of one, with `group_quarters` 1 and `HHT` 0; `TOTHH` "
        "and `HHPOP` leave these out.",
        "Children of 6 to 14 are taken to be at school, and adult students with a diploma at "
        "university. Retired (`ptype` 5) is anyone of 65 or more who does not work or study, or "
        "of 55 or more with a pension. `ptype` 6 starts at 16, as ActivitySim defines it, though "
        "Italians drive cars from 18.",
    ]
