"""The four tests against SciPy and statsmodels, and on awkward records."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats._lilliefors import get_lilliefors_table
from statsmodels.stats.diagnostic import lilliefors

import hydrostat as hs
from hydrostat.normality import chi_square, cramer_von_mises, kolmogorov_smirnov, ppcc

every_test = pytest.mark.parametrize(
    "test", [chi_square, kolmogorov_smirnov, cramer_von_mises, ppcc]
)
UCCLE = hs.datasets.load("uccle")
STORMS = UCCLE["max_60min_mm"]
BLOM = stats.norm.ppf((np.arange(1, 36) - 0.375) / 35.25)
every_duration = pytest.mark.parametrize("x", [UCCLE[name] for name in UCCLE], ids=list(UCCLE))


@every_duration
def test_statistics_are_scipys(x):
    fitted = stats.norm(x.mean(), x.std())
    counts = np.histogram(fitted.cdf(x), np.linspace(0, 1, 10))[0]  # 2 × 35^0.4 = 8.3, so 9 classes
    assert chi_square(x).counts.tolist() == counts.tolist()
    assert chi_square(x).statistic == pytest.approx(stats.chisquare(counts).statistic)
    assert kolmogorov_smirnov(x).statistic == pytest.approx(stats.kstest(x, fitted.cdf).statistic)
    expected = stats.cramervonmises(x, fitted.cdf).statistic
    assert cramer_von_mises(x).statistic == pytest.approx(expected)
    assert ppcc(x).statistic == pytest.approx(stats.pearsonr(np.sort(x), BLOM).statistic)


def assert_same_simulated_pvalue(ours, scipys):
    assert ours == pytest.approx(scipys, abs=4 * np.sqrt(2 * scipys * (1 - scipys) / 9999))


@every_duration
@pytest.mark.parametrize("test, name", [(kolmogorov_smirnov, "ks"), (cramer_von_mises, "cvm")])
def test_pvalues_are_those_of_scipys_simulation(x, test, name):
    scipys = stats.goodness_of_fit(stats.norm, x, statistic=name, rng=np.random.default_rng(1))
    assert_same_simulated_pvalue(test(x).pvalue, scipys.pvalue)


@every_duration
def test_ppcc_has_the_pvalue_of_scipys_simulation(x):
    def correlation(sample, axis):  # goodness_of_fit has Filliben's positions, not Blom's
        return stats.pearsonr(np.sort(sample, axis=axis), BLOM, axis=axis).statistic

    normal = np.random.default_rng(1).normal
    scipys = stats.monte_carlo_test(x, normal, correlation, alternative="less")
    assert_same_simulated_pvalue(ppcc(x).pvalue, scipys.pvalue)


@pytest.mark.parametrize("n", [10, 30, 200])  # points of its table, which it interpolates between
@pytest.mark.parametrize("alpha", [0.01, 0.05, 0.25])
def test_kolmogorov_smirnov_is_statsmodels_lilliefors(n, alpha):
    x = np.sqrt(np.arange(n))
    result = kolmogorov_smirnov(x, alpha=alpha)
    assert result.statistic == pytest.approx(lilliefors(x)[0])
    tail = get_lilliefors_table().prob(result.critical, n)
    assert tail == pytest.approx(alpha, abs=4 * np.sqrt(alpha * (1 - alpha) / 9999))


def test_chi_square_lies_between_the_tables_for_k_minus_3_and_k_minus_1():
    critical = chi_square(np.arange(400), classes=4).critical
    assert stats.chi2.isf(0.05, 1) + 0.5 < critical < stats.chi2.isf(0.05, 3) - 0.5


@every_test
def test_uccles_hourly_maxima_fail_and_their_logarithms_pass(test):
    assert test(STORMS).pvalue < 0.02 and "Evidence of a departure" in test(STORMS).sentence
    assert test(np.log(STORMS)).pvalue > 0.1


@every_test
def test_a_simulated_pvalue_is_never_zero(test):
    result = test(np.exp(np.arange(40)), runs=199)
    assert result.pvalue == 1 / 200
    assert "may be far smaller" in repr(result)


@every_test
@pytest.mark.parametrize("runs, alpha", [(19, 0.05), (100, 0.29), (99, 0.29), (999, 0.1)])
def test_the_critical_value_gives_the_same_verdict(test, runs, alpha):
    for x in hs.simulate.records(n=15, noise="gumbel", runs=60):
        result = test(x, runs=runs, alpha=alpha)
        excess = (result.statistic - result.critical) * (-1 if test is ppcc else 1)
        assert result.reject == (excess > 1e-9)


@every_test
def test_unit_order_index_and_gaps_change_nothing(test):
    x = np.array([1, 2, 3, 5, 5.5, 6, 7, 8, 12, 3.5, 13])  # one value is the mean, a class boundary
    dates = pd.date_range("2000", periods=x.size, freq="YS")
    forms = [
        list(x), x[::-1], x * 1e60, x * 1e-60, x * 0.1 + 1e3, x * 25.4, np.insert(x, 3, np.nan),
        pd.Series(x, dates), pd.Series(x, dates.to_period()), pd.Series(x, dates.year[::-1]),
    ]  # fmt: skip
    expected = test(x)
    for form in forms:
        result = test(form)
        assert result.statistic == pytest.approx(expected.statistic)
        assert (result.pvalue, result.n) == (expected.pvalue, 11)


@every_test
def test_the_seed_fixes_the_answer_and_results_share_nothing(test):
    x = np.log(STORMS)
    first = test(x)
    first.simulated[:] = 0
    assert first.pvalue == test(x).pvalue != test(x, seed=1).pvalue


@every_test
def test_constant_and_coarsely_rounded_records_get_a_note(test):
    constant = test([0.1] * 12)
    assert (constant.pvalue, constant.sd) == (1, 0) and "no shape" in repr(constant.explain())
    assert "Rounding" in repr(test(hs.simulate.records(n=50, sd=2)[0].round()))
    assert "Rounding" not in repr(test(STORMS))


@every_test
def test_the_working_ends_in_the_statistic_and_the_pvalue(test):
    result = test(STORMS)
    assert [step.value for step in result.steps[-2:]] == [result.statistic, result.pvalue]
    assert "16.503" in repr(result.explain())


@pytest.mark.parametrize(
    "sign, shown", [(1, r"\frac{7}{8} - 0.36184"), (-1, r"0.63816 - \frac{1}{8}")]
)
def test_the_widest_gap_is_shown_on_its_own_side(sign, shown):
    x = sign * np.array([0, 0, 0, 0, 0, 0, 0, 1])  # the zeros have z = ∓1/√8, and Φ(1/√8) = 0.63816
    assert kolmogorov_smirnov(x).steps[-2].numbers == shown


@every_test
@pytest.mark.parametrize(
    "x, options, message",
    [
        (range(7), {}, "at least 8"),
        ([np.nan] * 20, {}, "too short"),
        ([*range(9), np.inf], {}, "infinite"),
        (UCCLE, {}, "Choose one"),
        (STORMS, {"alpha": 5}, "alpha"),
        (STORMS, {"runs": 10}, "could never reject"),
        (STORMS, {"alpha": 1e-5}, "runs=1000000"),
        (STORMS, {"runs": 99.5}, "whole number"),
        (STORMS, {"seed": None}, "seed"),
    ],
)
def test_bad_input_is_refused(test, x, options, message):
    with pytest.raises(ValueError, match=message):
        test(x, **options)


@pytest.mark.parametrize("classes", [3, 36, 5.5, "5"])
def test_bad_classes_are_refused(classes):
    with pytest.raises(ValueError, match="from 4 to 35"):
        chi_square(STORMS, classes=classes)
