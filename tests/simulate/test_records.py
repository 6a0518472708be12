"""The simulated records have the properties that their arguments state."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from hydrostat.simulate import records

LAWS = [
    ("normal", None, stats.norm()),
    ("lognormal", None, stats.lognorm(0.5)),
    ("lognormal", 1.2, stats.lognorm(1.2)),
    ("gumbel", None, stats.gumbel_r()),
    ("gev", None, stats.genextreme(-0.1)),
    ("gev", -0.3, stats.genextreme(0.3)),
    ("gev", 0.0, stats.gumbel_r()),
]


@pytest.mark.parametrize("rho", [-0.9, 0.0, 0.9])
def test_persistent_noise_is_stationary_from_its_first_value(rho):
    x = records(n=6, rho=rho, sd=3, runs=40_000)
    lags = abs(np.arange(6) - np.arange(6)[:, None])
    assert_allclose(np.cov(x.T), 9 * rho**lags, atol=0.25)
    assert_allclose(x.mean(axis=0), 0, atol=0.06)


@pytest.mark.parametrize("noise, shape, law", LAWS)
def test_noise_takes_the_quantiles_of_its_standardised_law(noise, shape, law):
    model = {"n": 20, "rho": 0.7, "runs": 50}
    expected = (law.ppf(stats.norm.cdf(records(**model))) - law.mean()) / law.std()
    assert_allclose(records(noise=noise, shape=shape, sd=2, **model), 2 * expected, atol=1e-8)


def test_the_parts_of_the_model_add_up():
    t = np.arange(1, 11)
    x = records(
        n=10, slope=0.5, step=4, step_at=0.3, seasonality=2, period=4, sd=3,
        curve=lambda t: t**2, spread=t / 5,
    )  # fmt: skip
    mean = 0.5 * t + 4 * (t > 3) + 2 * np.cos(np.pi * t / 2) + t**2
    assert_allclose(x, mean + 3 * t / 5 * records(n=10))


def test_longer_and_more_records_continue_the_same_numbers():
    many = records(n=1200, rho=0.5, runs=300)
    assert_array_equal(records(n=7, rho=0.5, runs=260), many[:260, :7])
    assert len(np.unique(many[:, 0])) == 300
    assert not np.isin(records(n=7, seed=1), many).any()


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"n": 2.5}, "n must be a whole number"),
        ({"sd": 0}, "above 0"),
        ({"rho": 1}, "strictly between"),
        ({"slope": np.nan}, "finite"),
        ({"slope": [0, 1]}, "one finite number"),
        ({"step": 1, "step_at": 15}, "share of the record"),
        ({"step": 1, "step_at": 0.01}, "both sides"),
        ({"noise": "cauchy"}, "'gumbel'"),
        ({"shape": 0.2}, "no shape"),
        ({"noise": "gev", "shape": 0.5}, "infinite"),
        ({"noise": "lognormal", "shape": 0}, "logarithms"),
        ({"curve": [1, 2]}, "30 finite numbers"),
        ({"spread": lambda t: t - 5}, "above 0"),
        ({"runs": 0}, "runs"),
        ({"seed": None}, "seed"),
    ],
)
def test_bad_models_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        records(**arguments)
