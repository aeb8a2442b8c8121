"""What one cell of a table holds: a number, a missing value, a unit or a name."""

import re
import unicodedata

_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eEdD][-+]?[0-9]+)?")
_MISSING = {"", "-", "--", "---", "–", "—", ".", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null"}
_MISSING |= {"none", "missing", "mm", "<na>", "\\n"}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")

MISSING_CODES = (99, 99.9, 99.99, 999, 999.9, 9999, 99999)
METRES_PER = {
    **dict.fromkeys(["m", "metre", "metres", "meter", "meters"], 1.0),
    **dict.fromkeys(["cm", "centimetres", "centimeters"], 0.01),
    **dict.fromkeys(["mm", "millimetres", "millimeters"], 0.001),
    **dict.fromkeys(["ft", "foot", "feet"], 0.3048),
}
_UNITS = {*METRES_PER, "s", "sec", "seconds", "ms", "min", "yr", "deg", "m/s", "hz", "utc", "-"}


def clean(cell: str) -> str:
    """The cell without padding, full-width forms, typographic minus or a spreadsheet's quoting."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").replace("\u200b", "")
    cell = cell.strip()
    bare = cell.lstrip("=").strip("'\"")
    return bare if is_number(bare) else cell


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def to_number(cell: str) -> float:
    return float(cell.replace(",", ".").lower().replace("d", "e"))


def is_missing(cell: str) -> bool:
    return cell.casefold() in _MISSING


def is_unit(cell: str) -> bool:
    bracketed = _BRACKETED.fullmatch(cell)
    return cell.casefold() in _UNITS or (bracketed is not None and not bracketed[1])


def name_and_unit(heading: str) -> tuple[str, str]:
    """Split "Hs (m)", "Hs [m]", "Hs, m", "Hs/m" or "hs_m", and fold both parts to lower case."""
    heading = heading.casefold()
    if bracketed := _BRACKETED.fullmatch(heading):
        return bracketed[1], bracketed[2].strip()
    suffixed = re.fullmatch(r"(.+?)[ _,/]+(?:in[ _])?(\w+)", heading)
    if suffixed and suffixed[2] in METRES_PER:
        return suffixed[1], suffixed[2]
    return heading, ""
