"""One long daily record: Mann-Kendall, and Sen's slope with its limits."""

from collections.abc import Iterator
from functools import partial
from math import log

import numpy as np
import pandas as pd
from scipy import stats

import hydrostat as hs
from benchmarks._measure import Row, best_seconds, duration, peak_megabytes

DAYS = 36_500


def daily_flow(days: int) -> np.ndarray:
    """Simulated: skewed, rising slowly, and read to three decimals."""
    return (np.random.default_rng(0).lognormal(size=days) + np.arange(days) / days).round(3)


def daily_rain(days: int) -> np.ndarray:
    """Simulated: seven days in ten are dry."""
    random = np.random.default_rng(0)
    return (random.gamma(0.7, 10, days) * (random.random(days) < 0.3)).round(1)


def analyse(record: pd.Series | np.ndarray) -> None:
    hs.trend.mann_kendall(record)
    hs.trend.sen_slope(record)


def all_pairs_answer(x: np.ndarray, near: tuple[float, float]) -> list[float]:
    """Return S, the slope and its limits from every pair, keeping only the slopes in `near`."""
    s, below, kept = 0.0, 0, []
    for lag in range(1, x.size):
        slopes = (x[lag:] - x[:-lag]) / lag
        s += np.count_nonzero(slopes > 0) - np.count_nonzero(slopes < 0)
        below += int(np.count_nonzero(slopes < near[0]))
        kept.append(slopes[(slopes >= near[0]) & (slopes <= near[1])])
    n, ties = x.size, np.unique(x, return_counts=True)[1]
    variance = (n * (n - 1) * (2 * n + 5) - np.sum(ties * (ties - 1) * (2 * ties + 5))) / 18
    pairs, width = n * (n - 1) // 2, stats.norm.ppf(0.975) * np.sqrt(variance)
    ranks = [
        (pairs + 1) // 2,
        pairs // 2 + 1,
        round((pairs - width) / 2),
        round((pairs + width) / 2) + 1,
    ]
    ranked = np.sort(np.concatenate(kept))
    first, second, low, high = ranked.take(np.array(ranks) - below - 1, mode="clip")
    return [s, (first + second) / 2, low, high]


def long_record() -> Iterator[Row]:
    flow = daily_flow(DAYS)
    dated = pd.Series(flow, pd.date_range("1921-01-01", periods=DAYS))
    yield Row(
        "Mann-Kendall and Sen's slope with limits on 36,500 days: memory",
        peak_megabytes(partial(analyse, dated)),
        " MB",
        at_most=300,
    )
    sen = hs.trend.sen_slope(flow)
    ours = [hs.trend.mann_kendall(flow).s, sen.slope, sen.low, sen.high]
    margin = (sen.high - sen.low) / 10
    expected = all_pairs_answer(flow, (sen.low - margin, sen.high + margin))
    yield Row(
        "Their largest relative difference from the all-pairs answer",
        float(np.abs(np.divide(ours, expected) - 1).max()),
        "",
        "666 million pairs",
        at_most=1e-14,
    )
    for name, make in {"flow": daily_flow, "rain, mostly zeros": daily_rain}.items():
        century, millennium = best_seconds(
            partial(analyse, make(DAYS)), partial(analyse, make(10 * DAYS)), rounds=3
        )
        yield Row(
            f"Growth in time at ten times the length ({name}), against n log² n",
            millennium / century,
            "×",
            f"{duration(century)}, then {duration(millennium)}",
            at_most=10 * (log(10 * DAYS) / log(DAYS)) ** 2,
        )
