"""Months from days, years from months, and anomalies."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hydrostat as hs
from hydrostat.seasonal import annual, anomalies, monthly

DATES = pd.date_range("1999-01-01", "2002-12-31")
DAYS = pd.Series(np.random.default_rng(0).gamma(0.5, 6, DATES.size), DATES, name="rain")
FISH = hs.datasets.load("fish_river")
HOWS = ["mean", "sum", "median", "max", "min"]


@pytest.mark.parametrize("how", HOWS)
def test_a_complete_record_agrees_with_pandas(how):
    assert monthly(DAYS, how).to_dict() == approx(DAYS.resample("MS").agg(how).to_dict())
    assert annual(DAYS, how).to_dict() == approx(DAYS.groupby(DATES.year).agg(how).to_dict())
    assert annual(FISH, how).to_dict() == approx(FISH.groupby(FISH.index.year).agg(how).to_dict())


@pytest.mark.parametrize("how", HOWS)
def test_a_half_missing_month_is_missing(how):
    blank = DAYS.mask((DATES >= "2000-07-01") & (DATES <= "2000-07-15"))
    for x in (blank, blank.dropna()):
        months = monthly(x, how)
        assert months.index[months.isna()].tolist() == [pd.Timestamp("2000-07-01")]
        assert annual(x, how).isna().tolist() == [False, True, False, False]


def test_a_total_needs_every_day_or_is_scaled_up():
    x = pd.Series(2.0, DATES).drop(pd.Timestamp("2000-02-10"))
    assert np.isnan(monthly(x, "sum")["2000-02-01"])
    assert monthly(x, "sum", coverage=0.9)["2000-02-01"] == approx(58)
    assert monthly(x, "mean")["2000-02-01"] == 2


def test_the_days_before_a_record_starts_are_missing():
    assert monthly(DAYS.loc["1999-01-20":"1999-03-05"]).isna().tolist() == [True, False, True]


@pytest.mark.parametrize("zone", [None, "Europe/London"])
def test_hours_add_up_across_summer_time(zone):
    hours = pd.Series(1.0, pd.date_range("2001-01-01", "2001-12-31 23:00", freq="h", tz=zone))
    assert monthly(hours, "sum").tolist() == hours.resample("MS").sum().tolist()
    assert monthly(hours.iloc[1:], "sum").isna().sum() == 1


def test_a_faster_logger_does_not_void_the_earlier_months():
    slow = pd.date_range("2001-01-01", "2001-02-28 23:00", freq="h")
    fast = pd.date_range("2001-03-01", "2001-04-15", freq="15min")
    assert monthly(pd.Series(1.0, slow.append(fast))).isna().tolist() == [False] * 3 + [True]


def test_weekly_totals_are_scaled_to_the_month():
    weeks = pd.Series(7.0, pd.date_range("2001-01-03", "2001-12-31", freq="7D"))
    totals = monthly(weeks, "sum")
    assert totals.to_numpy() == approx(totals.index.days_in_month.to_numpy())


def test_irregular_samples_have_a_median_but_no_sum():
    dates = pd.to_datetime(["2001-01-03", "2001-01-09", "2001-01-28", "2001-03-11", "2001-03-30"])
    x = pd.Series(["<1", "<1", 9, 2, 4], dates)
    medians = monthly(x, "median")
    assert medians.to_numpy() == approx([1, np.nan, 3], nan_ok=True)
    assert medians.attrs["censored"] == ((pd.Timestamp("2001-01-01"), 1),)
    with pytest.raises(ValueError, match="irregular"):
        monthly(x, "sum")


def test_water_years():
    totals = annual(DAYS, "sum", year_start=10)
    assert totals.index.name == "water year"
    assert totals.dropna().index.tolist() == [2000, 2001, 2002]
    assert totals[2000] == approx(DAYS.loc["1999-10":"2000-09"].sum())


def test_quarters_make_years_but_not_months():
    quarters = DAYS.resample("QS").sum()
    assert annual(quarters, "sum").to_numpy() == approx(DAYS.resample("YS").sum().to_numpy())
    with pytest.raises(ValueError, match="more than a month apart"):
        monthly(quarters)


@pytest.mark.parametrize(
    ("units", "how", "expected"),
    [
        ("mm", "sum", "mm"),
        ("mm/day", "sum", "mm"),
        ("mm/h", "sum", None),
        ("m³/s", "sum", None),
        ("m³/s", "max", "m³/s"),
    ],
)
def test_units_are_kept_where_they_hold(units, how, expected):
    x = DAYS.copy()
    x.attrs["units"] = units
    assert monthly(x, how).attrs.get("units") == annual(x, how).attrs.get("units") == expected


def test_anomalies_keep_labels_gaps_and_units():
    x = FISH.iloc[5:].mask(FISH.index[5:] == "1970-05-01")
    base = x.loc["1961":"1990"]
    months = base.groupby(base.index.month)
    expected = x.to_numpy() - months.mean().loc[x.index.month].to_numpy()
    result = anomalies(x, base=(1961, 1990))
    assert result.index.equals(x.index)
    assert result.to_numpy() == approx(expected, nan_ok=True)
    assert result.attrs["units"] == "m³/s"
    scaled = anomalies(x, base=(1961, 1990), standardise=True)
    assert scaled.to_numpy() == approx(
        expected / months.std().loc[x.index.month].to_numpy(), nan_ok=True
    )
    assert "units" not in scaled.attrs


def test_anomalies_of_an_undated_record():
    assert anomalies([1, 10, 3, 30, 5], 2).tolist() == [-2, -10, 0, 10, 2]
    assert anomalies([1, 10, 3, 30, 5], 2, base=(1, 1)).tolist() == [0, 0, 2, 20, 4]
    assert anomalies([1, 0.1, 2, 0.1, 3, 0.1], 2, standardise=True).tolist() == [-1, 0, 0, 0, 1, 0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: monthly(DAYS.to_numpy()), "no dates"),
        (lambda: monthly(DAYS, "total"), "unknown"),
        (lambda: monthly(DAYS, coverage=80), "share"),
        (lambda: monthly(DAYS[DAYS > 1], "sum"), "No month"),
        (lambda: annual(DAYS.iloc[:200]), "No year"),
        (lambda: annual(hs.datasets.load("nile"), year_start=10), "already"),
        (lambda: anomalies(FISH, base=(1800, 1830)), "base period"),
        (lambda: anomalies(FISH, base=1961), "two years"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
