import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats
from statsmodels.tsa.stattools import pacf

import hydrostat as hs
from hydrostat.kernels._sieve import fit_sieve, resampled_statistics

sieve_test = hs.bootstrap.sieve_test
STATISTICS = ["mann_kendall", "t"]


def red_noise(shape, rho, seed=0):
    *rows, n = np.atleast_1d(shape)
    shocks = np.random.default_rng(seed).normal(size=(*rows, n + 100))
    return signal.lfilter([1], [1, -rho], shocks)[..., 100:]


def test_agrees_with_funtimes_on_standardised_records(reference_cases):
    for values, options, expected in reference_cases("sieve_bootstrap", input="standardised"):
        fixed = {} if options["order"] == "BIC" else {"method": "yule_walker", "order": 1}
        statistic = "t" if options["test"] == "t" else "mann_kendall"
        result = sieve_test(values, statistic=statistic, runs=5000, **fixed)
        assert result.order == expected["ar_order"]
        np.testing.assert_allclose(result.coefficients, expected["ar_coefficients"])
        error = 3 * np.sqrt(2) * expected["p_standard_error"]
        assert result.pvalue == pytest.approx(expected["p_monte_carlo"], abs=error)
        if statistic == "t":
            assert result.statistic == pytest.approx(expected["statistic"])
        else:
            plain = hs.trend.mann_kendall(values)
            assert result.statistic == plain.statistic
            assert plain.tau == pytest.approx(expected["statistic"])


def test_yule_walker_agrees_with_statsmodels():
    x = red_noise(80, 0.6)
    last = [
        sieve_test(x, method="yule_walker", order=p, runs=1).coefficients[-1] for p in (1, 2, 5)
    ]
    np.testing.assert_allclose(last, pacf(x, 5, method="ywm")[[1, 2, 5]])


@pytest.mark.parametrize("statistic", STATISTICS)
@pytest.mark.parametrize("method", ["hall_van_keilegom", "yule_walker"])
def test_datum_and_units_do_not_matter(statistic, method):
    lake = hs.datasets.load("lake_huron")
    records = [lake, lake - lake.mean(), 304.8 * lake + 1e6, -lake]
    assert len({sieve_test(x, statistic=statistic, method=method).pvalue for x in records}) == 1


def test_resampled_records_are_stationary_from_their_first_value():
    x, rng = red_noise(4000, 0.9), np.random.default_rng(1)
    ends = resampled_statistics(x, np.array([0.9]), lambda rows: rows[:, [0, -1]], 2000, rng)
    np.testing.assert_allclose(ends.var(axis=0), 1 / (1 - 0.9**2), rtol=0.12)


def test_without_persistence_the_resampled_t_follows_students_law():
    result = sieve_test(red_noise(40, 0), statistic="t", order=0, runs=4000)
    assert stats.kstest(result.resampled, stats.t(38).cdf).pvalue > 0.01


def test_every_chosen_model_is_stationary_and_a_batch_is_fitted_row_by_row():
    records = np.cumsum(red_noise((200, 24), -0.5), axis=1) + 3 * np.sin(np.arange(24))
    batch = fit_sieve(records, "hall_van_keilegom")
    for record, phi in zip(records, batch.coefficients, strict=True):
        assert np.abs(np.roots(np.r_[1, -phi])).max() < 1
        np.testing.assert_allclose(fit_sieve(record, "hall_van_keilegom").coefficients, phi)


def test_gaps_keep_their_width():
    x = pd.Series(red_noise(600, 0.7))
    x[np.random.default_rng(2).random(600) < 0.3] = np.nan
    blank, absent = (sieve_test(y, statistic="t", order=1, runs=99) for y in (x, x.dropna()))
    assert blank.coefficients[0] == pytest.approx(0.7, abs=0.06)
    assert blank.statistic == pytest.approx(hs.trend.t_test(x).statistic)
    assert blank.pvalue == absent.pvalue
    assert "same gaps" in " ".join(blank.notes)


def test_irregular_and_censored_samples_are_reported():
    nitrite = hs.datasets.load("thames")["nitrite_mg_no2_l"]
    result = sieve_test(nitrite, runs=99)
    assert result.statistic == pytest.approx(1.31, abs=0.005)
    assert "censored" in result.notes[0] and "irregular" in result.notes[1]


@pytest.mark.parametrize("statistic", STATISTICS)
def test_p_is_never_zero_and_follows_the_alternative(statistic):
    x = np.arange(60) + 8 * red_noise(60, 0)
    assert sieve_test(x, statistic=statistic, alternative="greater").pvalue == 1 / 1001
    assert sieve_test(x, statistic=statistic, alternative="less").pvalue == 1
    assert "more runs" in sieve_test(x, statistic=statistic, runs=9).notes[0]


@pytest.mark.parametrize("statistic", STATISTICS)
def test_degenerate_records(statistic):
    constant = sieve_test([0.1] * 12, statistic=statistic)
    assert constant.pvalue == 1 and "same" in constant.notes[0]
    assert sieve_test(np.arange(40), statistic=statistic).pvalue > 0
    assert not sieve_test([0, 1] * 10, statistic=statistic).reject


def test_the_seed_decides_the_resamples_and_the_working_shows_the_count():
    x = red_noise(40, 0.5)
    first, again, other = sieve_test(x), sieve_test(x), sieve_test(x, seed=1)
    assert first.pvalue == again.pvalue != other.pvalue
    reached = np.sum(np.abs(first.resampled) >= abs(first.statistic) - 1e-9)
    assert f"{reached}+1" in repr(first.explain())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"statistic": "mk"}, "mann_kendall"),
        ({"method": "burg"}, "yule_walker"),
        ({"order": 11}, "from 0 to 10"),
        ({"runs": 0}, "runs"),
        ({"alternative": "up"}, "greater"),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises(ValueError, match=words):
        sieve_test(red_noise(40, 0), **options)


def test_records_that_cannot_be_modelled_are_refused():
    with pytest.raises(ValueError, match="too short"):
        sieve_test(range(9))
    with pytest.raises(ValueError, match="No stationary AR"):
        sieve_test(np.sin(np.arange(40) / 3), order=8)
    with pytest.raises(ValueError, match="coarser step"):
        sieve_test(pd.Series(red_noise(21, 0), [0, *range(1, 60, 3)]))
