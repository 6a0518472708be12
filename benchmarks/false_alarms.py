"""Measure the false alarms and the power of ``hs.screen``, and print them as Markdown tables.

Every record goes through ``hs.screen`` itself, so the rates are those of the whole procedure.
Run it as ``python -m benchmarks.false_alarms``. It exits with 1 if a rate that should be under
7% is not.
"""

import argparse
import sys
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
import pandas as pd

import hydrostat as hs

TARGET = 0.07
RHOS = (0, 0.5, 0.9)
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
    title: str, rows: dict[str, Maker], runs: int, rhos: Iterable[float] = RHOS, test: str = "trend"
) -> float:
    """Print percentages, and return the largest rate."""
    rhos, largest = tuple(rhos), 0.0
    print(f"\n{title}, {runs:,} records a cell\n")
    print("| Record |", " | ".join(f"ρ = {rho}" for rho in rhos), "|")
    print("|---" * (len(rhos) + 1) + "|")
    for name, make in rows.items():
        rates = [found(make(rho, runs), test) for rho in rhos]
        print(f"| {name} |", " | ".join(f"{100 * rate:.1f}" for rate in rates), "|", flush=True)
        largest = max(largest, *rates)
    return largest


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.false_alarms", description=__doc__)
    parser.add_argument("--runs", type=int, default=2000, help="records a cell (default: 2000)")
    runs = parser.parse_args().runs
    if runs < 10:
        parser.error("--runs must be 10 or more")
    sys.stdout.reconfigure(encoding="utf-8")  # type: ignore[union-attr]

    yearly: dict[str, Maker] = {f"Annual, {n} years": partial(annual, n) for n in (30, 50, 100)}
    monthly: dict[str, Maker] = {
        "Monthly, ρ from month to month": partial(month_to_month, 30),
        "Monthly, ρ from a month to the same month next year": partial(same_month, 30),
        "Monthly, ρ between annual levels": partial(wet_and_dry_years, 30, 0.5, 0.5),
    }
    promised = {}
    for name, make in (yearly | monthly).items():
        promised |= {name: make, f"{name}, skewed": skewed(make)}
    worst = table("False alarms", promised, runs)

    powered = {
        "Annual, 30 years": partial(annual, 30),
        "Annual, 100 years": partial(annual, 100),
        "Monthly, 30 years, ρ from month to month": partial(month_to_month, 30),
    }
    trends = {
        f"{name}, rise {rise:g}": rising(make, rise)
        for name, make in powered.items()
        for rise in (2.5, 5, 15)
    }
    table("Power", trends, runs // 10)

    hard: dict[str, Maker] = {
        "30 years, annual levels make 20% of the variance": partial(wet_and_dry_years, 30, 0.2, 0),
        "30 years, annual levels make 8%": partial(wet_and_dry_years, 30, 0.08, 0),
        "100 years, annual levels make half": partial(wet_and_dry_years, 100, 0.5, 0.5),
        "30 annual means alone, levels make half": lambda rho, runs: wet_and_dry_years(
            30, 0.5, 0.5, rho, runs
        ).mean(axis=2, keepdims=True),
        "8 years, ρ from month to month": partial(month_to_month, 8),
    }
    table("False alarms in harder cases", hard, runs // 4, rhos=(0.5, 0.9))
    table("False alarms of the test for a step", yearly, runs // 4, test="change")
    print(f"\nThe worst rate in the first table is {worst:.1%}; the target is under {TARGET:.0%}.")
    return int(worst >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
