"""False alarms and power. Rates given as figures come from a separate simulation."""

import numpy as np
import pytest

import hydrostat as hs
from hydrostat.kernels._corrected_kendall import corrected_mann_kendall

RUNS = 4000
MATALAS = {"correction": "matalas_langbein"}


def assert_rate(expected, test="mann_kendall", *, rounding=0.005, **setting):
    rate = hs.simulate.rejection_rate(test, runs=RUNS, **setting).rate
    chance = 3.5 * np.sqrt(expected * (1 - expected) / RUNS)
    assert rate == pytest.approx(expected, abs=chance + rounding)


@pytest.mark.parametrize(
    ("options", "rates"),
    [
        (MATALAS, [0.074, 0.045, 0.040, 0.042]),
        ({**MATALAS, "adjusted": True}, [0.122, 0.045, 0.034, 0.027]),
        ({**MATALAS, "adjusted": True, "detrend": True}, [0.134, 0.074, 0.095, 0.214]),
        ({**MATALAS, "known_rho": True}, [0.156, 0.049, 0.029, 0.000]),
        ({"correction": "prewhiten"}, [0.042, 0.046, 0.053, 0.140]),
    ],
    ids=str,
)
def test_false_alarms_in_thirty_years(options, rates):
    for rho, rate in zip([-0.9, 0, 0.5, 0.9], rates, strict=True):
        assert_rate(rate, n=30, rho=rho, **options)


@pytest.mark.parametrize(
    ("options", "white", "persistent"),
    [
        ({"correction": "hamed_rao"}, 0.08, 0.19),
        ({"correction": "hamed_rao", "lags": 3}, 0.06, 0.14),
        ({"correction": "trend_free_prewhiten"}, 0.05, 0.30),
    ],
    ids=str,
)
def test_corrections_that_do_not_hold_their_level(options, white, persistent):
    assert_rate(white, n=50, **options)
    assert_rate(persistent, n=50, rho=0.5, **options)


def test_bayley_hammersley_holds_only_for_moderate_persistence():
    rates = hs.simulate.grid(
        "mann_kendall", correction="bayley_hammersley", rho=[0, 0.5, 0.9], runs=RUNS
    )["rate"]
    white, moderate, strong = rates
    assert 0.06 < white < 0.10
    assert moderate == pytest.approx(0.05, abs=0.015)
    assert strong > 0.15


@pytest.mark.parametrize("missing", [range(15, 25), range(2, 40, 4)], ids=["block", "scattered"])
@pytest.mark.parametrize("rho", [0, 0.5, 0.9])
def test_gaps_do_not_raise_the_recommended_tests_false_alarms(rho, missing):
    records = hs.simulate.records(n=40, rho=rho, runs=RUNS)
    records[:, missing] = np.nan
    assert 0.01 < np.mean(corrected_mann_kendall(records, **MATALAS).pvalue <= 0.05) < 0.065


def test_a_steep_trend_hides_only_behind_the_adjusted_divisor():
    assert_rate(1.0, slope=2, **MATALAS)
    assert_rate(0.06, slope=2, adjusted=True, **MATALAS)


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
@pytest.mark.parametrize(("rho", "noise"), [(-0.5, "normal"), (0.9, "gumbel")])
def test_the_test_that_is_told_rho_holds_its_level(rho, noise, alternative):
    assert_rate(0.05, "mann_kendall_told_rho", rho=rho, noise=noise, alternative=alternative)


def test_power_on_a_persistent_record():
    setting = {"n": 30, "rho": 0.5, "slope": 0.0843}
    assert_rate(0.64, "mann_kendall_told_rho", **setting)
    assert_rate(0.0, "mann_kendall_told_rho", alternative="less", **setting)
    assert_rate(0.34, **MATALAS, **setting)
    assert_rate(0.27, correction="prewhiten", **setting)
