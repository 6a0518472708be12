"""False alarms at the stated rate, in the engine and in the single tests alike."""

import numpy as np
import pytest

import hydrostat as hs

NAMES = [f"normality.{name}" for name in hs.normality.__all__]
RUNS = 10_000


def allowance(alpha):
    """Three standard errors, from the records tested and from the table that they share."""
    return 3 * np.sqrt(alpha * (1 - alpha) * (1 / RUNS + 1 / 9999))


@pytest.mark.parametrize("n", [8, 35, 120])
def test_level(n):
    table = hs.simulate.grid(NAMES, n=n, sd=40, curve=lambda t: 500, alpha=[0.01, 0.05], runs=RUNS)
    assert (table.rate < table.alpha + allowance(table.alpha)).all()
    # Eight values give χ² so few outcomes that no limit has a tail of exactly alpha.
    smooth = table[(table.test != "normality.chi_square") | (n > 8)]
    assert (smooth.rate > smooth.alpha - allowance(smooth.alpha)).all()


@pytest.mark.parametrize("name", ["kolmogorov_smirnov", "cramer_von_mises", "ppcc"])
def test_level_on_the_residuals_from_a_line(name):
    def on_residuals(x):
        line = hs.kernels.t_test(x)
        residuals = x - line.slope[:, None] * np.arange(x.shape[1])
        return np.array([getattr(hs.normality, name)(e, runs=1999).pvalue for e in residuals])

    result = hs.simulate.rejection_rate(on_residuals, n=20, slope=1, alpha=0.2, runs=800)
    assert result.rate == pytest.approx(0.2, abs=3 * np.sqrt(0.16 * (1 / 800 + 1 / 1999)))


@pytest.mark.parametrize(
    "name, options",
    [*((name, {}) for name in hs.normality.__all__), ("chi_square", {"classes": 5})],
)
def test_the_rate_is_that_of_the_single_test(name, options):
    model = {"n": 20, "noise": "gumbel", "runs": 60, "seed": 3}
    single = getattr(hs.normality, name)
    verdicts = [single(x, seed=3, **options).reject for x in hs.simulate.records(**model)]
    rate = hs.simulate.rejection_rate(f"normality.{name}", **model, **options).rate
    assert 0 < rate == np.mean(verdicts)
