import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa import stattools

import hydrostat as hs
from hydrostat.kernels._corrected_kendall import corrected_mann_kendall
from hydrostat.trend import mann_kendall, sen_slope

INFLATING = ["matalas_langbein", "bayley_hammersley", "hamed_rao"]
CORRECTIONS = [*INFLATING, "prewhiten", "trend_free_prewhiten"]
VARIANTS = [
    *({"correction": name} for name in CORRECTIONS),
    *({"correction": name, "rho": -0.3} for name in CORRECTIONS if name != "hamed_rao"),
    *({"correction": name, "adjusted": True, "detrend": True} for name in INFLATING[:2]),
    *({"correction": name, "lags": 8} for name in INFLATING[1:]),
]


@pytest.fixture
def rain():
    return hs.datasets.load("daegwallyeong")


@pytest.mark.parametrize("correction", CORRECTIONS[2:])
def test_agrees_with_r(reference_cases, correction):
    for x, options, expected in reference_cases(correction):
        lags = {"lags": 3} if options.get("lags") == 3 else {}
        result = mann_kendall(x, correction=correction, **lags)
        assert result.statistic == pytest.approx(expected["z"])
        assert result.variance == pytest.approx(expected["variance"])
        assert result.pvalue == pytest.approx(expected["p"], rel=1e-6, abs=0)


@pytest.mark.parametrize("detrend", [False, True])
@pytest.mark.parametrize("adjusted", [False, True])
def test_effective_sample_sizes_follow_their_sums(rain, adjusted, detrend):
    noise = rain - detrend * stats.theilslopes(rain).slope * np.arange(18)
    r, k = stattools.acf(noise, nlags=17, adjusted=adjusted), np.arange(1, 18)
    for correction, rho_k in [
        ("matalas_langbein", r[1] ** k),
        ("bayley_hammersley", r[k] * (k < 4)),
    ]:
        ratio = 1 + 2 * np.sum((1 - k / 18) * rho_k)
        result = mann_kendall(rain, correction=correction, adjusted=adjusted, detrend=detrend)
        assert result.variance_ratio == pytest.approx(ratio)
        assert result.statistic == pytest.approx(58 / np.sqrt(697 * ratio))


def test_a_given_rho_replaces_the_estimate(rain):
    x = rain.to_numpy()
    assert mann_kendall(x, correction="bayley_hammersley", rho=0.5, lags=1).variance_ratio == (
        pytest.approx(1 + 17 / 18)
    )
    assert mann_kendall(x, correction="matalas_langbein", rho=0).variance == 697
    whitened = mann_kendall(x[1:] - 0.2 * x[:-1])
    assert mann_kendall(x, correction="prewhiten", rho=0.2).pvalue == whitened.pvalue


def test_a_negative_ratio_is_reported_and_the_plain_test_stands():
    x = [0.353, 0.387, 0.397, 0.363, 0.420, 0.394, 0.411, 0.432, 0.408, 0.454, 0.416, 0.474]
    for result in (mann_kendall(x, correction="hamed_rao"), sen_slope(x, correction="hamed_rao")):
        assert result.fallback
        assert result.variance_ratio == 1
        assert result.pvalue == pytest.approx(0.003192, abs=1e-6)
        assert "-0.0411" in result.notes[0]


def test_the_sum_over_every_lag_is_zero_whichever_way_it_rounds():
    for x in hs.simulate.records(n=20, rho=0.5, runs=20):
        result = mann_kendall(x, correction="bayley_hammersley", adjusted=True, lags=19)
        assert result.fallback
        assert "comes out as 0," in result.notes[0]
        assert result.pvalue == mann_kendall(x).pvalue


@pytest.mark.parametrize("correction", CORRECTIONS)
def test_a_constant_record(correction):
    result = mann_kendall([42, 42, 42], correction=correction)
    assert (result.s, result.variance, result.pvalue) == (0, 0, 1)
    assert result.notes == ("Every value is the same, so there is nothing to detect.",)


@pytest.mark.parametrize("line", [np.arange(10), 1e6 + 0.1 * np.arange(10)])
@pytest.mark.parametrize("correction", ["hamed_rao", "trend_free_prewhiten"])
def test_a_perfect_line_has_no_residuals_to_correlate(correction, line):
    result = mann_kendall(line, correction=correction)
    assert result.pvalue == pytest.approx(8.303e-5, rel=1e-3)
    assert "straight line" in result.notes[0]


@pytest.mark.parametrize("correction", CORRECTIONS)
def test_a_record_without_neighbours_says_so(correction):
    result = mann_kendall(pd.Series([1, 4, 2, 6, 5], [0, 2, 5, 7, 10]), correction=correction)
    assert result.fallback
    assert "one step apart" in result.notes[-1]


def test_prewhitening_never_pairs_values_across_a_gap(rain):
    gappy = rain.drop([1985, 1986])
    whitened = rain.where(rain.index.isin(gappy.index)).pipe(lambda x: x - 0.5 * x.shift())
    result = mann_kendall(gappy, correction="prewhiten", rho=0.5)
    assert result.pvalue == mann_kendall(whitened).pvalue
    assert "after each gap" in result.notes[-1]


def test_too_few_values_after_prewhitening():
    with pytest.raises(ValueError, match="leaves 2 here"):
        mann_kendall([1, 3, 2], correction="prewhiten")


@pytest.mark.parametrize("options", VARIANTS, ids=str)
def test_a_batch_equals_its_records_one_by_one(options):
    batch = hs.simulate.records(n=24, rho=0.4, slope=0.05, runs=12)
    batch[1, [3, 4, 11]] = batch[2, [0, 23]] = batch[-1] = np.nan
    batch[3], batch[4] = 7.0, np.arange(24)
    before = batch.copy()
    found = corrected_mann_kendall(batch, alternative="greater", **options)
    singles = [mann_kendall(x, alternative="greater", **options) for x in batch[:-1]]
    np.testing.assert_allclose(found.pvalue[:-1], [each.pvalue for each in singles])
    assert found.fallback[:-1].tolist() == [each.fallback for each in singles]
    assert np.isnan(found.pvalue[-1])
    assert found.n[-1] == 0
    np.testing.assert_array_equal(batch, before)


@pytest.mark.parametrize("options", VARIANTS, ids=str)
def test_the_working_ends_in_the_result(rain, options):
    result = mann_kendall(rain, **options)
    assert [step.value for step in result.steps[-2:]] == [result.statistic, result.pvalue]
    assert result.variance in [step.value for step in result.steps]
    for step in result.steps:
        assert step.equation.count("{") == step.equation.count("}")


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
@pytest.mark.parametrize("correction", INFLATING)
def test_sens_limits_agree_with_the_corrected_test(correction, alternative):
    options = {"correction": correction, "alternative": alternative}
    records = hs.simulate.records(n=25, rho=0.3, slope=0.09, runs=40)
    records *= -1 if alternative == "less" else 1
    verdicts = [mann_kendall(x, **options).reject for x in records]
    assert [sen_slope(x, **options).reject for x in records] == verdicts
    assert 0 < sum(verdicts) < len(verdicts)


def test_sens_limits_are_scipys_with_a_wider_quantile(rain):
    result = sen_slope(rain, correction="matalas_langbein")
    wider = stats.norm.isf(0.025) * np.sqrt(hs.serial.variance_ratio(18, stattools.acf(rain)[1]))
    expected = stats.theilslopes(rain, alpha=2 * stats.norm.sf(wider))
    assert (result.slope, result.low, result.high) == pytest.approx(
        (expected.slope, expected.low_slope, expected.high_slope)
    )


def test_a_test_that_would_miss_a_perfect_line_says_so(rain):
    def warned(x, **options):
        notes = mann_kendall(x, correction="matalas_langbein", **options).notes
        return any("perfect line" in note for note in notes)

    assert warned(np.arange(30), alpha=0.01)
    assert warned(np.arange(30), adjusted=True)
    assert warned(np.arange(9))
    assert not warned(rain)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"correction": "yue_wang"}, "unknown"),
        ({"lags": 3}, "does not apply"),
        ({"rho": 0.0}, "does not apply"),
        ({"correction": "matalas_langbein", "lags": 3}, "does not apply"),
        ({"correction": "hamed_rao", "detrend": True}, "does not apply"),
        ({"correction": "hamed_rao", "rho": 0.5}, "does not apply"),
        ({"correction": "prewhiten", "adjusted": True}, "does not apply"),
        ({"correction": "hamed_rao", "lags": 0}, "from 1 to 17"),
        ({"correction": "bayley_hammersley", "lags": 18}, "from 1 to 17"),
        ({"correction": "matalas_langbein", "rho": 1.0}, "between -1 and 1"),
        ({"correction": "matalas_langbein", "rho": 0.5, "detrend": True}, "rho gives it"),
        ({"correction": "matalas_langbein", "detrend": "no"}, "True or False"),
    ],
)
@pytest.mark.parametrize("method", [mann_kendall, sen_slope])
def test_options_that_cannot_be_honoured_are_errors(rain, method, options, cause):
    with pytest.raises(ValueError, match=cause):
        method(rain, **options)


def test_corrections_that_a_method_cannot_use_are_errors(rain):
    with pytest.raises(ValueError, match="equally likely"):
        mann_kendall(rain, correction="hamed_rao", method="exact")
    with pytest.raises(ValueError, match="no limits"):
        sen_slope(rain, correction="prewhiten")
