import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa import stattools

import hydrostat as hs


@pytest.mark.parametrize("adjusted", [False, True])
@pytest.mark.parametrize("lags", [None, 3, 97])
def test_acf_agrees_with_statsmodels(lags, adjusted):
    lake = hs.datasets.load("lake_huron")
    found = hs.serial.acf(lake, lags=lags, adjusted=adjusted)
    expected = stattools.acf(lake, nlags=lags, adjusted=adjusted)
    np.testing.assert_allclose(found, expected, atol=1e-12)
    assert found.index.tolist() == list(range(expected.size))


def test_a_gap_keeps_its_width():
    # Departures -2, -1, gap, 1, 2: two lag-1 pairs stand for three, and one lag-2 pair for two.
    blank = hs.serial.acf([1, 2, np.nan, 4, 5], lags=2)
    absent = hs.serial.acf(pd.Series([5, 1, 2, 4], [2005, 2001, 2002, 2004]), lags=2)
    np.testing.assert_allclose(blank, [1, 4 * 1.5 / 10, -1 * 2 / 10])
    pd.testing.assert_series_equal(blank, absent)


def test_a_lag_with_no_pair_is_not_passed_off_as_zero():
    with pytest.warns(UserWarning, match="no pair.*lag 2"):
        found = hs.serial.acf(pd.Series([1, 2, 4, 3], [2001, 2002, 2011, 2012]))
    assert found.isna().tolist() == [False, False, True, True]


def test_irregular_dates_are_reported():
    dates = pd.to_datetime(["2001-01-03", "2001-01-20", "2001-03-02", "2001-03-09", "2001-07-30"])
    with pytest.warns(UserWarning, match="irregular"):
        hs.serial.acf(pd.Series([1.0, 3, 2, 5, 4], dates))


@pytest.mark.parametrize(
    ("x", "lags", "cause"),
    [([4, 4, 4], None, "same"), ([1, 2], None, "too short"), ([1, 3, 2], 3, "from 1 to 2")],
)
def test_acf_refuses(x, lags, cause):
    with pytest.raises(ValueError, match=cause):
        hs.serial.acf(x, lags=lags)


@pytest.mark.parametrize("n", [1, 2, 7, 30, 400])
def test_ratio_is_the_total_of_the_correlation_matrix_over_n(n):
    rhos = np.array([-1, -0.9, -0.3, 0, 0.5, 0.99, *(1 - 10.0 ** -np.arange(3, 14)), 1])
    apart = np.abs(np.subtract.outer(np.arange(n), np.arange(n)))
    expected = [np.sum(rho**apart) / n for rho in rhos]
    np.testing.assert_allclose(hs.serial.variance_ratio(n, rhos), expected, rtol=1e-7, atol=1e-12)


def test_ratio_reproduces_the_thirty_stations_of_oh_et_al():
    table = hs.datasets.load("oh_stations")
    ratio = hs.serial.variance_ratio(30, table["r1"])
    corrected = table["z"] / np.sqrt(ratio)
    np.testing.assert_allclose(ratio, table["variance_ratio"], atol=0.003)
    np.testing.assert_allclose(corrected, table["modified_z"], atol=0.002)
    assert table.index[corrected.abs() > 1.96].tolist() == ["Yesan", "Jeongan"]


def test_ratio_of_two_numbers_is_a_float():
    assert type(hs.serial.variance_ratio(30, 0)) is float


@pytest.mark.parametrize(
    ("n", "rho"),
    [(0.5, 30), (0, 0.5), (np.inf, 0.5), ("30", 0.5), (30, 1.1), (30, np.nan), (30, None)],
)
def test_ratio_refuses(n, rho):
    with pytest.raises(ValueError, match="got"):
        hs.serial.variance_ratio(n, rho)
