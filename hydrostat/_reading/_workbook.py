"""Turn the sheets of an Excel workbook into rows of text, so that one set of rules reads all."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from hydrostat._reading._cells import tidy
from hydrostat._reading._limits import check_bytes, check_shape
from hydrostat._reading._model import Sheet, listed, quoted

_THREE_DECIMALS = re.compile(r"-?\d{1,3}\.\d{3}")


def xlsx_sheets(data: bytes, wanted: str | None) -> list[Sheet]:
    """Return the wanted sheet of an .xlsx workbook, or else all the visible ones."""
    import openpyxl

    with _reporting_damage(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    check_bytes(sum(member.file_size for member in members), "Unzipped, the workbook")
    if not any(re.fullmatch(r"xl/workbook\d*\.xml", member.filename) for member in members):
        raise ValueError(
            "The file is a zip archive but not an .xlsx workbook; unpack it, or save it as CSV."
        )
    with _reporting_damage():
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)

    def values(name: str) -> Iterator[Any]:
        with _reporting_damage():
            book[name].reset_dimensions()  # other programs often state them wrongly
            yield from book[name].values

    visible = {sheet.title: sheet.sheet_state == "visible" for sheet in book.worksheets}
    return [_as_text(name, values(name)) for name in choose_sheets(visible, wanted)]


def xls_sheets(data: bytes, wanted: str | None) -> list[Sheet]:
    """Return the wanted sheet of an Excel 97-2003 workbook, or else all the visible ones."""
    import xlrd

    with _reporting_damage():
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if 0 <= cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def values(name: str) -> Iterator[Any]:
        with _reporting_damage():
            yield from ([value(cell) for cell in row] for row in book[name].get_rows())

    visible = {sheet.name: not sheet.visibility for sheet in book.sheets()}
    return [_as_text(name, values(name)) for name in choose_sheets(visible, wanted)]


def choose_sheets(visible: dict[str, bool], wanted: str | None) -> list[str]:
    """Return the name of the wanted sheet, or else the names of the visible ones."""
    if wanted is None:
        return [name for name, shown in visible.items() if shown]
    for name in visible:
        if name.strip().casefold() == wanted.strip().casefold():
            return [name]
    raise ValueError(f"There is no sheet {quoted(wanted)}; sheet= takes {listed(visible)}.")


@contextmanager
def _reporting_damage() -> Iterator[None]:
    """Excel libraries fail on a damaged file with any exception, and warn about mere styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise ValueError(
            "The workbook is damaged or has a password; open it in Excel and save it again."
        ) from error


def _as_text(name: str, values: Iterable[Iterable[Any]]) -> Sheet:
    rows, cells = [], 0
    for row in values:
        rows.append(tuple(map(_text, row)))
        cells += len(rows[-1])
        check_shape(len(rows), cells)
    return Sheet(rows, name)


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + "0" if _THREE_DECIMALS.fullmatch(text) else text  # never thousands
    if isinstance(value, dt.datetime):
        if value.microsecond:  # a day's fraction seldom lands on the second
            value = (value + dt.timedelta(seconds=0.5)).replace(microsecond=0)
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, dt.timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours:02}:{minutes:02}"
    return tidy(str(value)).strip()
