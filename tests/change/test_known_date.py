"""The tests at a known date, against the lecture, SciPy and closed forms."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import hydrostat as hs
from hydrostat import change

# Ours describe the later part; SciPy's describe its first argument.
ALTERNATIVES = ["two-sided", "greater", "less"]


@pytest.fixture
def nile():
    return hs.datasets.load("nile")


def test_example_4_1(nile):
    record = nile.loc[:1944] / 10
    signs, ranks = change.sign(record), change.mann_whitney(record)
    assert (signs.rises, signs.falls) == (7, 30)
    assert signs.statistic == approx(-23 / np.sqrt(37))
    assert signs.pvalue == approx(2 * stats.norm.sf(23 / np.sqrt(37)))
    assert (ranks.split, ranks.u) == (1908, 1078)
    assert ranks.statistic == approx(4.254, abs=5e-4)
    assert (ranks.mean_before, ranks.mean_after) == approx((102.705, 84.0), abs=5e-4)
    assert "fall in level from the earlier part to the later" in ranks.sentence


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("decimals", [0, 6])
def test_agreement_with_scipy(alternative, decimals):
    x = np.random.default_rng(1).normal(size=45).round(decimals)
    later, earlier, options = x[17:], x[:17], {"alternative": alternative}
    ranks = stats.mannwhitneyu(later, earlier, use_continuity=False, **options)
    assert change.mann_whitney(x, 17, **options).pvalue == approx(ranks.pvalue)
    ours, theirs = change.t_test(x, 17, **options), stats.ttest_ind(later, earlier, **options)
    assert (-ours.statistic, ours.pvalue) == approx((theirs.statistic, theirs.pvalue))
    assert (ours.low, ours.high) == approx(tuple(theirs.confidence_interval()))
    ratio, law = later.var(ddof=1) / earlier.var(ddof=1), stats.f(27, 16)
    tails = {"greater": law.sf(ratio), "less": law.cdf(ratio)}
    expected = tails.get(alternative, 2 * min(tails.values()))
    spread = change.f_test(x, 17, **options)
    assert (spread.statistic, spread.pvalue) == approx((1 / ratio, expected))
    rises, falls = np.sum(x[23:] > x[:22]), np.sum(x[23:] < x[:22])
    binomial = stats.binomtest(rises, rises + falls, **options)
    assert change.sign(x, method="exact", **options).pvalue == approx(binomial.pvalue)


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("split", [3, 7])
def test_short_parts_get_the_exact_pvalue_ties_included(alternative, split):
    x = np.array([1, 0, 2, 2, 0, 3, 5, 2, 7, 5, 9.0])
    ranks = stats.rankdata(x)
    counted = stats.permutation_test(
        (ranks[split:], ranks[:split]), lambda later, _: later.sum(), alternative=alternative
    )
    assert change.mann_whitney(x, split, alternative=alternative).pvalue == approx(counted.pvalue)


def test_three_values_a_side_cannot_reach_five_percent():
    assert change.mann_whitney([1, 2, 3, 4, 5, 6]).pvalue == approx(2 / 20)
    assert change.sign([1, 2, 3, 4, 5, 6]).pvalue == approx(2 / 8)


def test_dry_years_are_not_counted_as_falls():
    result = change.sign([0.0] * 59 + [1.0])
    assert (result.rises, result.falls, result.pvalue) == (1, 0, 1)
    assert "29 of the 30" in result.notes[0]


def test_abbe_by_hand():
    result = change.abbe([1, 2, 3, 4, 5])  # 4 / (2 × 10)
    assert result.statistic == approx(0.2)
    assert result.pvalue == approx(stats.norm.cdf(-0.8 / np.sqrt(3 / 24)))
    assert not change.abbe([1, -1] * 20).reject


def test_modified_tests_follow_their_formulas(nile):
    a, b = nile.loc[:1898].to_numpy(), nile.loc[1899:].to_numpy()
    d, e = a - a.mean(), b - b.mean()
    r = (d[1:] @ d[:-1] + e[1:] @ e[:-1]) / (d @ d + e @ e)
    sizes = np.array([28, 72])
    m, v = sizes * (1 - r) / (1 + r), sizes * (1 - r**2) / (1 + r**2)
    t = (a.mean() - b.mean()) / np.sqrt((d @ d + e @ e) / 98 * np.sum(1 / m))
    mean = change.t_test(nile, 1899, modified=True)
    assert (mean.r1, mean.statistic) == approx((r, t))
    assert mean.pvalue == approx(2 * stats.t.sf(t, m.sum() - 2), rel=1e-6, abs=0)
    expected = 2 * stats.f.sf(a.var(ddof=1) / b.var(ddof=1), *(v - 1))
    assert change.f_test(nile, 1899, modified=True).pvalue == approx(expected)


def test_a_gap_breaks_the_pairs_of_the_autocorrelation():
    alternating = pd.Series([1.0, -1.0] * 20, range(1950, 1990)).drop([1955, 1976])
    result = change.t_test(alternating, 1970, modified=True)
    assert result.r1 < -0.9
    assert any("span a gap" in note for note in result.notes)


@pytest.mark.parametrize("test", [change.t_test, change.f_test])
@pytest.mark.parametrize("x", [np.arange(8.0), np.sin(np.arange(400) / 30), [1, 1, 1, 2, 2, 2]])
def test_modified_tests_survive_extreme_persistence(test, x):
    assert 0 <= test(x, modified=True).pvalue <= 1
