"""The columns and labels of the tables that a comune publishes, in its own words."""

import re
from dataclasses import dataclass
from functools import partial

from animarium.labels.vocabulary import LABELS, TRAITS
from animarium.sources.comuni.codes import identifier
from animarium.sources.readers.common.section_keys import COMUNE_COLUMNS, has_id_column
from animarium.sources.tabular.counts import words
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header, key

SIZE = "componenti"
# Matched whole, as `key` reduces them. Of several columns for one attribute the first match serves.
HEADINGS = {
    "zona": (
        r"(nome|descrizione)?zon[ae]",
        r"(nome|descrizione)?(quartiere|circoscrizione|municipio|municipalita|frazione|rione)",
        r"(nome|descrizione)?area(statistica)?|district|neighbourhood|localita",
        r"(cod|codice|id)(zona|quartiere|circoscrizione|municipio)",
    ),
    "sesso": (r"sesso|genere|sex|gender",),
    "eta": (r"etaanni|anni|annidieta", words.AGE.pattern, r"(gruppo|fasce)(di|d)?eta|eta\w+"),
    **{trait: (key(trait),) for trait in TRAITS},
    "cittadinanza": (r"cittadinanza|nazionalita|citizenship",),
    "stato_civile": (r"statocivile|maritalstatus",),
    SIZE: (
        r"(numero|num|nr?)?(di|dei)?componenti\w*|(ampiezza|dimensione)((della|del)?(fami|nucl)\w+)?",
        r"householdsize|size",
    ),
}
COUNT = re.compile(
    r"((numero|num|nr?|totale)(di)?)?(residenti|abitanti|persone|popolazione(residente)?|"
    r"famiglie(residenti)?|nuclei(familiari)?|households)|"
    r"n|nr|num|numero|count|conteggio|freq|frequenza|valore|value|totale?"
)
YEAR_HEADING = re.compile(r"(anno|residenti)?(al)?(3112|31dicembre|0?101|1gennaio)?(19|20)\d\d")
SPELLINGS = {
    "sesso": {
        "M": r"m|1|maschi(o|le)?|uom(o|ini)|males?|men",
        "F": r"f|2|femmin\w+|donn[ae]|females?|women",
    },
    "cittadinanza": {
        "ITL": r"itl?|ita|(cittadin\w+?)?italia(n[aeio]?)?",
        "FRG": r"frg|(cittadin\w+?)?(stranier[aeio]|ester[aeio]|nonitalian[aeio])|foreign(ers?)?|"
        r"(extra|non)?(comunitari[aeo]?|ue)|apolid[ei]",
    },
    "stato_civile": {
        "celibe_nubile": r"(celib|nubil)\w+|single|nevermarried",
        "divorziato_sciolto": r"(gia)?divor\w+|giaconiugat\w+|\w*scioglimento\w*",
        "vedovo": r"vedov\w+|widow\w*|\w*decesso\w*",
        # The legally separated are still married.
        "coniugato_unito": r"(coniugat|sposat|separat|unit|unionecivil|married)\w*",
    },
}


@dataclass(frozen=True)
class Columns:
    attributes: dict[str, int]
    counts: list[int]
    by_year: bool  # each column of `counts` is a year
    by_sex: bool  # `counts` are the men and the women
    year: int | None
    others: list[int]  # what the model does not have


def label_of(attribute: str, text: str) -> str:
    spelt = key(identifier(text))
    spellings = {label: key(label) for label in LABELS[attribute]} | SPELLINGS.get(attribute, {})
    for label, pattern in (*SPELLINGS.get(attribute, {}).items(), *spellings.items()):
        if re.fullmatch(pattern, spelt):
            return label
    raise ValueError(f"is not a label of {attribute}. Use {', '.join(LABELS[attribute])}.")


def is_label(attribute: str, text: str) -> bool:
    try:
        return bool(label_of(attribute, text))
    except ValueError:
        return False


def values_below(header: Header, column: int) -> list[str]:
    """Return a column's first few cells, which tell what kind of table it is."""
    rows = header.sheet.head[header.row + 1 :]
    return [row[column] for row in rows if column < len(row) and row[column]]


def columns_of(file: SourceFile, header: Header) -> Columns | None:
    """Sort out a header's columns; None if it is not that of such a table."""

    def matching(pattern: str | re.Pattern[str]) -> list[int]:
        return [place for place, name in enumerate(header.keys) if re.fullmatch(pattern, name)]

    attributes = {
        name: found[0]
        for name, patterns in HEADINGS.items()
        if (found := [place for pattern in patterns for place in matching(pattern)])
    }
    if (named := file.options.zone_column) and header.has(named):
        attributes["zona"] = header.require(named)
    years, totals = matching(YEAR_HEADING), matching(COUNT)
    sexes = [
        place
        for pattern in SPELLINGS["sesso"].values()
        for place in matching(rf"(totale)?(?!\d)({pattern})")
    ]
    by_sex = len(sexes) == 2 and "sesso" not in attributes and not years
    counts = years or (sexes if by_sex else totals)
    if not counts or not attributes or has_id_column(file, header):
        return None
    year = next(iter(matching(words.YEAR)), None)
    keys = {*map(key, COMUNE_COLUMNS), "comune", ""}
    taken = {*attributes.values(), *counts, *(totals if by_sex else ()), year}
    others = [p for p, name in enumerate(header.keys) if p not in taken and name not in keys]
    return Columns(attributes, counts, bool(years), by_sex, year, others)


def counts_italians_and_foreigners(header: Header, column: int) -> bool:
    """Tell a column of the two citizenships from one of countries."""
    values = [text for text in values_below(header, column) if not words.TOTAL.fullmatch(text)]
    headed = re.fullmatch(HEADINGS["cittadinanza"][0], header.keys[column])
    return bool(headed and values) and all(map(partial(is_label, "cittadinanza"), values))
