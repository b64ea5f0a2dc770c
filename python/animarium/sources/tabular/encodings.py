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
CODE_PAGES = ("cp1252", "cp850", "mac_roman")
# Italian accents end a word; the French and German ones of the border regions do not.
LIKELY_SPELLING = re.compile(
    r"[a-zA-Z][àèéìòù](?![a-z])|[a-z][àèéìòùâêîôûäöüçß]|[A-Z][ÀÈÉÌÒÙ](?![a-z])|\d°|\w\u2019\w"
)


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
    """Decode whole lines of text."""
    if wide := wide_encoding(data):
        return data.decode(wide, errors="replace").lstrip("\ufeff")
    return decode_narrow(data)


def decode_narrow(data: bytes) -> str:
    """Decode whole lines that are in UTF-8 or a code page."""
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    accented = b" ".join(re.findall(rb"(?s).?[\x80-\xff]+.?", data[:2_000_000]))
    page = max(
        CODE_PAGES, key=lambda page: len(LIKELY_SPELLING.findall(accented.decode(page, "replace")))
    )
    # Files joined from several sources can mix UTF-8 lines with the others.
    return "".join(_decode_line(line, page) for line in data.splitlines(keepends=True))


def _decode_line(line: bytes, page: str) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode(page, errors="replace")
