"""False alarms on simulated records without change."""

import numpy as np
import pytest
from pytest import approx

import hydrostat as hs

RUNS = 4000
MARGIN = 3.5 * np.sqrt(0.05 * 0.95 / RUNS)
CORRECTED = {"correction": "hirsch_slack"}
VARIANTS = [
    ("kendall", {}),
    ("kendall", CORRECTED),
    ("sen_slope", {}),
    ("sen_slope", CORRECTED),
    ("van_belle_hughes", {}),
    ("t_test", {}),
    ("polynomial", {}),
    ("variance_trend", {}),
    ("variance_trend", {"mean_order": 1}),
]


def false_alarms(name, **options):
    return hs.simulate.rejection_rate(
        f"seasonal.{name}", n=240, seasonality=3, runs=RUNS, **options
    ).rate


@pytest.mark.parametrize(("name", "options"), VARIANTS)
def test_the_level_holds_for_independent_months(name, options):
    assert false_alarms(name, **options) == approx(0.05, abs=MARGIN)


def test_the_correction_removes_most_false_alarms_from_persistence():
    assert false_alarms("kendall", rho=0.6) > 0.25
    assert false_alarms("kendall", rho=0.6, **CORRECTED) < 0.08


@pytest.mark.parametrize(("name", "options"), VARIANTS)
def test_the_simulation_gives_the_single_tests_verdicts(name, options):
    model = {"n": 32, "period": 4, "seasonality": 2, "slope": 0.02, "runs": 25}
    test = getattr(hs.seasonal, name)
    verdicts = [test(x, 4, alpha=0.3, **options).reject for x in hs.simulate.records(**model)]
    simulated = hs.simulate.rejection_rate(f"seasonal.{name}", alpha=0.3, **model, **options)
    assert 0 < sum(verdicts) < 25
    assert simulated.rate == approx(np.mean(verdicts))


def test_the_t_test_holds_its_level_when_early_years_lack_their_floods():
    records = hs.simulate.records(n=180, seasonality=10, runs=300)
    records[:, 11:90:12] = np.nan
    rejected = sum(hs.seasonal.t_test(x, 12).reject for x in records)
    assert 5 <= rejected <= 27  # the central 99.7% of a binomial(300, 0.05)
