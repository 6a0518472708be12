"""Double mass analysis and regression on a reference."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from pytest import approx
from scipy import stats

import hydrostat as hs
from hydrostat import compare

BOTH = [compare.double_mass, compare.regression]


@pytest.fixture
def gauges():
    return hs.datasets.load("colorado_annual")


@pytest.fixture
def pair(gauges):
    complete = gauges.dropna()
    return complete["dillon"], complete.drop(columns="dillon").mean(axis=1)


def test_dillon_breaks_after_1964(gauges, pair):
    dillon, reference = pair
    result = compare.double_mass(gauges["dillon"], gauges)
    assert (result.change_point, result.reject) == (1965, True)
    assert (result.slope_before, result.slope_after) == approx((1.21, 0.85), abs=0.005)
    assert result.statistic == hs.change.pettitt(dillon / reference).statistic
    assert result.curve.iloc[-1].tolist() == approx([reference.sum(), dillon.sum()])
    again = compare.double_mass(result.adjusted, reference, 1965)
    assert again.slope_before == approx(again.slope_after)


def test_a_planted_fault_is_undone_even_where_the_reference_is_missing(gauges):
    true = 1.3 * gauges["boulder"]
    faulty = true.where(true.index >= 1970, true / 0.8)
    result = compare.double_mass(faulty, gauges["boulder"].loc[1940:1990].iloc[::-1])
    assert (result.change_point, result.factor) == (1970, approx(0.8))
    assert result.adjusted.to_numpy() == approx(true.to_numpy())
    assert "lacks 16" in " ".join(result.notes)


def test_a_known_date_uses_the_rank_sum(pair):
    ratios = pair[0] / pair[1]
    expected = stats.mannwhitneyu(ratios.loc[:1949], ratios.loc[1950:], use_continuity=False)
    assert compare.double_mass(*pair, "1950-01-01").pvalue == approx(expected.pvalue)


def step_fit(x, reference, split):
    design = sm.add_constant(np.column_stack([reference, x.index >= split]))
    return sm.OLS(x.to_numpy(), design).fit()


def test_regression_agrees_with_statsmodels(pair):
    dillon, reference = pair
    fit, result = step_fit(*pair, 1950), compare.regression(*pair, 1950)
    assert (result.shift, result.statistic) == approx((fit.params[2], fit.tvalues[2]))
    assert result.pvalue == approx(fit.pvalues[2])
    line = stats.linregress(reference, dillon)
    assert (result.slope, result.intercept, result.correlation) == approx(line[:3])
    t = pd.Series({year: step_fit(*pair, year).tvalues[2] for year in dillon.index[1:]})
    searched = compare.regression(*pair)
    assert (searched.change_point, searched.statistic) == (t.abs().idxmax(), approx(t.min()))


@pytest.mark.parametrize("test", BOTH)
def test_a_change_that_the_reference_shares_is_no_break(test):
    flow = hs.datasets.load("nile")
    result = test(1.1 * flow, flow)
    assert (result.pvalue, result.change_point) == (1, None)
    assert test(1.1 * flow, flow, 1899).pvalue == 1


def test_a_gap_in_one_neighbour_does_not_shift_the_reference(gauges):
    neighbours = gauges[["boulder", "laramie"]].copy()
    neighbours.loc[1980:, "laramie"] = np.nan
    expected = (gauges["boulder"] + gauges["laramie"]).loc[:1979] / 2
    station = gauges["kassler"]
    for function, by_hand in [
        (compare.ratio, station.loc[:1979] / expected),
        (compare.difference, station.loc[:1979] - expected),
    ]:
        pd.testing.assert_series_equal(function(station, neighbours), by_hand, check_names=False)


def test_dry_months_do_not_stop_a_double_mass_analysis():
    monthly = hs.datasets.load("colorado_monthly")
    result = compare.double_mass(monthly["cheesman"], monthly["boulder"], runs=99)
    assert np.isfinite(result.adjusted).all()
    assert "Annual values" in " ".join(result.notes)
    with pytest.raises(ValueError, match="ratio has no meaning"):
        compare.ratio(monthly["cheesman"], monthly["boulder"])


@pytest.mark.parametrize("test", BOTH)
def test_arrays_pair_by_position_and_series_never_do(gauges, test):
    station, others = gauges["cheesman"], gauges[["boulder", "kassler"]]
    labelled, bare = test(station, others), test(station.to_numpy(), others.to_numpy())
    assert (labelled.pvalue, labelled.change_point) == (bare.pvalue, 1931 + bare.change_point)
    with pytest.raises(ValueError, match="0 common times"):
        test(station.loc[1932:1964], others.loc[1965:])


def test_records_without_a_slope_are_refused():
    with pytest.raises(ValueError, match="negative values"):
        compare.double_mass([1, -2, 3, 4, 5], [1, 2, 3, 4, 5])
    with pytest.raises(ValueError, match="all zeros"):
        compare.double_mass([0, 0, 0, 4, 5, 7], [1, 2, 3, 4, 5, 6])
    with pytest.raises(ValueError, match="does not vary"):
        compare.regression([1, 2, 3, 4, 6], [2] * 5)


def test_a_station_is_never_part_of_its_own_reference(gauges, pair):
    expected = (pair[0] / pair[1]).to_numpy()
    dillon = gauges["dillon"]
    assert compare.ratio(dillon.rename("mine"), gauges).to_numpy() == approx(expected)
    assert compare.ratio(dillon.to_numpy(), gauges.to_numpy()).to_numpy() == approx(expected)
    with pytest.raises(ValueError, match="no station but this one"):
        compare.ratio(dillon, gauges[["dillon"]])


def test_rounding_error_does_not_pass_for_a_change():
    level = pd.Series(np.linspace(0.1, 900, 60))
    assert set(compare.difference(level + 0.7, level)) == {0.7}
    assert set(compare.ratio(level * 1.1, level)) == {1.1}
