"""Find what separates the cells of a text file, and split it into one row a line."""

import csv
import re
from collections.abc import Iterable, Iterator
from sys import intern

from hydrostat._reading._aligned import split_at_spaces
from hydrostat._reading._cells import is_year, kind, spread, tidy
from hydrostat._reading._limits import check_shape
from hydrostat._reading._model import Row, Sheet

_SEPARATORS = ("\t", ";", "|", ",", " ")  # the later ones also turn up inside cells
_NUMERIC_TIME = re.compile(r"\d{4}\.\d+|\d{5,14}([.,]\d+)?")


def split_text(text: str) -> Sheet:
    """Split text into rows. Row i is line i + 1, so that messages can name the line."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    check_shape(text.count("\n"))
    lines = tidy(text).split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0]):
        separator, lines[0] = declared[1], ""
    else:
        separator = _find_separator(lines)
    if separator == " ":
        return Sheet(split_at_spaces(lines), separator=" ")
    cells = text.count(separator)
    check_shape(len(lines), cells)
    trim = _trimmed_and_shared if cells > 5_000_000 else _trimmed
    if '"' in text:
        try:
            rows = list(map(trim, _quoted_rows(lines, separator)))
        except csv.Error:  # a stray quotation mark must not swallow the lines after it
            rows = [trim(_split_line(line, separator)) for line in lines]
    else:
        rows = [trim(line.split(separator)) for line in lines]
    return Sheet(rows, separator=separator)


def _find_separator(lines: list[str]) -> str:
    """Take the separator that sets a time apart from other cells on the most lines."""
    lines = [line for line in lines if line and line[0] != "#"]
    sample = [line[:5000] for line in (*lines[:20], *spread(lines, 200))]
    counts = {
        separator: sum(_holds_time(_split_line(line, separator), separator) for line in sample)
        for separator in _SEPARATORS
    }
    if not any(counts.values()):
        counts = {mark: sum(mark in line for line in sample) for mark in _SEPARATORS}
    most = max(counts.values())
    best = next(separator for separator in _SEPARATORS if counts[separator] >= 0.6 * most)
    named_with_commas = any(re.match(r"[^\d,]+,\S", line) for line in lines[:100])
    if (
        best == "," and counts[" "] >= 0.6 * most and not named_with_commas
    ):  # "1990 12,5" has a decimal comma
        runs = sum(bool(re.match(r"\s*([\d./-]+\s+)+-?\d+,\d+(\s|$)", line)) for line in sample)
        return " " if runs >= 0.6 * most else best
    return best


def _holds_time(row: Row, separator: str) -> bool:
    if len(row) < 2:
        return False
    kinds = [kind(cell) for cell in row]
    if separator == " " and 2 * kinds.count("text") > len(row):
        return False
    return (
        "date" in kinds
        or any(is_year(cell) or _NUMERIC_TIME.fullmatch(cell) for cell in row)
        or (kinds.count("number") > 2 and (row[0].isdigit() or kinds[0] == "month"))
    )


def _split_line(line: str, separator: str) -> Row:
    if separator == " ":
        return tuple(cell.strip('"') for cell in line.split())
    if '"' in line:
        try:
            return _trimmed(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
        except csv.Error:
            pass
    return _trimmed(line.split(separator))


def _quoted_rows(lines: list[str], separator: str) -> Iterator[list[str]]:
    reader = csv.reader(
        (line + "\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True
    )
    done = 0
    for row in reader:
        if reader.line_num > done + 1:  # a cell with line breaks in it
            inside = lines[done + 1 : reader.line_num]
            split = [_trimmed(line.split(separator)) for line in inside]
            if any(
                len(r) > 1
                and (r[0][:1].isdigit() or "date" in map(kind, r))
                and _holds_time(r, separator)
                for r in split
            ):
                raise csv.Error("a quotation runs over a data row")
            yield from [[]] * len(inside)
            row = [" ".join(cell.split()) for cell in row]
        done = reader.line_num
        yield row


def _trimmed(cells: Iterable[str]) -> Row:
    return tuple(map(str.strip, cells))


def _trimmed_and_shared(cells: Iterable[str]) -> Row:
    """Slower, but a very large table fits in memory when equal cells are one object."""
    return tuple(map(intern, map(str.strip, cells)))
