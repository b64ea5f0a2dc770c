"""Says what a file seems to be, when no reader takes it."""

import re

from animarium.sources.tabular.files import SourceFile

ACCEPTED = (
    "`animarium import --help` lists the kinds of file that are read, and the flags for other "
    "column names."
)
NO_COUNTS = "It holds no counts, and a build does not need it."

BY_FIRST_BYTES = (
    (b"%PDF", "a PDF document. Import the data file that it describes."),
    (b"\x1f\x8b", "a gzip archive. Unpack it and import its contents."),
    (b"7z\xbc\xaf", "a 7-Zip archive. Unpack it and import its contents."),
    (b"Rar!", "a RAR archive. Unpack it and import its contents."),
    (b"\x89PNG", "an image. " + ACCEPTED),
    (b"\xff\xd8\xff", "an image. " + ACCEPTED),
    (b"version https://git-lfs", "a Git LFS pointer. Run `git lfs pull` to get the file itself."),
)
BY_COLUMNS = (
    (("NOME_CAMPO", "DEFINIZIONE"), "the legend of ISTAT's section workbook. Import the workbook."),
    (
        ("ODONIMO", "TOTALE_ACCESSI"),
        "ANNCSU's street file (stradario), which has no house numbers or coordinates. "
        "Import the address file (indirizzario).",
    ),
    (("Totale maschi",), "a register table that lacks the column Età. Download it by single age."),
    (("COORD_X_COMUNE",), "ANNCSU's address file without its column ODONIMO. Import the original."),
    (
        ("Classi di reddito complessivo in euro",),
        "a tax table by region or by age, which names no comune. Import the one by comune "
        "(`su_base_comunale`).",
    ),
    (("df_id", "code_id"), f"a list of the codes that SDMX flows allow. {NO_COUNTS}"),
    (("dimensionValueID",), f"an SDMX code list. {NO_COUNTS}"),
    (("id", "agency", "dsd"), f"a catalogue of SDMX flows. {NO_COUNTS}"),
    (("dsd", "position", "dimension"), f"a list of SDMX structures. {NO_COUNTS}"),
)


def describe(file: SourceFile) -> str:
    if not file.start.strip():
        return "the file is empty. Export or download it again."
    return f"this seems to be {_guess(file)}"


def _guess(file: SourceFile) -> str:
    for mark, description in BY_FIRST_BYTES:
        if file.start.startswith(mark):
            return description
    if file.start.startswith(b"PK") and not file.is_workbook:
        return "a zip that is empty or inside another. Unpack it and import its files."
    text = file.opening[:4000].lstrip().lower()
    if re.search(r"<(html|table|body|br)\b", text):
        return "a web page: documentation, or an error page saved in place of a download."
    if text.startswith("<"):
        if "sdmx" in text:
            return "an SDMX message in XML. Only data replies in SDMX-CSV are read."
        return f"an XML document. {ACCEPTED}"
    if text.startswith(("{", "[")):
        return "JSON that is neither GeoJSON nor a constraint set with `vars` and `constraints`."
    for columns, description in BY_COLUMNS:
        if any(header.has(*columns) for sheet in file.sheets for header in sheet.headers):
            return description
    headers = [header for sheet in file.sheets[:1] for header in sheet.headers]
    if headers and file.suffix != ".md":
        widest = max(headers, key=lambda header: sum(map(bool, header.names)))
        return f"a table of no known kind, with the columns {widest.listing()}. {ACCEPTED}"
    return f"{'plain text' if text else 'a binary file'}, not a table. {ACCEPTED}"
