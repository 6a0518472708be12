"""Part years, gaps, water years, daily values and bad input."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hydrostat as hs
from hydrostat.seasonal import (
    kendall,
    polynomial,
    sen_slope,
    t_test,
    van_belle_hughes,
    variance_trend,
)

TESTS = [kendall, sen_slope, van_belle_hughes, t_test, polynomial, variance_trend]
FISH = hs.datasets.load("fish_river").loc["1990":]
CYCLE = np.array([3, 2, 5, 40, 90, 30, 9, 7, 6, 8, 11, 10]) / 0.7


def cycle_and_line(start, months, slope):
    dates = pd.date_range(start, periods=months, freq="MS")
    return pd.Series(CYCLE[dates.month - 1] + slope * np.arange(months) / 12, dates)


def test_an_unfinished_year_counts():
    values = [1, 5, 2, 4, 3, 6, 4]
    result = kendall(values, 2)
    assert (result.s, result.variance, result.tau) == approx((7, 37 / 3, 7 / 9))
    assert result.pvalue == approx(0.08755, abs=1e-5)
    assert kendall(values, 2, correction="hirsch_slack").s == 7
    slope = sen_slope(values, 2)
    assert (slope.slope, slope.slope_units) == (1, "per cycle of 2 steps")


def test_an_absent_row_does_not_shift_the_seasons():
    blank = pd.Series([10, 20, 11, 21, np.nan, 22, 13, 23, 14, 24])
    dated = blank.set_axis(pd.date_range("2000", periods=10, freq="6MS")).dropna()
    for result in (kendall(blank, 2), kendall(blank.dropna(), 2), kendall(dated)):
        assert (result.s, result.pvalue) == approx((16, 0.00288), abs=1e-5)


@pytest.mark.parametrize("test", TESTS)
def test_every_way_of_dating_a_record_gives_one_answer(test):
    x = FISH.iloc[6:-2].drop(FISH.index[[40, 41, 100]])
    years = x.index.year + (x.index.month - 1) / 12
    expected = test(x)
    for same in (
        x.to_period("M"),
        x.set_axis(x.index + pd.offsets.MonthEnd()),
        x.set_axis(x.index + pd.to_timedelta(np.arange(x.size) * 7 % 25, "D")),
        x.set_axis(np.round(years, 2)),
        x.set_axis(years + 1 / 24),
        x.tz_localize("Asia/Seoul"),
        x.sample(frac=1, random_state=0),
    ):
        assert test(same).statistic == approx(expected.statistic)
    assert test(x.reindex(FISH.index).to_numpy(), 12).statistic == approx(expected.statistic)
    assert "3 values are missing" in expected.notes[0]
    assert expected.n == x.size
    assert "$$" in expected.explain()._repr_markdown_()


@pytest.mark.parametrize("start", ["2000-01", "2000-03", "2000-06", "2000-10"])
@pytest.mark.parametrize("year_start", [1, 10])
def test_part_years_and_missing_floods_leave_the_slope_exact(start, year_start):
    x = cycle_and_line(start, 130, slope=0.5)
    x = x[~((x.index.year < 2005) & x.index.month.isin([4, 5]))]
    assert sen_slope(x, year_start=year_start).slope == approx(0.5)
    assert t_test(x, year_start=year_start).annual.slope == approx(0.5)


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("scale", [0, 1])
def test_a_bare_cycle_or_a_constant_has_no_trend(test, scale):
    x = 0.1 + scale * cycle_and_line("2000-06", 130, slope=0).drop("2003-05-01")
    result = test(x)
    assert result.pvalue == 1
    assert not result.reject
    assert any("nothing to detect" in note for note in result.notes)


def test_gaps_do_not_tilt_the_line_through_all_values():
    whole = cycle_and_line("2000-01", 120, slope=0.5)
    gappy = whole[~((whole.index.year < 2005) & (whole.index.month == 5))]
    assert t_test(gappy).slope == approx(np.polyfit(np.arange(120) / 12, whole, 1)[0])


def test_water_years_are_named_after_their_end():
    x = FISH.loc["1990-10":"2020-09"]
    means = t_test(x, year_start=10).annual_means
    assert means.index.tolist() == list(range(1991, 2021))
    assert means.to_numpy() == approx(x.to_numpy().reshape(-1, 12).mean(axis=1))
    untrimmed = t_test(FISH.loc[:"2020"], year_start=10)
    assert untrimmed.annual_means.dropna().to_dict() == approx(means.to_dict())
    assert any("year_start=10" in note for note in t_test(x).notes)
    for test in TESTS:
        assert test(x, year_start=10).statistic == approx(test(x.to_numpy(), 12).statistic)


def test_a_season_that_is_never_sampled_costs_no_year():
    summers = FISH[FISH.index.month.isin([5, 6, 7, 8])]
    expected = summers.groupby(summers.index.year).mean()
    assert t_test(summers).annual_means.to_numpy() == approx(expected.to_numpy())
    assert van_belle_hughes(summers).df == 3


def test_a_year_without_its_most_variable_season_is_not_calm():
    wobble = np.outer(np.resize([1, -1], 12), CYCLE).ravel()
    wobble[[4, 16]] = np.nan
    spread = variance_trend(wobble, 12, mean_order=0).spread
    assert spread.to_numpy() == approx(np.sqrt(CYCLE @ CYCLE / 11))


def test_months_regroup_into_seasons_that_span_new_year():
    result = kendall(FISH, 4, year_start=12)
    winters = FISH.rolling(3).mean()[FISH.index.month == 2].dropna()
    assert result.seasons.index.tolist() == ["Dec-Feb", "Mar-May", "Jun-Aug", "Sep-Nov"]
    assert result.seasons.loc["Dec-Feb", "s"] == hs.trend.mann_kendall(winters).s


@pytest.mark.parametrize("test", TESTS)
def test_a_daily_record_is_reduced_to_months(test):
    months = FISH.loc["2000":"2011"]
    days = months.reindex(pd.date_range("2000-01-01", "2011-12-31"), method="ffill")
    result = test(days.drop(days.loc["2005-05-01":"2005-05-15"].index))
    assert result.statistic == approx(test(months.drop("2005-05-01")).statistic)
    assert any("1 of 144 did not" in note for note in result.notes)


def test_a_dry_season_is_left_out_of_the_comparison():
    result = van_belle_hughes(FISH.mask(FISH.index.month == 8, 0))
    assert result.df == 10
    assert result.statistic == approx(van_belle_hughes(FISH[FISH.index.month != 8]).statistic)


def test_the_result_warns_of_opposite_trends_and_of_dependence():
    assert "trends differ" in kendall(hs.datasets.load("fish_river")).notes[0]
    assert "hirsch_slack" in kendall(hs.datasets.load("delaware_monthly")["flat_brook"]).notes[0]


def test_one_sided_tests():
    z = kendall(FISH).statistic
    toward = "greater" if z > 0 else "less"
    assert kendall(FISH, alternative=toward).pvalue == approx(kendall(FISH).pvalue / 2)
    assert sen_slope(FISH, alternative="greater").high == np.inf


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        (FISH.to_numpy(), {}, "Pass period"),
        (FISH.to_numpy(), {"period": 1}, "period must be"),
        (FISH.to_numpy(), {"period": 12, "year_start": 10}, "needs dates"),
        (FISH.to_numpy()[:20], {"period": 10**9}, "too short"),
        (FISH, {"period": 5}, "whole months"),
        (FISH, {"year_start": 13}, "year_start"),
        (FISH, {"alpha": 5}, "alpha"),
        (FISH.iloc[:13], {}, "too short"),
        (hs.datasets.load("nile"), {}, "no seasons"),
    ],
)
def test_bad_input_is_named(test, x, options, message):
    with pytest.raises(ValueError, match=message):
        test(x, **options)
