"""Simulated rates against theory, Ryu et al.'s tables, and a separate simulation."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import hydrostat as hs

RYU_TESTS = {
    "mann_kendall": "mann_kendall",
    "hotelling_pabst": "hotelling_pabst",
    "t_test": "t_test",
    "sen_slope": ("sen_slope", {"ranks": "truncate"}),
}


def t_power(n, slope, sd, alpha=0.05):
    shift = np.abs(slope) / sd * np.sqrt(n * (n**2 - 1) / 12)
    critical = stats.t.isf(alpha / 2, n - 2)
    return stats.ncf.sf(critical**2, 1, n - 2, shift**2 + 1e-12)  # the noncentral t, squared


def assert_within_chance(rates, expected, *runs, rounding=0.0005):
    expected = np.asarray(expected)
    variance = np.maximum(expected * (1 - expected), 0.002) * sum(1 / each for each in runs)
    assert np.all(np.abs(np.asarray(rates) - expected) < 4 * np.sqrt(variance) + rounding)


def test_t_test_has_the_power_of_the_noncentral_t():
    table = hs.simulate.grid(
        "t_test", n=[5, 40, 100], slope=[0, -0.006, 0.01], sd=[0.3, 0.5], alpha=[0.01, 0.1]
    )
    assert_within_chance(table.rate, t_power(table.n, table.slope, table.sd, table.alpha), 10_000)


@pytest.mark.parametrize(
    "noise, law",
    [({"noise": "gumbel"}, stats.gumbel_r()), ({"noise": "gev"}, stats.genextreme(-0.1))],
)
def test_in_skewed_noise_a_long_record_has_the_power_of_large_sample_theory(noise, law):
    n, signal = 400, 2.0
    efficiency = 12 * law.var() * law.expect(law.pdf, lb=-5, ub=60) ** 2  # of ranks against t
    expected = stats.norm.cdf(signal * np.sqrt([1, efficiency]) - 1.96)
    slope = signal * np.sqrt(12 / n**3)
    table = hs.simulate.grid(["t_test", "mann_kendall"], n=n, slope=slope, runs=4000, **noise)
    assert_within_chance(table.rate, expected, 4000)


def test_every_cell_of_ryus_tables():
    printed = hs.datasets.load("ryu_power").reset_index()
    assert len(printed) * len(RYU_TESTS) == 128
    for cell in printed.itertuples():
        model = {"n": cell.n, "sd": cell.sd, "slope": cell.slope, "alpha": cell.alpha}
        rates = hs.simulate.grid(RYU_TESTS, runs=6000, **model).rate
        assert_within_chance(rates, [getattr(cell, name) for name in RYU_TESTS], 3000, 6000)


# From a separate implementation, with 200,000 records a cell and r_1 with divisor n - k.
@pytest.mark.parametrize(
    "n, rho, expected",
    [
        (30, -0.9, [0.000, 0.156, 0.122, 0.134]),
        (30, 0.0, [0.049, 0.049, 0.045, 0.074]),
        (30, 0.5, [0.230, 0.029, 0.034, 0.095]),
        (30, 0.9, [0.594, 0.000, 0.027, 0.214]),
        (50, 0.5, [0.237, 0.037, 0.040, 0.076]),
        (80, 0.9, [0.635, 0.012, 0.031, 0.133]),
    ],
)
def test_false_alarms_under_persistence(n, rho, expected):
    forms = [{"known_rho": True}, {"adjusted": True}, {"adjusted": True, "detrend": True}]
    corrected = [("mann_kendall", {"correction": "matalas_langbein", **form}) for form in forms]
    table = hs.simulate.grid(["mann_kendall", *corrected], n=n, rho=rho)
    assert_within_chance(table.rate, expected, 10_000, 200_000)


@pytest.mark.parametrize(
    "adjusted, expected", [(False, [0.99, 0.95, 1]), (True, [0.96, 0.56, 0.06])]
)
def test_a_steep_trend_hides_itself_with_divisor_n_minus_k(adjusted, expected):
    table = hs.simulate.grid(
        "mann_kendall", slope=[0.2, 0.5, 2], correction="matalas_langbein", adjusted=adjusted
    )
    assert_within_chance(table.rate, expected, 10_000, 20_000, rounding=0.005)


@pytest.mark.parametrize("slope", [0.01, -0.05, 0.5])
def test_years_to_detect_follows_the_noncentral_t(slope):
    lengths = np.arange(3, 200)
    exact = lengths[np.argmax(t_power(lengths, slope, 1.0) >= 0.8)]
    plan = hs.simulate.years_to_detect("t_test", slope=slope)
    assert plan.reached and plan.power >= 0.8
    assert plan.n == pytest.approx(exact, abs=1 + 0.015 * exact)
    assert hs.simulate.rejection_rate("t_test", n=plan.n - 1, slope=slope, runs=4000).rate < 0.8


@pytest.mark.parametrize("n, sd, power", [(10, 1e-6, 0.5), (60, 250.0, 0.9)])
def test_detectable_slope_follows_the_noncentral_t(n, sd, power):
    plan = hs.simulate.detectable_slope("t_test", n=n, sd=sd, power=power)
    assert_within_chance(t_power(n, plan.slope, sd), power, 4000)
    assert_allclose(plan.power, power, atol=0.005)
