"""Source files for small comuni that are each awkward in one way. All of them are invented."""

import csv

import duckdb
import pandas as pd

from animarium import demo
from animarium.labels.vocabulary import LABELS
from animarium.sources.readers.common.section_editions import SECTION_COUNTS
from importing.decennial import decennial
from importing.samples import geojson, istat_export, square
from support import ROOT

TINY, NO_FOREIGNERS, NO_CHILDREN, CONTRADICTORY, OLD_EDITION = (f"90100{n}" for n in range(1, 6))
CENSUS_ONLY, LACKS_EDUCATION, OLD_CONDITION, REGISTER_ONLY = (f"90200{n}" for n in range(1, 5))
OF_2011, OF_1991, NO_STATUS, ONE_STATUS = "901006", "901007", "902005", "902006"
NO_BASE, CONFLICTING_SET = "903001", "903002"
GOOD = (
    *(TINY, NO_FOREIGNERS, NO_CHILDREN, CONTRADICTORY, OLD_EDITION, OF_2011, OF_1991),
    *(CENSUS_ONLY, LACKS_EDUCATION, OLD_CONDITION, REGISTER_ONLY, NO_STATUS, ONE_STATUS),
    CONFLICTING_SET,
)


def section_table(comune, who, section="sezione[-1:]"):
    """Tabulate some of a fictional town's people. Every adult is counted as living alone."""
    with (ROOT / "seeds/section_columns.csv").open() as file:
        columns = [row for row in csv.DictReader(file) if row["colonna"] in SECTION_COUNTS]
    counts = []
    for column in columns:
        rules = [f"eta_anni between {column['eta_min'] or 0} and {column['eta_max'] or 100}"]
        for name in ("sesso", "cittadinanza", "istruzione", "condizione", "background", "area"):
            if column[name]:
                rules.append(f"{name} in {column[name].split('|')}")
        counts.append(f"count(*) filter ({' and '.join(rules)}) as {column['colonna']}")
    table = (
        duckdb.from_arrow(demo.truth("999002"))
        .query(
            "people",
            f"select '{comune}' as PROCOM, '{comune}000000' || {section} as SEZ21_ID, "
            f"{', '.join(counts)}, count(*) filter (eta_anni >= 18) as PF1, PF1 as PF3, "
            "0 as PF4, 0 as PF5, 0 as PF6, 0 as PF7, 0 as PF8 "
            f"from (from people {who}) group by all order by all",
        )
        .df()
    )
    return table.copy()


def section_tables():
    adults = section_table(NO_CHILDREN, "where eta_anni >= 20")
    adults.loc[0, ["PF1", "PF3"]] = 0  # an institution
    adults.loc[1, ["PF1", "PF3"]] += 5  # more households than adults
    adults.loc[2, adults.columns[2:]] = 0  # an empty section
    contradictory = section_table(CONTRADICTORY, "")
    contradictory.loc[0, "P94"] += 3  # more men with a title than men
    contradictory.loc[1, "P1"] += 1  # a total that is not the sum of its parts
    contradictory.loc[2, "PF1"] += 4  # more households than those of each size
    old = section_table(OLD_EDITION, "")
    old.loc[0, "SEZ21_ID"] = contradictory.loc[0, "SEZ21_ID"]  # one section in two comuni
    return {
        TINY: section_table(TINY, "order by hash(sezione, eta_anni, sesso) limit 30", "'1'"),
        NO_FOREIGNERS: section_table(NO_FOREIGNERS, "where cittadinanza = 'ITL'"),
        NO_CHILDREN: adults,
        CONTRADICTORY: contradictory,
        OLD_EDITION: old.drop(columns=old.filter(regex="^(EM|IT|ST)").columns),
    }


def census_replies(folder):
    codes = (CENSUS_ONLY, LACKS_EDUCATION, OLD_CONDITION, REGISTER_ONLY)
    towns = [demo.Town(code, f"Prova {code}", 400, sections=2) for code in codes]
    for path in demo.write_towns(towns, folder / "generated"):
        if "DF_" not in path.name:
            continue
        reply = pd.read_csv(path, dtype=str, keep_default_na=False)
        area = reply["REF_AREA"]
        dropped = (area == REGISTER_ONLY) & ("POPRES1" not in path.name)
        if path.stem.endswith(("PEN_2_TV_1", "PEN_2_TV_2")):
            dropped |= area == LACKS_EDUCATION
        if path.stem.endswith(("PEN_2_TV_3", "PEN_2_TV_4")):
            # As in the real bulk file: a year with the employed and the total, and nothing else.
            partial = (reply["TIME_PERIOD"] == "2023") & ~reply["CUR_ACT_STAT"].isin(["1", "99"])
            dropped |= (area == OLD_CONDITION) & partial
        yield path.name, reply[~dropped]


def of_earlier_census(year, comune):
    people = demo.truth("999002")[:300].to_pylist()
    return decennial(year, comune, [{**one, "sezione": n % 3} for n, one in enumerate(people)])


def exports():
    """Two earlier censuses, and the register with no marital status or with only one of them."""
    partly = istat_export(ONE_STATUS, (1, 99))
    for row in partly[1:203]:
        row[12] = 1  # a woman of each age is left out
    tables = {
        "R90_indicatori_2011_sezioni.csv": of_earlier_census(2011, OF_2011),
        "R90_DatiCPA_1991.csv": of_earlier_census(1991, OF_1991),
        "DCIS_POPRES1_01022024.csv": [*istat_export(NO_STATUS), *partly[1:]],
    }
    return {name: pd.DataFrame(rows, columns=header) for name, (header, *rows) in tables.items()}


def outlines_of_2011():
    """Both comuni have sections of these numbers, but only one has the sections of 2011."""
    return geojson(
        *(
            ({"SEZ2011": int(comune) * 10**7 + number}, square(12 + number / 10, 44))
            for comune in (OF_2011, OF_1991)
            for number in (1, 2, 3)
        )
    )


def import_all(home, folder, shuffle=False):
    folder.mkdir(parents=True, exist_ok=True)
    tables = {f"{code}_2023.csv": table for code, table in section_tables().items()}
    tables |= census_replies(folder)
    tables |= exports()
    for name, table in tables.items():
        (table.sample(frac=1, random_state=1) if shuffle else table).to_csv(
            folder / name, index=False
        )
    (folder / "outlines.json").write_text(outlines_of_2011())
    names = sorted([*tables, "outlines.json"], reverse=shuffle)
    home.animarium("import", *(folder / name for name in names))

    (folder / "no_base.csv").write_text("block,sesso,n\nsex,M,10\nsex,F,12\n")
    home.animarium("import", folder / "no_base.csv", "--comune", NO_BASE)
    (folder / "conflicting.csv").write_text(
        "block,sesso,eta,condizione,n\n"
        "ages,M,0-14,,30\nages,M,15+,,70\nages,F,0-14,,20\nages,F,15+,,80\n"
        "work,M,,occupato,75\nwork,F,,occupato,40\n"
        # Every class and every age appears here, yet the block leaves the adults out.
        "young,,0-14,non_applicabile,50\nyoung,,15+,non_applicabile,0\n"
        + "".join(f"young,,0-14,{label},0\n" for label in LABELS["condizione"][:-1])
    )
    home.animarium("import", folder / "conflicting.csv", "--comune", CONFLICTING_SET)
