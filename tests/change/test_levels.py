"""False alarms on simulated records in which nothing changes."""

import numpy as np
import pytest
from pytest import approx

import hydrostat as hs
from hydrostat.simulate import rejection_rate


def within_chance(rate, expected, runs):
    return abs(rate - expected) <= 3 * np.sqrt(expected * (1 - expected) / runs)


@pytest.mark.parametrize("name", ["mann_whitney", "abbe", "t_test", "f_test", "pettitt"])
def test_level(name):
    assert within_chance(rejection_rate(f"change.{name}", n=50, runs=5000).rate, 0.05, 5000)


@pytest.mark.parametrize("name", ["buishand", "snht"])
@pytest.mark.parametrize(("n", "noise"), [(15, "normal"), (40, "lognormal")])
def test_shuffling_holds_the_level_on_short_and_skewed_records(name, n, noise):
    rate = rejection_rate(name, n=n, noise=noise, shuffles=39, runs=2000).rate
    assert within_chance(rate, 0.05, 2000)


@pytest.mark.parametrize("name", ["buishand", "snht"])
def test_the_normal_method_holds_the_level_on_short_normal_records(name):
    rate = rejection_rate(name, n=10, method="normal", runs=40_000).rate
    assert within_chance(rate, 0.05, 8000)  # the 9,999 records behind the table add their error


def test_ten_values_make_the_shuffled_range_cautious():
    # Every ordering with the values above the mean in one run, round the ends or not, ties.
    assert hs.change.buishand([3, 1, 4, 2, 5, 9, 7, 10, 6, 8]).pvalue == approx(10 / 252, abs=0.006)
    assert rejection_rate("buishand", n=10, runs=1000).rate < 0.05


@pytest.mark.parametrize("test", [hs.change.pettitt, hs.change.buishand, hs.change.snht])
def test_heavy_ties_do_not_raise_false_alarms(test):
    counts = np.random.default_rng(5).poisson(0.5, size=(300, 30))
    rejections = [test(x, runs=39, seed=seed).reject for seed, x in enumerate(counts)]
    assert within_chance(np.mean(rejections), 0.05, 300)


@pytest.mark.parametrize(("n", "level"), [(20, 0.0215), (50, 0.0433), (74, 0.0470)])
def test_the_sign_test_has_the_level_of_its_binomial_tail(n, level):
    assert within_chance(rejection_rate("sign", n=n).rate, level, 10_000)


@pytest.mark.parametrize(
    ("name", "n", "rho", "documented"),
    [
        ("t_test", 20, 0.0, 0.09),
        ("t_test", 50, 0.0, 0.07),
        ("t_test", 50, 0.5, 0.09),
        ("t_test", 50, 0.8, 0.14),
        ("t_test", 100, 0.5, 0.07),
        ("f_test", 50, 0.0, 0.045),
        ("f_test", 50, 0.5, 0.045),
    ],
)
def test_the_modified_tests_have_their_documented_levels(name, n, rho, documented):
    rate = rejection_rate(f"change.{name}", n=n, rho=rho, modified=True, runs=20_000).rate
    assert rate == approx(documented, abs=0.01)


@pytest.mark.parametrize("name", ["mann_whitney", "sign", "abbe", "t_test", "f_test", "pettitt"])
@pytest.mark.parametrize("n", [12, 44])
def test_the_simulation_runs_the_same_test(name, n):
    def one_by_one(records):
        return [getattr(hs.change, name)(x).pvalue for x in records]

    model = {"n": n, "step": 0.5, "runs": 25, "alpha": 0.3}
    assert (
        rejection_rate(f"change.{name}", **model).rate == rejection_rate(one_by_one, **model).rate
    )
