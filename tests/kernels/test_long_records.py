"""Slope selection against the sorted list of all pairs."""

import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from hydrostat import kernels
from hydrostat.kernels import _pair_slopes
from hydrostat.kernels._pair_slopes import pooled_ranked_slopes, ranked_slopes

RECORDS = {
    "noise": lambda e, t: e + 0.01 * t,
    "daily rain": lambda e, t: np.where(e > 0.7, np.exp(2 * e).round(1), 0.0),
    "two values": lambda e, t: (e > 0) * 1.0,
    "rounded trend": lambda e, t: np.round(t / 3 + e / 4),
    "whole line": lambda e, t: 3 * t,
    "rounded line": lambda e, t: 0.1 * t + 7,
    "two lines": lambda e, t: np.maximum(t, 3 * t - 2 * np.median(t)),
    "constant": lambda e, t: 0 * t + 0.3,
    "fill value": lambda e, t: np.where(e > 2, 1e30, e),
    "large offset": lambda e, t: 1e12 + e,
    "tiny": lambda e, t: 1e-280 * e,
    "huge": lambda e, t: 1e300 * e,
    "gaps": lambda e, t: np.where(np.roll(e, 1) > 0.5, np.nan, e.round(1)),
}
TIMES = {
    "steps": lambda n: np.arange(1.0, n + 1),
    "days": lambda n: 1950 + np.arange(n) / 365.25,
    "uneven": lambda n: np.cumsum(np.random.default_rng(1).lognormal(0, 3, n)),
}


def all_slopes(x, t):
    i, j = np.triu_indices(x.size, 1)
    slopes = (x[j] - x[i]) / (t[j] - t[i])
    return np.sort(slopes[~np.isnan(slopes)])


@pytest.mark.parametrize("spacing", TIMES)
@pytest.mark.parametrize("kind", RECORDS)
def test_selection_finds_the_slope_of_each_rank(kind, spacing, monkeypatch):
    monkeypatch.setattr(_pair_slopes, "MOST_PAIRS_LISTED", 0)
    t = TIMES[spacing](400)
    x = RECORDS[kind](np.random.default_rng(0).normal(size=t.size), t)
    slopes = all_slopes(x, t)
    commonest = stats.mode(slopes).mode
    edges = [np.searchsorted(slopes, commonest, side) for side in ("left", "right")]
    ranks = np.r_[np.linspace(1, slopes.size, 7), edges, np.add(edges, 1)].astype(int)
    ranks = np.clip(ranks, 1, slopes.size)
    assert_allclose(ranked_slopes(x, t, ranks), slopes[ranks - 1], rtol=1e-14)


@pytest.mark.parametrize("most_listed", [0, 10**6])
@pytest.mark.parametrize("years", [3, 90])
def test_slopes_pool_within_seasons(years, most_listed, monkeypatch):
    monkeypatch.setattr(_pair_slopes, "MOST_PAIRS_LISTED", most_listed)
    random = np.random.default_rng(0)
    table = random.normal(size=(12, years)).round(1) + 10 * np.arange(12)[:, None]
    table[random.random(table.shape) < 0.1] = table[4] = np.nan
    t = np.arange(float(years))
    slopes = np.sort(np.concatenate([all_slopes(season, t) for season in table]))
    ranks = np.linspace(1, slopes.size, 9).astype(int)
    assert_allclose(pooled_ranked_slopes(table, t, ranks), slopes[ranks - 1], rtol=1e-14)


def test_sen_limits_of_long_records_are_scipys():
    t = np.arange(1500.0)
    x = np.random.default_rng(0).gamma(2, size=t.size) + t / 2000
    almost_empty = np.where(t == 7, 1.0, np.nan)
    found = kernels.sen_slope([x, almost_empty, x * np.nan], t)
    slope, _, low, high = stats.theilslopes(x, t)
    assert_allclose([found.slope[0], found.low[0], found.high[0]], [slope, low, high], rtol=1e-14)
    assert np.isnan(found.slope[1:]).all()
    assert_array_equal(found.n, [1500, 1, 0])


def test_a_century_of_days_needs_little_memory():
    t = np.arange(36_500.0)
    x = (np.random.default_rng(0).gamma(2, size=t.size) + t / 1e5).round(2)
    tracemalloc.start()
    tau, slope = kernels.mann_kendall(x).tau, kernels.sen_slope(x).slope
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60e6
    assert tau == pytest.approx(stats.kendalltau(t, x).statistic, rel=1e-12)
    below, above = (stats.kendalltau(t, x - slope * f * t).statistic for f in (0.9999, 1.0001))
    assert below > 0 > above
