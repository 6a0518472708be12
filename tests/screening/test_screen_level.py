"""Quick, seeded versions of benchmarks/false_alarms.py."""

from functools import partial

import numpy as np
import pytest

import hydrostat as hs
from benchmarks import false_alarms as bench
from hydrostat._screening._explore import robust_scatter
from hydrostat._screening._persistence import noise_share, trend_pvalues


def test_the_batch_form_gives_the_pvalues_of_screen():
    records = hs.simulate.records(n=30, rho=0.5, slope=0.05, noise="lognormal", runs=40)
    expected = [hs.screen(record).trend.pvalue for record in records]
    assert trend_pvalues(records) == pytest.approx(expected)


@pytest.mark.parametrize("years", [30, 50, 100])
@pytest.mark.parametrize("rho", [0, 0.5, 0.9])
@pytest.mark.parametrize("shape", [np.positive, np.exp])
def test_false_alarms_of_annual_records(years, rho, shape):
    records = shape(hs.simulate.records(n=years, rho=rho, runs=5000))
    assert 0.02 < np.mean(trend_pvalues(records) <= 0.05) < 0.07


def test_false_alarms_of_slow_swings_under_monthly_noise():
    """The annual means alone, without what the months tell of the noise, give about 12%."""
    assert bench.found(bench.wet_and_dry_years(30, 0.5, 0.5, 0.9, 600)) < 0.07


@pytest.mark.parametrize("make", [bench.annual, bench.month_to_month])
def test_a_steep_trend_is_found(make):
    assert bench.found(bench.rising(partial(make, 30), 15)(0.5, 100)) >= 0.85


def test_a_moderate_trend_in_independent_years_is_found():
    assert np.mean(trend_pvalues(hs.simulate.records(n=30, slope=0.1, runs=2000)) <= 0.05) > 0.9


def test_the_noise_share_is_that_of_the_model():
    rng = np.random.default_rng(0)
    table = rng.normal(size=(4000, 1)) + 2 * rng.normal(size=(4000, 12)) + bench.SEASON
    assert noise_share(table) == pytest.approx((4 / 12) / (1 + 4 / 12), abs=0.02)


def test_the_detectable_slope_is_found_four_times_in_five():
    record = 3 * hs.simulate.records(n=400, rho=0.3)[0]
    slope = hs.screen(record).detectable_slope
    records = hs.simulate.records(n=400, rho=0.3, sd=3, slope=slope, runs=1000, seed=5)
    assert np.mean(trend_pvalues(records) <= 0.05) == pytest.approx(0.8, abs=0.1)


def test_one_wild_value_hardly_moves_the_detectable_slope():
    record = hs.simulate.records(n=60)[0]
    spiked = np.where(np.arange(60) == 20, 1e4, record)
    assert hs.screen(spiked).detectable_slope < 1.5 * hs.screen(record).detectable_slope


def test_the_detectable_slope_holds_for_skewed_records():
    skewed = {"n": 300, "noise": "lognormal", "shape": 0.5}
    slope = hs.screen(hs.simulate.records(**skewed)[0]).detectable_slope
    records = hs.simulate.records(**skewed, slope=slope, runs=1000, seed=5)
    assert np.mean(trend_pvalues(records) <= 0.05) == pytest.approx(0.8, abs=0.1)


def test_the_scatter_of_a_very_long_record_needs_no_list_of_all_its_pairs():
    residuals = np.random.default_rng(0).normal(0, 3, 1_000_000)
    assert robust_scatter(residuals) == pytest.approx(3, rel=0.05)
