from fractions import Fraction
from math import comb

import numpy as np
import pandas as pd
import pytest
from scipy import signal
from statsmodels.tsa.stattools import acf

import hydrostat as hs
from hydrostat.kernels._autoregression import red_noise_rho
from hydrostat.kernels._periodogram import fisher_pvalue, ordinates, peak_test

NINO = hs.datasets.load("nino3").loc["1951":"1990"]


@pytest.mark.parametrize("n", [479, 480])
def test_the_periodogram_is_scipys_and_adds_up_to_the_sum_of_squares(n):
    x = NINO[:n]
    frequency, density = signal.periodogram(x.to_numpy(), fs=12)
    ours = hs.spectral.periodogram(x)
    assert ours.frequency == pytest.approx(frequency[1:])
    assert ours.power == pytest.approx(12 * density[1:])
    assert ours.power.sum() == pytest.approx(x.var() * (n - 1))


def test_smoothing_is_triangular():
    raw, smoothed = (hs.spectral.periodogram(NINO, window=w).power for w in (1, 5))
    assert smoothed[10] == pytest.approx(raw[8:13] @ [1, 2, 3, 2, 1] / 9)
    assert smoothed[0] == pytest.approx(raw[:3] @ [3, 2, 1] / 6)


def test_periods_are_in_years_for_dates_and_in_steps_for_arrays():
    wave = np.sin(2 * np.pi * np.arange(240) / 24)
    dated = pd.Series(wave, pd.period_range("2000-01", periods=240, freq="M"))
    broken = dated.drop(dated.index[30:47])
    for x, period in [(wave, 24), (dated, 2), (dated.to_timestamp(), 2), (broken, 2)]:
        assert hs.spectral.periodogram(x).peaks["period"][0] == pytest.approx(period)
        assert hs.spectral.fisher_g(x).period == pytest.approx(period)
        assert hs.spectral.fit_sinusoids(x, 1).terms["period"][1] == pytest.approx(period)
    assert "24.0 months" in repr(hs.spectral.fisher_g(dated))
    assert not hs.spectral.fisher_g(wave, peak=2).reject


@pytest.mark.parametrize("m", [2, 3, 10, 239, 500])
def test_fishers_pvalue_matches_exact_fractions(m):
    for g in np.geomspace(1.01 / m, 0.99, 25):
        g = Fraction(round(g * 10**5), 10**5)
        terms = range(1, min(int(1 / g), m) + 1)
        exact = sum((-1) ** (j - 1) * comb(m, j) * (1 - j * g) ** (m - 1) for j in terms)
        assert fisher_pvalue(float(g), m) == pytest.approx(float(exact), rel=1e-6, abs=1e-300)


def test_kims_five_per_cent_point():
    assert fisher_pvalue(0.03484, 240) == pytest.approx(0.05, abs=0.001)


def test_whittle_leaves_out_the_larger_peaks():
    power = np.sort(signal.periodogram(NINO.to_numpy())[1][1:-1])
    second = hs.spectral.fisher_g(NINO, peak=2)
    assert second.statistic == pytest.approx(power[-2] / power[:-1].sum())
    assert (second.ordinates, second.period) == pytest.approx((238, 5))
    assert "null='red'" in str(second.explain())


@pytest.mark.parametrize(
    ("rho", "null", "low", "high"),
    [(0, "white", 0.04, 0.06), (0.6, "white", 0.96, 1), (0.6, "red", 0.03, 0.06)],
)
def test_false_alarm_rates(rho, null, low, high):
    rate = hs.simulate.rejection_rate("fisher_g", n=480, rho=rho, null=null, runs=4000).rate
    assert low < rate < high


@pytest.mark.parametrize("gaps", [[], [*range(40, 60), *range(100, 200, 7)]])
def test_the_background_and_its_limit_are_those_of_red_noise(gaps):
    records = hs.simulate.records(n=480, rho=0.7, runs=300).copy()
    records[:, gaps] = np.nan
    spectra = [hs.spectral.periodogram(x, window=5) for x in records]
    background = np.mean([s.background for s in spectra], axis=0)
    ratios = (ordinates(records).mean(axis=0) / background).reshape(8, -1).mean(axis=1)
    assert ratios == pytest.approx(1, abs=0.06)
    assert 0.035 < np.mean([s.power > s.limit for s in spectra]) < 0.065
    assert np.mean(peak_test(records, red=True).pvalue <= 0.05) < 0.08


def test_the_red_noise_of_an_unbroken_record_has_its_r1():
    assert red_noise_rho(NINO.to_numpy()) == pytest.approx(acf(NINO, nlags=1)[1])


def test_scattered_gaps_in_persistent_noise_raise_no_false_cycles():
    records = hs.simulate.records(n=480, rho=0.9, runs=2000).copy()
    records[np.random.default_rng(0).random(records.shape) < 0.4] = np.nan
    assert 0.03 < np.mean(peak_test(records, red=True).pvalue <= 0.05) < 0.07


def test_red_noise_is_not_fitted_without_neighbours():
    x = np.where(np.arange(480) % 2, np.nan, NINO)
    for call in (hs.spectral.periodogram, lambda x: hs.spectral.fisher_g(x, null="red")):
        with pytest.raises(ValueError, match="one step apart"):
            call(x)


def test_an_untested_alternation_is_pointed_out():
    assert "period of two steps" in repr(hs.spectral.fisher_g(NINO + np.tile([1, -1], 240)))
    assert "period of two steps" not in repr(hs.spectral.fisher_g(NINO))


def test_a_constant_record_has_no_peak():
    assert hs.spectral.periodogram([3.3] * 20, window=3).peaks.empty
    for null in ("white", "red"):
        result = hs.spectral.fisher_g([3.3] * 20, null=null)
        assert (result.pvalue, result.period) == (1, None)
