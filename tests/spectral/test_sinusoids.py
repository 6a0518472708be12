import numpy as np
import pandas as pd
import pytest
from scipy import optimize

import hydrostat as hs

NINO = hs.datasets.load("nino3").loc["1951":"1990"]


def two_waves(t, mean, period1, amplitude1, phase1, period2, amplitude2, phase2):
    first = amplitude1 * np.sin(phase1 + 2 * np.pi * t / period1)
    return mean + first + amplitude2 * np.sin(phase2 + 2 * np.pi * t / period2)


def test_estimates_and_standard_errors_agree_with_curve_fit():
    years = np.arange(1, 481) / 12
    start = [0, 3.6, 0.5, 1, 5, 0.5, -1]
    best, covariance = optimize.curve_fit(two_waves, years, NINO.to_numpy(), start, ftol=1e-13)
    terms = hs.spectral.fit_sinusoids(NINO).terms
    names = ["period", "amplitude", "phase"]
    assert terms[names].to_numpy().ravel() == pytest.approx(best[1:], rel=1e-4)
    errors = terms[[f"{name}_se" for name in names]].to_numpy().ravel()
    assert errors == pytest.approx(np.sqrt(np.diag(covariance))[1:], rel=1e-3)


@pytest.mark.parametrize("scale", [1, 1e-12, 1e9])
def test_exact_waves_are_recovered_across_gaps_and_carried_on(scale):
    truth = scale * two_waves(np.arange(1, 211), 50, 37.3, 2, 0.4, 9.1, 1, -2)
    x = pd.Series(truth[:200]).drop([3, *range(90, 110)])
    fit = hs.spectral.fit_sinusoids(x)
    assert fit.terms["period"].tolist() == pytest.approx([37.3, 9.1])
    forecast = fit.forecast(10)["forecast"]
    assert list(forecast.index) == list(range(200, 210))
    assert forecast.to_numpy() == pytest.approx(truth[200:], abs=0, rel=1e-6)


def test_starting_periods_choose_the_peaks():
    fit = hs.spectral.fit_sinusoids(NINO, periods=[60 / 12, 28.2 / 12])
    assert (12 * fit.terms["period"]).tolist() == pytest.approx([58.5, 28.97], rel=0.01)  # Kim's
    assert "standard errors are too small" in str(fit.explain())


def test_the_ar_part_is_added_to_the_cycles():
    fit = hs.spectral.fit_sinusoids(NINO)
    memory = hs.ar.fit(fit.residuals, 3).forecast(36)
    alone, both = fit.forecast(36), fit.forecast(36, order=3)
    assert both.index.equals(pd.date_range("1991-01", "1993-12", freq="MS"))
    assert (both["high"] - alone["forecast"]).to_numpy() == pytest.approx(memory["high"].to_numpy())


def test_a_trend_is_not_passed_off_as_a_wave():
    assert "edge of its search" in repr(hs.spectral.fit_sinusoids(np.arange(50.0), 1))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"count": 0}, "count"),
        ({"count": 100}, "too short"),
        ({"periods": [600]}, "in years"),
        ({"periods": [5, 5.01]}, "too close"),
        ({"periods": 5}, "list"),
        ({"count": 3, "periods": [5, 2]}, "one period for each"),
    ],
)
def test_bad_options_are_explained(options, words):
    with pytest.raises(ValueError, match=words):
        hs.spectral.fit_sinusoids(NINO, **options)
