"""Measure the false alarms and the power of ``hs.screen``, and print them as Markdown tables.

Every record goes through ``hs.screen`` itself, so the rates are those of the whole procedure.
Run it as ``python -m benchmarks.false_alarms``. It exits with 1 if a rate that should be under
7% is not.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

import hydrostat as hs

TARGET = 0.07
SEASON = np.cos(2 * np.pi * np.arange(12) / 12)

Maker = Callable[[float, int], np.ndarray]  # from ρ and the runs to an array (runs, years, seasons)


def annual(years: int, rho: float, runs: int, seed: int = 1) -> np.ndarray:
    return hs.simulate.records(n=years, rho=rho, runs=runs, seed=seed)[..., None]


def month_to_month(years: int, rho: float, runs: int) -> np.ndarray:
    noise = hs.simulate.records(n=12 * years, rho=rho, runs=runs, seed=2)
    return noise.reshape(runs, years, 12) + SEASON


def same_month(years: int, rho: float, runs: int) -> np.ndarray:
    """Each month remembers the same month of the year before."""
    return annual(years, rho, 12 * runs).reshape(runs, 12, years).swapaxes(1, 2) + SEASON


def wet_and_dry_years(years: int, share: float, months: float, rho: float, runs: int) -> np.ndarray:
    """A level for each year makes this share of the variance, and monthly noise the rest."""
    noise = month_to_month(years, months, runs) - SEASON
    return np.sqrt(share) * annual(years, rho, runs) + np.sqrt(1 - share) * noise + SEASON


def skewed(make: Maker) -> Maker:
    """Lognormal, with a skewness of 6."""
    return lambda rho, runs: np.exp(make(rho, runs))


def rising(make: Maker, rise: float) -> Maker:
    """Add a line that rises by this many standard deviations of the annual means."""

    def with_trend(rho: float, runs: int) -> np.ndarray:
        records = make(rho, runs)
        line = np.linspace(0, rise * records.mean(axis=2).std(), records[0].size)
        return records + line.reshape(records[0].shape)

    return with_trend


def found(records: np.ndarray, test: str = "trend") -> float:
    """Return the share of the records in which this test of the screening rejects."""
    _, years, seasons = records.shape
    months = pd.date_range("1901-01-01", periods=12 * years, freq="MS")
    index = months if seasons == 12 else pd.RangeIndex(1901, 1901 + years)
    reports = (hs.screen(pd.Series(record.ravel(), index)) for record in records)
    return float(np.mean([getattr(report, test).reject for report in reports]))


def table(
    title: str,
    rows: dict[str, Maker],
    runs: int,
    rhos: tuple[float, ...] = (0, 0.5, 0.9),
    test: str = "trend",
) -> float:
    """Print percentages, and return the largest rate."""
    print(f"\n| {title} (% of {runs:,}) |", " | ".join(f"ρ = {rho}" for rho in rhos), "|")
    print("|---" * (len(rhos) + 1) + "|")
    largest = 0.0
    for name, make in rows.items():
        rates = [found(make(rho, runs), test) for rho in rhos]
        print(f"| {name} |", " | ".join(f"{100 * rate:.1f}" for rate in rates), "|", flush=True)
        largest = max(largest, *rates)
    return largest


def level(plain: dict[str, Maker], scale: int) -> float:
    rows = {}
    for name, make in plain.items():
        rows |= {name: make, f"{name}, skewed": skewed(make)}
    return table("False alarms", rows, 2000 * scale)


def yearly(scale: int) -> float:
    return level({f"Annual, {n} years": partial(annual, n) for n in (30, 50, 100)}, scale)


def monthly(scale: int) -> float:
    plain: dict[str, Maker] = {
        "Monthly, ρ from month to month": partial(month_to_month, 30),
        "Monthly, ρ from a month to the same month next year": partial(same_month, 30),
        "Monthly, ρ between annual levels": partial(wet_and_dry_years, 30, 0.5, 0.5),
    }
    return level(plain, scale)


def power(scale: int) -> float:
    plain = {
        "Annual, 30 years": partial(annual, 30),
        "Annual, 100 years": partial(annual, 100),
        "Monthly, 30 years, ρ from month to month": partial(month_to_month, 30),
    }
    rows = {
        f"{name}, rise {rise:g}": rising(make, rise)
        for name, make in plain.items()
        for rise in (2.5, 5, 15)
    }
    return table("Power", rows, 1000 * scale)


def limits(scale: int) -> float:
    def means_alone(rho: float, runs: int) -> np.ndarray:
        return wet_and_dry_years(30, 0.5, 0.5, rho, runs).mean(axis=2, keepdims=True)

    rows: dict[str, Maker] = {
        "30 years, annual levels make 20% of the variance": partial(wet_and_dry_years, 30, 0.2, 0),
        "30 years, they make 8%": partial(wet_and_dry_years, 30, 0.08, 0),
        "100 years, they make half": partial(wet_and_dry_years, 100, 0.5, 0.5),
        "30 years, they make half, and only annual means are given": means_alone,
        "8 years, ρ from month to month": partial(month_to_month, 8),
    }
    return table("False alarms", rows, 500 * scale, rhos=(0.5, 0.9))


def step(scale: int) -> float:
    rows: dict[str, Maker] = {"Annual, 30 years": partial(annual, 30)}
    return table("False steps", rows, 500 * scale, test="change")


def main() -> int:
    tables = {measure.__name__: measure for measure in (yearly, monthly, power, limits, step)}
    parser = argparse.ArgumentParser(prog="python -m benchmarks.false_alarms", description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(tables)}; all by default")
    parser.add_argument("--scale", type=int, default=1, help="multiply the number of records")
    options = parser.parse_args()
    if set(options.tables) - set(tables) or options.scale < 1:
        parser.error(f"choose tables from {', '.join(tables)}, and a scale of 1 or more")
    sys.stdout.reconfigure(encoding="utf-8")  # type: ignore[union-attr]
    worst = {name: tables[name](options.scale) for name in options.tables or tables}
    return int(max(worst.get("yearly", 0), worst.get("monthly", 0)) >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
