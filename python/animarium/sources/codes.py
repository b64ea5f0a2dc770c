"""Codes of comuni, sections and zones, restored from what spreadsheets make of them."""

import csv
import re
from functools import cache

from animarium.workspace import project_dir

ISTAT_SECTION = re.compile(r"([1-9]\d{3,5})\d{7}", re.ASCII)
ISTAT_ZONE = re.compile(r"([1-9]\d{3,5})\d{3}", re.ASCII)


def unwrapped(text: str) -> str:
    """Remove the wrappers that keep a code as text in Excel: `="007"` and `'007`."""
    return re.sub(r"""^="(.*)"$|^'(?=\d)""", lambda match: match[1] or "", text)


def identifier(text: str) -> str:
    """Spell an id one way: `0012`, `12.0` and `12` are the same. Any other text is kept."""
    text = unwrapped(text)
    if match := re.fullmatch(r"(\d{1,30})([.,]0{1,2}|[.,]0{4,})?", text, re.ASCII):
        return str(int(match[1]))
    if re.fullmatch(r"[1-9]\d{0,2}([., '\xa0\u202f])\d{3}(\1\d{3})+([.,]0{1,2})?", text, re.ASCII):
        return re.sub(r"[.,]0{1,2}$|\D", "", text)
    if match := re.fullmatch(r"(\d)[.,](\d+)[eE]\+?(\d\d?)", text, re.ASCII):
        digits, length = match[1] + match[2], int(match[3]) + 1
        if len(digits) < length:
            raise ValueError(
                "is a code that a spreadsheet rounded, and its last digits are lost. "
                "Start again from the original file, with this column formatted as text."
            )
        return digits[:length]
    return text


def padded_code(text: str, width: int, what: str) -> str:
    digits = identifier(re.sub(r"^(\d{1,3})[., '\xa0\u202f](\d{3})(?!\d)", r"\1\2", text))
    if not re.fullmatch(rf"\d{{1,{width}}}", digits, re.ASCII) or int(digits) == 0:
        raise ValueError(f"is not {what}, which has up to {width} digits. Correct it.")
    return digits.zfill(width)


def comune_code(text: str) -> str:
    code = padded_code(text, 6, "an ISTAT comune code")
    if code.startswith("000"):
        raise ValueError("lacks the province: a comune code is like 037006. Correct it.")
    return code


def comune_of_section(section: str) -> str | None:
    """Return the comune inside one of ISTAT's section ids; None for an id of another kind."""
    match = ISTAT_SECTION.fullmatch(section)
    return match[1].zfill(6) if match else None


def comune_of_zone(zone: str) -> str | None:
    match = ISTAT_ZONE.fullmatch(zone)
    return match[1].zfill(6) if match else None


@cache
def region_names() -> dict[str, str]:
    with (project_dir() / "seeds" / "regions.csv").open(encoding="utf-8") as file:
        return {row["regione"]: row["nome_regione"] for row in csv.DictReader(file)}
