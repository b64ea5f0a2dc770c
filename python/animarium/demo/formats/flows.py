"""Which cells each SDMX flow publishes: its dimensions, and the categories behind each code."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from animarium.demo.countries import CONTINENTS, COUNTRIES
from animarium.labels.vocabulary import MAX_AGE


@dataclass(frozen=True, eq=False)
class Axis:
    """A dimension that a flow crosses. Its first code is its total."""

    dimension: str
    variable: str  # see `sdmx.variables`
    codes: Mapping[str, Iterable[int]]


@dataclass(frozen=True, eq=False)
class Flow:
    id: str
    key: Mapping[str, str]  # the dimensions after REF_AREA, each with its code when not crossed
    tables: tuple[tuple[Axis, ...], ...]


def _axis(dimension: str, variable: str, total: str, *parts: str, **groups: Iterable[int]) -> Axis:
    """Return an axis with a code for each value of the variable, their total, and subtotals."""
    single = {code: [value] for value, code in enumerate(parts)}
    return Axis(dimension, variable, {total: range(len(parts)), **single, **groups})


def _ages(dimension: str, youngest: int, *starts: int) -> Axis:
    classes = {f"Y_GE{youngest}": range(youngest, MAX_AGE + 1)}
    for first, end in zip((youngest, *starts), starts, strict=False):
        classes[f"Y{first}-{end - 1}"] = range(first, end)
    if starts:
        classes[f"Y_GE{starts[-1]}"] = range(starts[-1], MAX_AGE + 1)
    return Axis(dimension, "age", classes)


def _countries_in(*areas: str) -> list[int]:
    return [index for index, country in enumerate(COUNTRIES) if country.area in areas]


def _key(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


_REGISTER = _key("DATA_TYPE=JAN SEX=9 AGE=TOTAL MARITAL_STATUS=99")
_DEMOGRAPHY = _key(
    "INDICATOR=RESPOP_AV GENDER=T AGE_NOCLASS=TOTAL MARITAL_STATUS=ALL CITIZENSHIP=TOTAL "
    "AREA_CONTRY_CITIZEN=ALL USUAL_RESID_1Y=ALL"
)
_FOREIGNERS = _key(
    "INDICATOR=RESFORPOP_AV GENDER=T AGE_CLASS=TOTAL MARITAL_STATUS=ALL CITIZENSHIP=TOTAL "
    "AREA_CONTRY_CITIZEN=ALL USUAL_RESID_1Y=ALL"
)
_SCHOOL_AND_WORK = _key(
    "INDICATOR=RESPOP_AV GENDER=T AGE_NOCLASS=TOTAL CITIZENSHIP=TOTAL EDU_ATTAIN=ALL "
    "CUR_ACT_STAT=99 LOC_DEST=ALL REAS_COMMUTING=ALL"
)
_HOUSEHOLDS = _key(
    "INDICATOR=NPHH_AV GENDER=T MARITAL_STATUS=ALL COUNTRY_BIRTH=ALL HOUSEHOLD_TYPE=HH "
    "FAMILY_NUCLEI_TYPE=FNUCLEI NUM_MEMB=TOT TYPE_OF_BUILDING=ALL"
)
_MIGRATION = _key(
    "INDICATOR=RESPOP_AV GENDER=T AGE_CLASS=TOTAL CITIZENSHIP=TOTAL PREVOUS_CITIZEN=TOTAL "
    "PLACE_BIRTH_PAR=ALL EDU_ATTAIN=ALL"
)
_EMPLOYMENT = _key(
    "INDICATOR=EMPLP GENDER=T AGE_CLASS=Y_GE15 EMPLOYMENT_STATUS=99 BRANCH_ECON_ACT=0010"
)

_YEARS = (*(f"Y{age}" for age in range(MAX_AGE)), f"Y_GE{MAX_AGE}")
_GENDER = _axis("GENDER", "sex", "T", "M", "F")
_CITIZENSHIP = _axis("CITIZENSHIP", "cittadinanza", "TOTAL", "ITL", "FRGAPO")
_NINE_AND_OVER = _ages("AGE_NOCLASS", 9)
_EDUCATION = _axis("EDU_ATTAIN", "istruzione", "ALL", "NED", "PSE", "LSE", "USE_IF", "BL", "ML_RDD")
_EDUCATION_PARTS = Axis("EDU_ATTAIN", "title_part", {"IL": [0], "LBNA": [1], "ML": [2], "RDD": [3]})
_ACTIVITY = _axis(
    "CUR_ACT_STAT",
    "condizione",
    "99",
    *("1", "12", "5", "4", "24", "7"),
    **{"22": [0, 1], "23": [2, 3, 4, 5]},
)
_COUNTRY = _axis(
    "AREA_CONTRY_CITIZEN",
    "country",
    "ALL",
    *(country.code for country in COUNTRIES),
    **{area: _countries_in(area) for areas in CONTINENTS.values() for area in areas},
    **{continent: _countries_in(*areas) for continent, areas in CONTINENTS.items()},
)
_BACKGROUND = _axis(
    "INDICATOR",
    "background",
    "RESPOP_AV",
    *("IT_BIRT_IT", "IT_BIRT_AB", "NATIT_B_IT", "NATIT_B_AB", "FOR_B_IT", "FOR_B_AB"),
    IT_BIRT=[0, 1],
    NATIT=[2, 3],
    RESITPOP=[0, 1, 2, 3],
    RESFORPOP_AV=[4, 5],
)
_BORN_IN_ITALY = Axis(
    "INDICATOR", "background", {"IT_BIRT_IT": [0], "NATIT_B_IT": [2], "FOR_B_IT": [4]}
)
_PARENTS = Axis(
    "PLACE_BIRTH_PAR",
    "origine_genitori",
    {"BPBIT": [0], "BPBAB": [1], "MBAB_FBIT": [2], "MBIT_FBAB": [3]},
)
_POSITION = _axis(
    "INDICATOR",
    "position",
    *("RESPOP_AV", "POPHH_FN", "POPHH_NOT_FN", "INST_RESPOP_AV"),
    POPHH_AV=[0, 1],
)
_LIVES_IN = Axis(
    "INDICATOR", "position", {"RESPOP_AV": [0, 1, 2], "POPHH_AV": [0, 1], "INST_RESPOP_AV": [2]}
)
_HOUSEHOLD_COUNT = Axis("INDICATOR", "members", {"NPHH_AV": range(6)})
_MEMBERS = _axis("NUM_MEMB", "members", "TOT", "N1", "N2", "N3", "N4", "N5", "N6_GE")
_HOUSEHOLD_TYPE = _axis(
    "HOUSEHOLD_TYPE", "household_type", "HH", "1PHH", "MULTIPHH", "1FHH", "GE2_FHH", NFHH=[0, 1]
)
_NUCLEUS_TYPE = _axis(
    "FAMILY_NUCLEI_TYPE",
    "nucleus_type",
    *("FNUCLEI", "MAR_SSCIV_COUP", "CON_UN_COUP", "LOFATH", "LOMOTH"),
)
_JOB_STATUS = _axis("EMPLOYMENT_STATUS", "job_status", "99", "9", "22")
_BRANCH = _axis("BRANCH_ECON_ACT", "branch", "0010", "A", "0011", "0026", "0091", "0092", "0093")

REGISTER = Flow(
    "22_289_DF_DCIS_POPRES1_26",
    _REGISTER,
    (
        (
            _axis("SEX", "sex", "9", "1", "2"),
            _axis("AGE", "age", "TOTAL", *_YEARS),
            _axis("MARITAL_STATUS", "legal_status", "99", "1", "2", "3", "4", "15", "16", "17"),
        ),
    ),
)
FLOWS = (
    REGISTER,
    Flow(
        "DF_DCSS_POP_DEMCITMIG_SETA_1",
        _DEMOGRAPHY,
        ((_GENDER, _axis("AGE_NOCLASS", "age", "TOTAL", *_YEARS), _CITIZENSHIP),),
    ),
    Flow(
        "DF_DCSS_ISTR_LAV_PEN_2_TV_1",
        _SCHOOL_AND_WORK,
        (
            (_GENDER, _ages("AGE_NOCLASS", 9, 25, 50, 65), _EDUCATION),
            (_GENDER, _NINE_AND_OVER, _EDUCATION_PARTS),
        ),
    ),
    Flow(
        "DF_DCSS_ISTR_LAV_PEN_2_TV_2",
        _SCHOOL_AND_WORK,
        ((_GENDER, _NINE_AND_OVER, _CITIZENSHIP, _EDUCATION),),
    ),
    Flow(
        "DF_DCSS_ISTR_LAV_PEN_2_TV_3",
        _SCHOOL_AND_WORK,
        ((_GENDER, _ages("AGE_NOCLASS", 15, 25, 50, 65), _ACTIVITY),),
    ),
    Flow(
        "DF_DCSS_ISTR_LAV_PEN_2_TV_4",
        _SCHOOL_AND_WORK,
        ((_GENDER, _ages("AGE_NOCLASS", 15), _CITIZENSHIP, _ACTIVITY),),
    ),
    Flow(
        "DF_DCSS_POP_DEMCITMIG_TV_3",
        _FOREIGNERS,
        ((_GENDER, _COUNTRY),),
    ),
    Flow(
        "DF_DCSS_MIGR_BACKG_PAR_TV_1_COM",
        _MIGRATION,
        ((_GENDER, _BACKGROUND), (_GENDER, _BORN_IN_ITALY, _PARENTS)),
    ),
    Flow("DF_DCSS_HCUE_COM_2_COM", _HOUSEHOLDS, ((_GENDER, _POSITION),)),
    Flow("DF_DCSS_EMPLP_1_COM", _EMPLOYMENT, ((_GENDER, _JOB_STATUS),)),
    Flow("DF_DCSS_EMPLP_2_COM", _EMPLOYMENT, ((_GENDER, _BRANCH),)),
    Flow(
        "DF_DCSS_FAMIGLIE_TV_1",
        _key("INDICATOR=NPHH_AV NUM_MEMB=TOT NUM_FR_MENB=TOT"),
        ((_MEMBERS,),),
    ),
    Flow("DF_DCSS_FAM_POP_TV_1", _key("INDICATOR=RESPOP_AV"), ((_LIVES_IN,), (_HOUSEHOLD_COUNT,))),
    Flow("DF_DCSS_HCUE_COM_4_COM", _HOUSEHOLDS, ((_HOUSEHOLD_TYPE,),)),
    Flow("DF_DCSS_HCUE_COM_5_COM", _HOUSEHOLDS | {"INDICATOR": "NFANU_AV"}, ((_NUCLEUS_TYPE,),)),
)
