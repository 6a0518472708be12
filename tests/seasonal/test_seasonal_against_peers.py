"""The seasonal tests against R, pyMannKendall, SciPy and the published formulas."""

from itertools import combinations

import numpy as np
import pandas as pd
import pymannkendall
import pytest
from pytest import approx
from scipy import stats

import hydrostat as hs

FISH = hs.datasets.load("fish_river")


@pytest.mark.parametrize(
    ("method", "correction"), [("seasonal_kendall", None), ("hirsch_slack", "hirsch_slack")]
)
def test_kendall_agrees_with_r(reference_cases, method, correction):
    for values, _, expected in reference_cases(method, continuity=True):
        result = hs.seasonal.kendall(values, 12, correction=correction)
        found = {
            "s": result.s,
            "variance": result.variance,
            "z": result.statistic,
            "p": result.pvalue,
            "tau": result.tau,
            "s_by_season": result.seasons["s"].tolist(),
            "variance_by_season": result.seasons["variance"].tolist(),
        }
        assert {key: found[key] for key in expected} == {k: approx(v) for k, v in expected.items()}


def test_slope_agrees_with_r(reference_cases):
    for values, _, expected in reference_cases("seasonal_sen_slope"):
        result = hs.seasonal.sen_slope(values, 12)
        assert result.slope == approx(expected["slope"])
        if "high" in expected:  # EnvStats interpolates between ranks
            limits = [expected["low"], expected["high"]]
            assert [result.low, result.high] == approx(limits, abs=1e-3)


def test_van_belle_hughes_agrees_with_r(reference_cases):
    for values, _, expected in reference_cases("van_belle_hughes"):
        result = hs.seasonal.van_belle_hughes(values, 12)
        assert (result.statistic, result.df, result.pvalue) == approx(
            (expected["chi2"], expected["df"], expected["p"])
        )


def test_fish_river_agrees_with_pymannkendall():
    peer = pymannkendall.seasonal_test(FISH.to_numpy())
    assert hs.seasonal.kendall(FISH).statistic == approx(peer.z)
    assert hs.seasonal.sen_slope(FISH).slope == approx(peer.slope)
    peer = pymannkendall.correlated_seasonal_test(FISH.to_numpy())
    assert hs.seasonal.kendall(FISH, correction="hirsch_slack").variance == approx(peer.var_s)


@pytest.mark.parametrize("seed", range(5))
def test_gaps_and_ties_follow_the_published_formulas(seed):
    rng = np.random.default_rng(seed)
    table = rng.integers(0, 6, (11, 4)) + rng.integers(0, 4, (11, 1)) + 0.0
    table[rng.random(table.shape) < 0.2] = np.nan
    count = np.isfinite(table).sum(axis=0)
    ranks = pd.DataFrame(table).rank().fillna(pd.Series((count + 1) / 2)).to_numpy()
    pairs = list(combinations(range(11), 2))
    slopes = np.array([(table[j] - table[i]) / (j - i) for i, j in pairs])
    signs = np.nan_to_num(np.sign(slopes))
    covariance = (signs.T @ signs + 4 * ranks.T @ ranks - 11 * np.outer(count + 1, count + 1)) / 3

    assert hs.seasonal.kendall(table.ravel(), 4).variance == approx(np.trace(covariance))
    corrected = hs.seasonal.kendall(table.ravel(), 4, correction="hirsch_slack")
    assert (corrected.s, corrected.variance) == approx((signs.sum(), covariance.sum()))

    ordered = np.sort(slopes[np.isfinite(slopes)])
    width = stats.norm.ppf(0.975) * np.sqrt(covariance.sum())
    low, high = round((ordered.size - width) / 2) - 1, round((ordered.size + width) / 2)
    sen = hs.seasonal.sen_slope(table.ravel(), 4, correction="hirsch_slack")
    assert (sen.slope, sen.low, sen.high) == approx((np.median(ordered), *ordered[[low, high]]))


def test_t_test_takes_its_verdict_from_the_means_and_its_line_from_all_values():
    means = stats.linregress(np.arange(96), FISH.groupby(FISH.index.year).mean())
    line = stats.linregress(np.arange(1, 1153) / 12, FISH)
    result = hs.seasonal.t_test(FISH)
    assert (result.pvalue, result.annual.slope) == approx((means.pvalue, means.slope))
    assert result.high == approx(means.slope + stats.t.ppf(0.975, 94) * means.stderr)
    assert (result.slope, result.intercept) == approx((line.slope, line.intercept))


def test_the_lectures_annual_table_gives_the_first_step_of_examples_4_7_and_4_8():
    totals = hs.datasets.load("daegwallyeong").to_numpy()
    months = np.outer(totals, np.arange(1, 13) / 78).ravel()  # any split has the same means
    assert hs.seasonal.t_test(months, 12).statistic == approx(2.3283, abs=1e-4)
    cubic = hs.seasonal.polynomial(months, 12)
    assert cubic.order == 3
    assert cubic.coefficients == approx(np.polyfit(np.arange(1, 217) / 12, months, 3)[::-1])


@pytest.mark.parametrize("remove_cycle", [True, False])
@pytest.mark.parametrize("order", [0, 1, 3])
def test_variance_trend_follows_equations_4_34_to_4_38(order, remove_cycle):
    t = np.arange(FISH.size)
    z = (FISH - np.polyval(np.polyfit(t, FISH, order), t)).to_numpy().reshape(-1, 12)
    spread = np.sqrt(((z - remove_cycle * z.mean(axis=0)) ** 2).sum(axis=1) / 11)
    line = stats.linregress(np.arange(1, 97), spread)
    result = hs.seasonal.variance_trend(FISH, mean_order=order, remove_cycle=remove_cycle)
    assert result.spread.to_numpy() == approx(spread)
    assert (result.intercept, result.slope, result.pvalue) == approx(
        (line.intercept, line.slope, line.pvalue)
    )
