"""False alarms at n = 128. The targets come from a separate simulation of 20,000 records."""

import pytest

import hydrostat as hs

TESTS = ["adaptive_neyman", "higher_criticism"]


@pytest.mark.parametrize(
    ("model", "asymptotic", "simulated"),
    [
        ({}, [0.23, 0.35], [0.05, 0.05]),
        ({"rho": 0.3}, [0.86, 0.82], [0.55, 0.35]),
        ({"seasonality": 1}, [0.83, 0.79], [0.48, 0.26]),
        ({"noise": "lognormal", "shape": 0.8}, [0.95, 0.99], [0.84, 0.92]),
    ],
)
def test_rates_without_a_trend(model, asymptotic, simulated):
    for method, expected in [("asymptotic", asymptotic), ("simulated", simulated)]:
        rates = hs.simulate.grid(TESTS, n=128, method=method, runs=3000, **model)["rate"]
        assert list(rates) == pytest.approx(expected, abs=0.015 if expected[0] < 0.1 else 0.045)


def test_an_ar_null_comes_close_to_the_level_on_red_noise():
    rates = hs.simulate.grid(TESTS, n=128, rho=0.3, null="ar", resamples=39, runs=300)["rate"]
    assert rates.between(0.01, 0.13).all()
