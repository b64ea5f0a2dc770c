"""Codes of comuni, sections and zones, restored from what spreadsheets make of them."""

import re
import unicodedata
from functools import cache

from animarium.labels.vocabulary import FICTIONAL_REGION, is_fictional, read_seed

SHOWN_DIGITS = 6  # what a spreadsheet keeps of a number that it writes with an exponent
ISTAT_SECTION = re.compile(r"([1-9]\d{3,5})\d{7}", re.ASCII)
SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|[A-Z/0]+[!?])")
ISTAT_ZONE = re.compile(r"([1-9]\d{3,5})\d{3}", re.ASCII)


def unwrapped(text: str) -> str:
    """Remove the wrappers that keep a code as text in Excel: `="007"` and `'007`."""
    return re.sub(r"""^="(.*)"$|^'(?=\d)""", lambda match: match[1] or "", text)


def identifier(text: str) -> str:
    """Spell an id one way: `0012`, `12.0` and `12` are the same. Any other text is kept."""
    text = unicodedata.normalize("NFKC", unwrapped(text))
    if SPREADSHEET_ERROR.fullmatch(text) or text == "NaN":
        raise ValueError("is what a failed formula leaves, not a code. Correct it.")
    if match := re.fullmatch(r"(\d{1,30})([.,]0{1,2}|[.,]0{4,})?", text, re.ASCII):
        return str(int(match[1]))
    if re.fullmatch(r"[1-9]\d{0,2}([., '])\d{3}(\1\d{3})+([.,]0{1,2})?", text, re.ASCII):
        return re.sub(r"[.,]0{1,2}$|\D", "", text)
    if match := re.fullmatch(r"(\d)[.,]?((?<=[.,])\d+|)[eE]\+(\d\d?)", text, re.ASCII):
        digits, length = match[1] + match[2], int(match[3]) + 1
        if len(digits) < length > SHOWN_DIGITS:
            raise ValueError(
                "is a code that a spreadsheet rounded, and its last digits are lost. "
                "Start again from the original file, with this column formatted as text."
            )
        return digits.ljust(length, "0")[:length]
    return text


def whole_number(text: str) -> str:
    """Spell a code that cannot have decimals, so that `37.006` is 37006."""
    return identifier(re.sub(r"^(\d{1,3})[., '\u202f](\d{3})(?![\deE])", r"\1\2", text))


def padded_code(text: str, width: int, what: str) -> str:
    digits = whole_number(text)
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
def _regions() -> list[dict[str, str]]:
    return read_seed("regions")


def region_names() -> dict[str, str]:
    return {row["regione"]: row["nome_regione"] for row in _regions()}


@cache
def _province_regions() -> dict[str, str]:
    return {code: row["regione"] for row in _regions() for code in row["province"].split("|")}


def region_of(comune: str) -> str | None:
    return FICTIONAL_REGION if is_fictional(comune) else _province_regions().get(comune[:3])
