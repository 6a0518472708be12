"""Monthly records and their anomalies."""

import calendar

import numpy as np
import pandas as pd

from hydrostat._checks import check_count
from hydrostat._record import Record
from hydrostat._types import RecordLike


def monthly_record(x: RecordLike, *, at_least: int) -> Record:
    """Check a record that must be monthly. A bare array is taken to be."""
    record = Record.of(x, at_least=at_least)
    spaced_by_months = record.time_unit == "step" or np.isclose(record.step, 1 / 12, rtol=0.05)
    if record.slots is None or (record.size > 1 and not spaced_by_months):
        raise ValueError(
            "This needs one value a month, and the record is spaced otherwise. Average a finer "
            "record with x.resample('MS').mean(), or pass x.to_numpy() to count steps as months."
        )
    return record


def anomaly_record(x: RecordLike, *, at_least: int = 24) -> Record:
    """Check a monthly record that must swing about zero."""
    record = monthly_record(x, at_least=at_least)
    mean, sd = record.values.mean(), record.values.std()
    if abs(mean) > sd and not record.is_constant:
        raise ValueError(
            f"The values lie about {mean:.3g}, with a standard deviation of {sd:.3g}, so they are "
            "not anomalies about 0. Convert them with hs.enso.anomalies(x)."
        )
    return record


def check_window(window: int, size: int) -> None:
    check_count("window", window, at_most=size)
    if window % 2 == 0:
        raise ValueError(f"window must be odd, so that it has a middle; got {window}.")


def anomalies(x: RecordLike, *, base: tuple[int, int] | None = None) -> pd.Series:
    """Subtract from each monthly value the mean of its calendar month.

    Parameters
    ----------
    x : list, array or Series
        Monthly values. Without dates, every twelfth value belongs to the same month.
    base : (first year, last year), optional
        The years that define normal, both included. The default is the whole record.

    Returns
    -------
    Series
        The anomalies of the values that are present, in the record's units.
    """
    record = monthly_record(x, at_least=24)
    labels = record.labels
    dated = isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex)
    months = np.asarray(labels.month if dated else record.slots) % 12
    in_base = np.ones(record.size, dtype=bool)
    if base is not None:
        if not dated:
            raise ValueError("A base period needs the calendar. Pass a Series indexed by dates.")
        in_base = _within(labels.year, base)
    counts = np.bincount(months[in_base], minlength=12)
    if thin := [month for month in np.unique(months) if counts[month] < 2]:
        name = calendar.month_name[thin[0] or 12] if dated else f"month {thin[0] + 1} of the cycle"
        raise ValueError(
            f"The base period has fewer than two values for {name}, too few to say what is "
            "normal. Use a longer base period."
        )
    sums = np.bincount(months[in_base], record.values[in_base], minlength=12)
    return record.series(record.values - sums[months] / counts[months])


def _within(years: pd.Index, base: tuple[int, int]) -> np.ndarray:
    if np.shape(base) != (2,):
        raise ValueError(f"base must be two years, such as (1961, 1990); got {base!r}.")
    first, last = base
    check_count("The first year of base", first, at_least=years[0], at_most=years[-1])
    check_count("The last year of base", last, at_least=first, at_most=years[-1])
    return (years >= first) & (years <= last)
