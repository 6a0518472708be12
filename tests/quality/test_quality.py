import numpy as np
import pandas as pd
import pytest
from statsmodels.nonparametric.smoothers_lowess import lowess

import hydrostat as hs

THAMES = hs.datasets.load("thames")
NITRITE, CHLORIDE, FLOW = (THAMES[c] for c in ["nitrite_mg_no2_l", "chloride_mg_l", "flow_m3s"])


def dated(values):
    return pd.Series(list(values.values()), pd.to_datetime(list(values)))


@pytest.mark.parametrize("span", [0.1, 0.3, 2 / 3, 1])
@pytest.mark.parametrize("iterations", [0, 3])
def test_lowess_agrees_with_statsmodels_on_uneven_dates(span, iterations):
    solids = THAMES["suspended_solids_mg_l"]
    present = solids.dropna()
    days = (present.index - present.index[0]).days
    expected = lowess(present, days, frac=span, it=iterations, return_sorted=False)
    smooth = hs.quality.lowess(solids, span=span, iterations=iterations)
    np.testing.assert_allclose(smooth, expected, rtol=1e-8)
    assert smooth.index.equals(present.index) and smooth.attrs["units"] == "mg/L"


def test_lowess_of_a_long_record_is_close_to_the_full_fit():
    x = np.sin(np.arange(2500) / 300) + np.random.default_rng(0).normal(size=2500)
    expected = lowess(x, np.arange(2500), frac=0.2, it=1, return_sorted=False)
    np.testing.assert_allclose(hs.quality.lowess(x, span=0.2, iterations=1), expected, atol=1e-4)


@pytest.mark.parametrize("slope", [0, 0.3])
def test_lowess_keeps_a_line(slope):
    line = 0.1 + slope * np.arange(20)
    np.testing.assert_allclose(hs.quality.lowess(line), line)


def test_flow_adjustment_agrees_with_statsmodels_where_flows_repeat():
    flow = FLOW.round()
    curve = lowess(np.log(CHLORIDE), np.log(flow), return_sorted=False)
    result = hs.quality.flow_adjust(CHLORIDE, flow[::-1])
    np.testing.assert_allclose(result.residuals, np.log(CHLORIDE) - curve, atol=1e-9)
    np.testing.assert_allclose(result.fitted, np.exp(curve))
    assert result.r_squared == pytest.approx(1 - result.residuals.var() / np.log(CHLORIDE).var())
    assert hs.trend.sen_slope(result.residuals).slope == pytest.approx(
        hs.trend.sen_slope(np.log(CHLORIDE) - curve).slope
    )


def test_flow_adjustment_removes_a_trend_that_dilution_made():
    rng = np.random.default_rng(3)
    flow = np.exp(np.linspace(1, 0, 120) + rng.normal(0, 0.5, 120))
    concentration = flow**-0.5 * rng.lognormal(0, 0.1, 120)
    assert hs.trend.mann_kendall(concentration).pvalue < 0.001
    assert not hs.trend.mann_kendall(hs.quality.flow_adjust(concentration, flow).residuals).reject


def test_flow_adjustment_counts_samples_without_a_flow():
    result = hs.quality.flow_adjust(CHLORIDE, FLOW.iloc[5:], log=False)
    assert result.n == 197 and "5" in result.notes[0]
    pd.testing.assert_series_equal(
        result.fitted + result.residuals, CHLORIDE.iloc[5:], check_names=False
    )


def test_the_grid_takes_medians_and_fills_only_short_gaps():
    samples = dated(
        {"2020-01-03": 1, "2020-01-10": 2, "2020-01-30": 9, "2020-04-15": 8, "2020-08-02": 4}
    )
    grid = hs.quality.regular_grid(samples, step="month", longest_gap=2)
    np.testing.assert_array_equal(grid.series, [2, 4, 6, 8, np.nan, np.nan, np.nan, 4])
    assert list(grid.filled.month) == [2, 3] and list(grid.empty.month) == [5, 6, 7]
    assert grid.sentence == "5 samples make 8 months, with 2 filled and 3 left empty."


def test_the_thames_grid_keeps_every_sample_and_is_evenly_spaced():
    grid = hs.quality.regular_grid(CHLORIDE.tz_localize("Europe/London"))
    np.testing.assert_array_equal(grid.series.drop(grid.filled), CHLORIDE)
    assert grid.filled.size == 7 and set(np.diff(grid.series.index)) == {np.timedelta64(7, "D")}
    assert not hs.bootstrap.sieve_test(grid.series, runs=99).notes


def test_the_grid_keeps_the_detection_limit():
    grid = hs.quality.regular_grid(NITRITE)
    assert "censored" in hs.trend.mann_kendall(grid.series).notes[0]
    sampled = hs.trend.mann_kendall(grid.series.drop(grid.filled))
    assert sampled.statistic == pytest.approx(1.31, abs=0.005)
    with pytest.raises(ValueError, match="detection limit"):
        hs.quality.flow_adjust(grid.series, hs.quality.regular_grid(FLOW).series)


def test_censoring_ties_all_that_lies_under_the_highest_limit():
    x = ["<0.2", 0.05, 0.2, None, "<0.1", 0.5]
    assert hs.quality.detection_limits(x).to_dict() == {0: 0.2, 4: 0.1}
    np.testing.assert_array_equal(hs.quality.censor(x), [0.1, 0.1, 0.2, np.nan, 0.1, 0.5])
    np.testing.assert_array_equal(
        hs.quality.censor(x, limit=0.4), [0.2, 0.2, 0.2, np.nan, 0.2, 0.5]
    )
    np.testing.assert_array_equal(hs.quality.censor([3, 1]), [3, 1])


def test_substitution_decides_the_nitrite_trend_and_censoring_survives_logarithms():
    below = NITRITE.index.isin(hs.quality.detection_limits(NITRITE).index)
    scores = [hs.trend.mann_kendall(np.where(below, v, NITRITE)).statistic for v in (0.1, 0.05, 0)]
    assert scores == pytest.approx([-1.67, 0.65, 2.72], abs=0.005)
    logs = hs.trend.mann_kendall(np.log(hs.quality.censor(NITRITE)))
    assert logs.statistic == pytest.approx(1.31, abs=0.005)
    assert hs.quality.detection_limits(NITRITE).size == 22  # the input is untouched


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hs.quality.censor(NITRITE, limit=0.05), "no lower"),
        (lambda: hs.quality.censor(1000 * NITRITE), "have since been changed"),
        (lambda: hs.quality.regular_grid(1000 * NITRITE), "have since been changed"),
        (lambda: hs.quality.regular_grid([1, 2, 3]), "no dates"),
        (lambda: hs.quality.regular_grid(FLOW, step="W"), "'week'"),
        (lambda: hs.quality.lowess(FLOW, span=30), "share"),
        (lambda: hs.quality.lowess(FLOW, span=0.01), "from 0.02 to 1"),
        (lambda: hs.quality.flow_adjust(NITRITE, FLOW), "hs.quality.censor"),
        (lambda: hs.quality.flow_adjust(THAMES["ammonium_mg_nh4_l"], FLOW), "log=False"),
        (lambda: hs.quality.flow_adjust(CHLORIDE, 0 * FLOW + 1), "never changes"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
