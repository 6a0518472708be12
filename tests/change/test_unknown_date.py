"""Pettitt, Buishand and SNHT, against R and against counting every ordering."""

import tracemalloc
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hydrostat as hs
from hydrostat import change

SEARCHES = [change.pettitt, change.buishand, change.snht]


def test_pettitt_agrees_with_r(reference_cases):
    for x, _, expected in reference_cases("pettitt"):
        result = change.pettitt(x, method="asymptotic")
        assert (result.statistic, result.change_point) == (expected["K"], expected["index"])
        assert result.pvalue == approx(expected["p"], rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("test", "name", "divisor"),
    [(change.buishand, "buishand_range", "n"), (change.snht, "snht", "n-1")],
)
def test_statistics_agree_with_peers(reference_cases, test, name, divisor):
    for x, _, expected in reference_cases(name, sd_divisor=divisor):
        result = test(x, runs=9)
        assert result.statistic == approx(expected["statistic"])
        assert result.change_point == expected["index"]


def test_the_normal_method_matches_a_simulation_from_the_definition():
    x = np.array([3, 1, 4, 2, 6, 5, 8, 7, 3.5, 9, 2.5, 4.5])
    records = np.random.default_rng(9).normal(size=(2000, 12))
    expected = np.mean([snht_by_definition(row) >= snht_by_definition(x) for row in records])
    assert change.snht(x, method="normal").pvalue == approx(expected, abs=0.03)


def test_a_test_that_cannot_reject_says_so():
    assert "could not have rejected" in change.pettitt([1, 2, 3, 7, 8, 9]).notes[-1]


@pytest.mark.parametrize("test", SEARCHES)
def test_the_nile_changes_in_1899(test):
    result = test(hs.datasets.load("nile"))
    assert result.change_point == result.curve.abs().idxmax() == 1899
    assert "fall in level between 1898 and 1899" in result.sentence
    assert result.pvalue == 1 / 10_000
    assert (result.mean_before, result.mean_after) == approx((1097.75, 849.972), abs=1e-3)


def pettitt_by_definition(x):
    return max(abs(np.sign(x[:k, None] - x[k:]).sum()) for k in range(1, len(x)))


def buishand_by_definition(x):
    return np.ptp(np.cumsum(x - x.mean())) / x.std() / np.sqrt(len(x))


def snht_by_definition(x):
    z, n = (x - x.mean()) / x.std(ddof=1), len(x)
    return max(k * z[:k].mean() ** 2 + (n - k) * z[k:].mean() ** 2 for k in range(1, n))


@pytest.mark.parametrize("x", [[0.1, 0.4, 0.2, 0.9, 0.7, 1.3], [0, 0, 0.3, 0, 0.7, 0.3, 0.7]])
@pytest.mark.parametrize(
    ("test", "definition"),
    list(
        zip(
            SEARCHES,
            [pettitt_by_definition, buishand_by_definition, snht_by_definition],
            strict=True,
        )
    ),
)
def test_short_records_count_every_ordering(test, definition, x):
    observed = definition(np.array(x))
    others = np.array([definition(np.array(order)) for order in set(permutations(x))])
    result = test(x)
    assert result.statistic == approx(observed)
    assert result.pvalue == approx(np.mean(others >= observed - 1e-9))


def test_a_clean_step_with_ties():
    result = change.pettitt(pd.Series([1, 2, 1, 2, 1, 8, 9, 8, 9, 8], range(2001, 2011)))
    assert (result.pvalue, result.change_point) == (approx(2 / 252), 2006)


def test_shuffles_approach_the_exact_pvalue():
    # Only the 2 × 5! × 5! orderings that keep the halves apart reach K = 25.
    result = change.pettitt([3, 1, 4, 2, 5, 9, 7, 10, 6, 8], runs=99_999)
    assert result.pvalue == approx(2 / 252, abs=0.001)


@pytest.mark.parametrize("method", ["permutation", "asymptotic"])
def test_pvalues_stay_above_0_and_at_most_1(method):
    zigzag = change.pettitt([1, 2] * 4, method=method)
    assert (zigzag.statistic, zigzag.pvalue) == (4, 1)
    assert "4 dates fit equally well" in zigzag.notes[0]
    assert change.pettitt(np.arange(5000), method=method, runs=99).pvalue > 0


@pytest.mark.parametrize("test", SEARCHES)
def test_the_seed_alone_fixes_the_pvalue(test):
    x = np.array([3, 1, 4, 2, 6, 5, 8, 7, 3.5, 9, 2.5, 4.5])
    assert test(x).pvalue == test(x).pvalue == test(1000 + 7 * x[::-1]).pvalue
    assert len({test(x, seed=seed).pvalue for seed in range(4)}) > 1


@pytest.mark.parametrize("test", SEARCHES)
def test_a_constant_record_has_no_change_point(test):
    assert test([5] * 8).change_point is None


def test_a_century_of_days_fits_in_little_memory():
    days = pd.date_range("1920-01-01", periods=36_500)
    flow = pd.Series(np.random.default_rng(2).gamma(2, size=days.size), days)
    flow["1980":] += 3
    tracemalloc.start()
    result = change.snht(flow)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40e6
    assert abs(result.change_point - pd.Timestamp("1980-01-01")).days < 5


@pytest.mark.parametrize("options", [{"runs": 0}, {"seed": None}, {"method": "x"}, {"alpha": 5}])
def test_bad_options_are_named(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        change.pettitt(np.arange(12), **options)
