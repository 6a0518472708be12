"""Find a column's units in its name, its row of units, or the text around the table."""

import re
import unicodedata

from hydrostat._reading._model import Column
from hydrostat._reading._words import role

_SIMPLE = (
    r"(?:[mckµμ]?m[23]?|[mµμunk]?g|[mk]?l|ft3?|feet|in|inch(?:es)?|(?:milli|centi)?met(?:re|er)s?|"
    r"cfs|cms|cumecs?|[hk]pa|mb|mbar|°[cf]?|deg(?:rees?)? ?(?:[cf]|celsius)?|celsius|"
    r"%|pp[mbt]|ntu|[µμum]s|"
    r"hours|days|hrs|[mk]?[wj]|cfu|mpn|counts|ton|cubic (?:feet|met(?:re|er)s) per second)"
)
_UNIT = re.compile(rf"(?:0\.0*1 ?)?{_SIMPLE}(?: ?/ ?\w+| s-1)*", re.IGNORECASE)
_STATED = re.compile(r"(?:\bunits?(?: of measure)?|\beinheit|단위)\b\s*[:=]?\s*([^,;)\]]+)", re.I)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


def is_unit(text: str) -> bool:
    """Tell whether text is a unit that hydrological records use."""
    return bool(_UNIT.fullmatch(unicodedata.normalize("NFKC", text).replace("^", "").strip()))


def find_units(column: Column, prose: list[str], only_column: bool) -> str:
    """Return the units as the file writes them, or "". A title speaks only for a lone column."""
    if column.units or (
        is_unit(column.name) and len(column.name) > 1 and role(column.name) != "day"
    ):
        return column.units or column.name
    for inside in reversed(_BRACKETED.findall(column.name)):
        if is_unit(inside) or re.fullmatch(r"[^\d\s/]{1,8}\d?/\w+", inside.strip()):
            return inside.strip()
    suffix = re.split(r"[_ ]", column.name)[-1]
    if is_unit(suffix) and suffix.lower() not in ("in", "days", "hours", "l", "g", "w", "j"):
        return suffix
    if column.name:  # a legend: "RH = precipitation (in 0.1 mm)", "51605 00060 Discharge, cfs"
        name = r"[_\s]+".join(map(re.escape, column.name.split("_")))
        for line in prose:
            legend = re.match(rf"[#\s]*(?:\d+-\d+ )?{name}(?:\s*[:=]|\s\s)(.*)", line)
            if legend and (units := _units_in(legend[1], r"(?:\bin |, |\()(?:in )?")):
                return units
    if not only_column:
        return ""
    stated = {match[1].strip() for line in prose if (match := _STATED.search(line))}
    stated = set(filter(is_unit, stated))
    if not stated:
        titles = [line for line in prose[:3] if not re.search(r"[:=]", line)]
        stated = {u for line in titles for u in _BRACKETED.findall(line) if is_unit(u)}
    return stated.pop() if len(stated) == 1 else ""


def _units_in(text: str, lead: str) -> str:
    for start in re.finditer(lead, text):
        words = re.split(r"[();,]", text[start.end() :])[0].split()
        for count in range(min(len(words), 4), 0, -1):
            if is_unit(phrase := " ".join(words[:count])) and phrase != "in":
                return phrase
    return ""
