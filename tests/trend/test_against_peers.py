from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pymannkendall
import pytest
import statsmodels.api as sm
from pytest import approx
from scipy import stats

import hydrostat as hs

ALTERNATIVES = ["two-sided", "greater", "less"]


def record_with_ties_and_gaps(seed):
    rng = np.random.default_rng(seed)
    years = np.sort(rng.choice(np.arange(1950, 2020), rng.integers(12, 50), replace=False))
    return pd.Series(np.round(rng.gamma(2, 3, years.size) + 0.05 * (years - 1950)), years)


def test_mann_kendall_agrees_with_r(reference_cases):
    for values, options, expected in reference_cases("mann_kendall", tau="b"):
        result = hs.trend.mann_kendall(values, alternative=options["alternative"])
        found = [result.s, result.variance, result.statistic, result.pvalue, result.tau]
        assert found == approx([expected[key] for key in ("s", "variance", "z", "p", "tau")])


def test_sen_slope_agrees_with_r(reference_cases):
    for values, _, expected in reference_cases("sen_slope", ci_ranks="round"):
        result = hs.trend.sen_slope(values)
        assert {key: getattr(result, key) for key in expected} == approx(expected)
    for values, _, expected in reference_cases("sen_slope", ci_ranks="interpolate"):
        assert hs.trend.sen_slope(values).intercept == approx(expected["intercept_at_t0"])


@pytest.mark.parametrize("seed", range(8))
def test_rank_methods_agree_with_scipy_and_pymannkendall(seed):
    x = record_with_ties_and_gaps(seed)
    ours, theirs = hs.trend.mann_kendall(x), pymannkendall.original_test(x.to_numpy())
    assert (ours.s, ours.variance, ours.pvalue) == approx((theirs.s, theirs.var_s, theirs.p))
    assert ours.tau == approx(stats.kendalltau(x.index, x).statistic)
    sen, theil = hs.trend.sen_slope(x, alpha=0.1), stats.theilslopes(x, x.index, alpha=0.9)
    assert (sen.slope, sen.low, sen.high) == approx((theil.slope, *theil[2:]))
    assert sen.fitted.to_numpy() == approx(theil.intercept + theil.slope * x.index.to_numpy())
    assert hs.trend.hotelling_pabst(x).rho == approx(stats.spearmanr(x.index, x).statistic)


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("seed", range(3))
def test_t_test_agrees_with_scipy_and_statsmodels(seed, alternative):
    x = record_with_ties_and_gaps(seed)
    ours = hs.trend.t_test(x, alternative=alternative)
    theirs = stats.linregress(x.index, x, alternative=alternative)
    assert (ours.slope, ours.pvalue) == approx((theirs.slope, theirs.pvalue))
    ols = sm.OLS(x.to_numpy(), sm.add_constant(x.index.to_numpy())).fit()
    low, high = ols.conf_int(0.05 if alternative == "two-sided" else 0.1)[1]
    assert ours.low == (-np.inf if alternative == "less" else approx(low))
    assert ours.high == (np.inf if alternative == "greater" else approx(high))
    assert ours.residuals.to_numpy() == approx(ols.resid)


@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_exact_pvalue_agrees_with_scipy_and_with_counting(alternative):
    x = np.random.default_rng(0).normal(size=40) + 0.03 * np.arange(40)
    theirs = stats.kendalltau(np.arange(40), x, method="exact", alternative=alternative)
    ours = hs.trend.mann_kendall(x, method="exact", alternative=alternative)
    assert ours.pvalue == approx(theirs.pvalue)

    def score(values):
        return sum((b > a) - (b < a) for a, b in combinations(values, 2))

    tied = (1, 2, 1, 3, 3, 3, 4)
    scores, s = np.array([score(order) for order in permutations(tied)]), score(tied)
    extreme = {"two-sided": abs(scores) >= abs(s), "greater": scores >= s, "less": scores <= s}
    ours = hs.trend.mann_kendall(tied, method="exact", alternative=alternative)
    assert ours.pvalue == approx(extreme[alternative].mean())


def test_hotelling_pabst_limits_are_the_permutation_moments_with_ties():
    x = [1, 1, 2, 4, 3, 3]
    totals = [np.sum((order - np.arange(1, 7)) ** 2) for order in permutations(stats.rankdata(x))]
    result = hs.trend.hotelling_pabst(x)
    assert (result.low, result.high) == approx(
        stats.norm.interval(0.95, np.mean(totals), np.std(totals))
    )


def ols_of_powers(x, powers):
    t = (x.index - x.index[0] + 1).to_numpy(float)
    return sm.OLS(x.to_numpy(), t[:, None] ** np.array([0, *powers])).fit()


@pytest.mark.parametrize("seed", range(4))
def test_polynomial_agrees_with_statsmodels(seed):
    x = record_with_ties_and_gaps(seed)
    ours, theirs = hs.trend.polynomial(x, None, max_order=3), ols_of_powers(x, [1, 2, 3])
    assert ours.terms.to_numpy() == approx(np.c_[theirs.params, theirs.bse, theirs.pvalues])
    assert (ours.statistic, ours.pvalue, ours.r_squared) == approx(
        (theirs.fvalue, theirs.f_pvalue, theirs.rsquared)
    )
    subsets = [c for size in range(4) for c in combinations([1, 2, 3], size)]
    best = min(subsets, key=lambda powers: ols_of_powers(x, powers).aic)
    assert tuple(hs.trend.polynomial(x, "all_subsets", max_order=3).terms.index[1:]) == best


def test_stepwise_drops_a_power_that_later_ones_make_redundant():
    t = np.arange(1, 41)
    x = 30 * t + t**3 / 30 + np.random.default_rng(0).normal(0, 5, t.size)
    result = hs.trend.polynomial(x, "stepwise")
    assert list(result.terms.index) == [0, 1, 3]
    assert "Add power 2" in repr(result.explain()) and "Drop power 2" in repr(result.explain())


def test_forward_selection_misses_a_symmetric_bend_that_backward_finds():
    x = (np.arange(21) - 10.0) ** 2
    assert hs.trend.polynomial(x, "forward").order == 0
    assert hs.trend.polynomial(x, "backward").coefficients == approx([121, -22, 1])
