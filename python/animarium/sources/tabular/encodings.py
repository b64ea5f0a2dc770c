"""Bytes to text: Unicode when the bytes say so, else the code page that spells Italian best."""

import codecs
import re

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV" on Windows, "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie.
# General detectors choose badly among these when a table of numbers has only a few accents.
CODE_PAGES = ("cp1252", "cp850", "mac_roman")
# Italian accents end a word; the French and German ones of the border regions do not.
LIKELY_SPELLINGS = (
    r"[a-zA-Z][àèéìòù](?![a-z])|[A-Z][ÀÈÉÌÒÙ](?![a-z])|\d°|\w\u2019\w|\d\xa0\d",
    r"[a-z][àèéìòùâêîôûäöüçß]",
)
STRAY = "[\udc80-\udcff]"  # a byte that is not UTF-8, as `surrogateescape` keeps it
SAMPLE = 2_000_000


def wide_encoding(start: bytes) -> str | None:
    """Name the UTF-16 or UTF-32 encoding of a file that starts so; None for any other."""
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2], start[1:400:2]
    if odd.count(0) > 0.8 * len(odd) and 0 not in even:
        return "utf-16-le"
    if even.count(0) > 0.8 * len(even) and 0 not in odd:
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    if wide := wide_encoding(data):
        return data.decode(wide, errors="replace").lstrip("\ufeff")
    return decode_narrow(data)[0]


def _likelihood(text: str) -> int:
    return sum(len(re.findall(pattern, text)) for pattern in LIKELY_SPELLINGS)


def decode_narrow(data: bytes) -> tuple[str, str | None]:
    """Decode UTF-8, a code page or a mix. Also return a piece that came out garbled, if any."""
    data = re.sub(b"^(?:%b)+" % codecs.BOM_UTF8, b"", data)
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError as fault:
        sample = data[max(0, fault.start - 1) : fault.start + SAMPLE]
    pieces = re.findall(f"(?s).?{STRAY}+.?", sample.decode("utf-8", "surrogateescape"))
    accented = " ".join(pieces).encode("utf-8", "surrogateescape")
    page = max(CODE_PAGES, key=lambda page: _likelihood(accented.decode(page, "replace")))

    def spell(stray: re.Match[str]) -> str:
        return stray[0].encode("utf-8", "surrogateescape").decode(page, "replace")

    runs = map(spell, re.finditer(f"{STRAY}{{2,}}", " ".join(pieces)))
    garbled = next(
        (run for run in runs if run.strip() and (len(run) > 2 or not run.isalpha())), None
    )
    return re.sub(f"{STRAY}+", spell, data.decode("utf-8", "surrogateescape")), garbled
