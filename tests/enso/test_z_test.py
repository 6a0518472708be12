import numpy as np
import pytest
from scipy import stats

import hydrostat as hs

NINO = hs.datasets.load("nino3").loc["1951":"1990"]


def test_the_normal_method_is_the_papers():
    stretch = NINO["1981-11":"1983-10"]
    z = (stretch.mean() - NINO.mean()) / NINO.std() * 24**0.5
    result = hs.enso.z_test(NINO, method="normal")
    assert (result.statistic, result.pvalue) == pytest.approx(
        (z, stats.norm.sf(z)), rel=1e-9, abs=0
    )
    assert (result.first, result.last) == (stretch.index[0], stretch.index[-1])


def test_a_simulated_pvalue_is_repeatable_and_never_zero():
    assert hs.enso.z_test(NINO, null="white", runs=99).pvalue == 0.01
    gappy = NINO.drop(NINO.index[100:110])
    first, second = (hs.enso.z_test(gappy, runs=99) for _ in range(2))
    assert first.pvalue == second.pvalue > 0.05
    assert "10 values are missing" in str(first.explain())


def test_a_rejection_that_skew_may_explain_says_so():
    skewed = np.exp(2 * NINO)
    assert "skewness" in repr(hs.enso.z_test(skewed - skewed.mean(), null="white", runs=39))
    assert "skewness" not in repr(hs.enso.z_test(NINO, null="white", runs=39))


def test_a_constant_record_has_no_event():
    assert hs.enso.z_test(np.full(30, 0.3)).pvalue == 1


@pytest.mark.parametrize("rho", [0, 0.9])
def test_the_simulated_method_holds_its_level(rho):
    rate = hs.simulate.rejection_rate("enso.z_test", n=240, rho=rho, runs=400, resamples=39).rate
    assert 0.015 < rate < 0.085


def test_the_papers_rule_finds_events_in_red_noise_and_the_simulation_counts_them():
    model = {"n": 48, "rho": 0.6, "runs": 60}
    found = [not hs.enso.events(x).empty for x in hs.simulate.records(**model)]
    rate = hs.simulate.rejection_rate("enso.z_test", method="normal", alpha=0.01, **model).rate
    assert rate == pytest.approx(np.mean(found)) and rate > 0.3
