"""The real level of the sieve bootstrap, as docs/reference/bootstrap.md states it."""

import numpy as np
import pytest

import hydrostat as hs


@pytest.mark.parametrize(
    ("statistic", "n", "rho", "low", "high"),
    [
        ("mann_kendall", 30, 0, 0.02, 0.09),
        ("t", 128, 0.5, 0.02, 0.11),
        ("mann_kendall", 30, 0.9, 0.25, 0.45),  # too short to show how persistent it is
    ],
)
def test_false_alarms(statistic, n, rho, low, high):
    options = {"n": n, "rho": rho, "statistic": statistic, "resamples": 39, "runs": 400}
    assert low < hs.simulate.rejection_rate("sieve_test", **options).rate < high


def test_the_simulation_and_the_single_test_reach_the_same_verdicts():
    model = {"n": 30, "rho": 0.5, "slope": -0.08, "runs": 40}
    options = {"alternative": "less", "method": "yule_walker", "order": 1, "statistic": "t"}
    single = [hs.bootstrap.sieve_test(x, **options).reject for x in hs.simulate.records(**model)]
    rate = hs.simulate.rejection_rate("sieve_test", resamples=999, **model, **options).rate
    assert 0.2 < rate < 0.8 and rate == pytest.approx(np.mean(single), abs=0.06)


def test_too_few_resamples_are_refused():
    with pytest.raises(ValueError, match="cannot fall to 0.05"):
        hs.simulate.rejection_rate("sieve_test", resamples=9, runs=10)
