"""False alarms on simulated stations at which nothing changes."""

import numpy as np
import pytest

import hydrostat as hs
from hydrostat.simulate import rejection_rate

SHARED_WEATHER = {"correlation": 0.6}


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("kruskal_wallis", {}),
        ("anova", {}),
        ("bartlett", {}),
        ("wilcoxon", SHARED_WEATHER),
        ("friedman", {"stations": 5, **SHARED_WEATHER}),
        ("anova", {"blocks": True, **SHARED_WEATHER}),
        ("double_mass", SHARED_WEATHER),
        ("double_mass", {"split": 15, **SHARED_WEATHER}),
        ("regression", {"split": 15, **SHARED_WEATHER}),
        ("regression", {"shuffles": 39, **SHARED_WEATHER}),
    ],
)
def test_level(name, options):
    rate = rejection_rate(f"compare.{name}", n=40, runs=3000, **options).rate
    assert abs(rate - 0.05) <= 3 * np.sqrt(0.05 * 0.95 / 3000)


def test_shared_weather_breaks_the_tests_that_assume_independent_stations():
    options = {"n": 66, "stations": 6, "runs": 1000, **SHARED_WEATHER}
    assert rejection_rate("compare.kruskal_wallis", **options).rate < 0.01
    assert rejection_rate("compare.friedman", periods=3, **options).rate > 0.5


def test_double_mass_itself_holds_its_level_on_skewed_amounts():
    rng = np.random.default_rng(7)
    amounts = rng.gamma(4, size=(300, 1, 30)) + rng.gamma(2, size=(300, 2, 30))
    verdicts = [
        hs.compare.double_mass(*pair, runs=39, seed=i).reject for i, pair in enumerate(amounts)
    ]
    assert abs(np.mean(verdicts) - 0.05) <= 3 * np.sqrt(0.05 * 0.95 / 300)
