import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats

import hydrostat as hs
from hydrostat.kernels import _wavelet

TESTS = [hs.wavelet.higher_criticism, hs.wavelet.adaptive_neyman]


def noise(*shape, seed=1):
    return np.random.default_rng(seed).normal(size=shape)


def test_haar_coefficients_by_hand():
    table = hs.wavelet.transform(pd.Series([1, 3, 4, 10], range(2001, 2005)))
    np.testing.assert_allclose(table["coefficient"], [-10 / 2, -2 / 2**0.5, -6 / 2**0.5])
    np.testing.assert_allclose(table["z"], table["coefficient"] * 0.67449 / 8**0.5, rtol=1e-5)
    assert table[["level", "start", "end"]].to_numpy().tolist() == [
        [0, 2001, 2004], [1, 2001, 2002], [1, 2003, 2004],
    ]  # fmt: skip


@pytest.mark.parametrize("wavelet", ["haar", "db2", "sym4", "coif1"])
@pytest.mark.parametrize("n", [32, 45, 63])
def test_white_noise_stays_white_at_any_length(n, wavelet):
    matrix = _wavelet.details(np.eye(n), wavelet)
    np.testing.assert_allclose(matrix.T @ matrix, np.eye(31), atol=1e-9)


@pytest.mark.parametrize("place", [0, 110, 208])
def test_no_part_of_an_awkward_length_is_dropped(place):
    x = noise(209)
    x[place] += 40
    table = hs.wavelet.transform(x)
    largest = table.loc[table["z"].abs().idxmax()]
    assert largest["start"] <= place <= largest["end"] and largest["level"] >= 5
    assert "209 values were redrawn as 128" in table.attrs["notes"][0]


def test_the_statistics_follow_their_definitions():
    x = noise(64) + np.linspace(0, 2, 64)
    z, n = hs.wavelet.transform(x)["z"].to_numpy(), 63
    p = sorted(2 * stats.norm.sf(abs(z)))
    hc = max(n**0.5 * (i / n - q) / (q * (1 - q)) ** 0.5 for i, q in enumerate(p[:31], 1))
    assert hs.wavelet.higher_criticism(x).statistic == pytest.approx(hc)
    star = max((sum(z[:m] ** 2) - m) / (2 * m) ** 0.5 for m in range(1, n + 1))
    log2 = np.log(np.log(n))
    fan = (2 * log2) ** 0.5 * star - (2 * log2 + np.log(log2) / 2 - np.log(4 * np.pi) / 2)
    result = hs.wavelet.adaptive_neyman(x, method="asymptotic")
    assert result.statistic == pytest.approx(fan)
    assert result.pvalue == pytest.approx(stats.gumbel_r.sf(fan))


def test_the_asymptotic_cutoff_gives_the_verdict_and_owns_up_to_its_level():
    results = [hs.wavelet.higher_criticism(x, method="asymptotic") for x in noise(12, 128)]
    assert all(r.reject == (r.statistic >= 2.5123) for r in results)
    doubtful = next(r for r in results if r.reject and r.pvalue > 0.05)
    assert doubtful.sentence.startswith("Evidence") and "2.51" in doubtful.sentence
    assert "% of white-noise records" in doubtful.notes[-1]


@pytest.mark.parametrize("test", TESTS)
def test_the_level_holds_with_gaps_and_an_awkward_length(test):
    records = noise(300, 50)
    records[:, [3, 4, 5, 10, 17, 20, 21, 30, 31, 32, 40]] = np.nan
    results = [test(x, runs=99, seed=seed + 2) for seed, x in enumerate(records)]
    assert np.mean([r.reject for r in results]) == pytest.approx(0.05, abs=0.035)
    assert "bridged" in " ".join(results[0].notes)


@pytest.mark.parametrize("test", TESTS)
def test_an_ar_null_forgives_persistence(test):
    records = signal.lfilter([1], [1, -0.6], noise(30, 128))
    assert np.mean([test(x, runs=99).reject for x in records]) > 0.8
    assert np.mean([test(x, runs=99, null="ar").reject for x in records]) < 0.25
    assert "beyond AR(" in test(records[0], null="ar").sentence


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("kind", ["white", "ar"])
def test_datum_and_units_do_not_matter(test, kind):
    x = noise(100)
    assert test(x, null=kind, runs=199).pvalue == test(1e6 - 30 * x, null=kind, runs=199).pvalue


@pytest.mark.parametrize("test", TESTS)
def test_extreme_records(test):
    huge = test(noise(64) + np.repeat([0, 1e6], 32))
    assert huge.pvalue == 1 / 2001 and np.isfinite(huge.statistic)
    assert "need not be a trend" in repr(huge.explain())
    for options in ({}, {"null": "ar"}, {"method": "asymptotic"}):
        constant = test([0.1] * 40, **options)
        assert constant.pvalue == 1 and not constant.reject
    notes = " ".join(test(hs.datasets.load("thames")["nitrite_mg_no2_l"]).notes)
    assert "censored" in notes and "root mean square" in notes and "irregular" in notes


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize(
    ("x", "options", "words"),
    [
        (noise(31), {}, "too short"),
        (np.repeat(noise(32), 2), {}, "no noise"),
        (np.r_[noise(20), [np.nan] * 20, noise(20)], {}, "20 of 60"),
        (noise(32), {"wavelet": "bior2.2"}, "orthogonal"),
        (noise(32), {"null": "red"}, "'ar'"),
        (noise(32), {"null": "ar", "method": "asymptotic"}, "assume white"),
    ],
)
def test_bad_input_is_named(test, x, options, words):
    with pytest.raises(ValueError, match=words):
        test(x, **options)
