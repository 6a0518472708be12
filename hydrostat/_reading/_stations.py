"""Separate the stations, or the variables, that a file stacks one under another."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hydrostat._reading._cells import each, fill_down, kind, share
from hydrostat._reading._columns import holds_numbers, is_flag, is_label
from hydrostat._reading._model import Column, Table, listed, quoted
from hydrostat._reading._words import fold, key, role


def select_rows(table: Table, wanted: str) -> Table | None:
    """Return the rows that carry this label in some column of labels, or None if none do."""
    for column in _label_columns(table):
        cells = _labels(column)
        distinct = pd.unique(cells)
        same = [cell for cell in distinct if cell == wanted] or [
            cell for cell in distinct if cell and _plain(cell) == _plain(wanted)
        ]
        if same:
            return table.take(cells == same[0])
    return None


def select_station(table: Table, wanted: str) -> Table:
    """Return one station's rows, by its name or number or by its label in ``split_stations``."""
    if chosen := select_rows(table, wanted):
        return chosen
    groups = split_stations(table)
    if wanted in groups:
        return groups[wanted]
    offer = f"station= takes {listed(groups)}" if len(groups) > 1 else "it has only one"
    raise ValueError(f"The file has no station {quoted(wanted)}; {offer}.")


def split_stations(table: Table) -> dict[str, Table]:
    """Return each station's rows under its label; one station alone has the label ""."""
    keys = _keys(table)
    if not keys:
        return {"": table}
    labels = _labels(keys[0])
    for column in keys[1:]:
        labels = labels + " / " + _labels(column)
    spent = {column.place for column in keys}
    rest = replace(table, columns=[c for c in table.columns if c.place not in spent])
    codes, names = pd.factorize(labels)
    groups = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
    return {name: rest.take(rows) for name, rows in zip(names, groups, strict=True)}


def _plain(label: str) -> str:
    return fold(label).lstrip("0")  # a spreadsheet drops the zero of 03335000


def _labels(column: Column) -> np.ndarray:
    """Return each row's label, in its first spelling where case or punctuation varies."""
    spellings: dict[str, str] = {}
    return each(lambda cell: spellings.setdefault(fold(cell), cell), fill_down(column.cells))


def _label_columns(table: Table) -> list[Column]:
    """Return the columns that could name a station, the likeliest first."""
    columns = [
        column
        for column in table.columns
        if is_label(column)
        or (not column.name and column.place <= 2 and share(str.isdigit, column.cells) == 1)
        or (
            not role(column.name)
            and not is_flag(column, table.columns)
            and not holds_numbers(column)
            and share(lambda cell: kind(cell) == "text", column.cells) > 0.5
            and column.cells[0] != ""
        )
    ]
    return sorted(columns, key=lambda column: role(column.name) != "station")


def _keys(table: Table) -> list[Column]:
    """Return the columns that name a station, and any more that it takes to tell rows apart."""
    dated = ~np.isnat(table.times)
    identity = pd.factorize(table.times.astype(np.int64))[0]

    def repeats(codes: np.ndarray) -> int:
        return int(pd.Series(codes[dated]).duplicated().sum())

    keys: list[Column] = []
    left = repeats(identity)
    named = False
    for column in _label_columns(table):
        is_station = role(column.name) == "station"
        if not (left or is_station):
            break
        codes, distinct = pd.factorize(_labels(column))
        numbers_rows = len(distinct) > max(table.times.size / 2, 1)
        finer = pd.factorize(identity * len(distinct) + codes)[0]
        # A station's name may be respelled under one number, so the first such column decides.
        new_station = is_station and not named and key(column.name) != "region"
        named = named or (new_station and not numbers_rows)
        if len(distinct) == 1 or (numbers_rows and (not is_station or key(column.name) == "id")):
            continue
        if new_station or left - repeats(finer) >= max(1 if is_station else 2, 0.1 * dated.sum()):
            keys.append(column)
            identity, left = finer, repeats(finer)
    return keys
