import numpy as np
import pandas as pd
import pytest
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.statespace.sarimax import SARIMAX
from statsmodels.tsa.stattools import pacf

import hydrostat as hs

HURON = hs.datasets.load("lake_huron")
RECORDS = [HURON.to_numpy(), hs.datasets.load("nino3").to_numpy()]


@pytest.mark.parametrize("x", RECORDS)
@pytest.mark.parametrize("order", [0, 1, 3, 7])
def test_fit_and_forecast_agree_with_statsmodels(x, order):
    ours, theirs = hs.ar.fit(x, order), AutoReg(x, order).fit()
    expected = np.column_stack([theirs.params, theirs.bse, theirs.tvalues, theirs.pvalues])
    assert ours.terms.to_numpy() == pytest.approx(expected, rel=1e-5)
    assert (ours.aic, ours.sbc) == pytest.approx((theirs.aic, theirs.bic))
    assert ours.residuals.to_numpy() == pytest.approx(theirs.resid, abs=1e-8)
    ahead = theirs.get_prediction(x.size, x.size + 35).summary_frame(alpha=0.1)
    assert ours.forecast(36, alpha=0.1).to_numpy() == pytest.approx(ahead.to_numpy())


@pytest.mark.parametrize("x", RECORDS)
@pytest.mark.parametrize(("ours", "theirs"), [("aic", "aic"), ("sbc", "bic")])
def test_the_chosen_order_agrees_with_statsmodels(x, ours, theirs):
    assert hs.ar.fit(x, criterion=ours).order == len(ar_select_order(x, 12, theirs).ar_lags)


@pytest.mark.parametrize("x", RECORDS)
def test_pacf_and_portmanteau_tests_agree_with_statsmodels(x):
    assert hs.ar.pacf(x, lags=20).to_numpy() == pytest.approx(pacf(x, 20, method="ywm"))
    e = hs.ar.fit(x, 2).residuals.to_numpy()
    expected = acorr_ljungbox(e, [30], boxpierce=True, model_df=2).iloc[0].tolist()
    lb, bp = (test(e, lags=30, order=2) for test in (hs.ar.ljung_box, hs.ar.box_pierce))
    assert [lb.statistic, lb.pvalue, bp.statistic, bp.pvalue] == pytest.approx(expected)


def test_a_gap_is_not_closed_up_in_the_fit_or_the_forecast():
    x = HURON.drop([1900, 1901, 1971]).reindex(HURON.index)
    model = hs.ar.fit(x.dropna(), 2)
    rows = pd.concat([x, x.shift(1), x.shift(2)], axis=1).dropna().to_numpy()
    expected = np.linalg.lstsq(np.c_[np.ones(len(rows)), rows[:, 1:]], rows[:, 0])[0]
    assert model.terms["estimate"].to_numpy() == pytest.approx(expected)
    kalman = SARIMAX(x.to_numpy(), order=(2, 0, 0), trend="c").filter([*expected, model.sigma**2])
    ahead = kalman.get_forecast(5).summary_frame().to_numpy()
    assert model.forecast(5).to_numpy() == pytest.approx(ahead)
    assert "3 values are missing" in model.notes[0]


@pytest.mark.parametrize(
    "index",
    [
        *(pd.date_range("2000", periods=64, freq=f) for f in ("MS", "ME", "QE", "YS", "W", "D")),
        pd.date_range("2000", periods=64, freq="MS") + pd.Timedelta(days=14),
        pd.date_range("2021-01-27", periods=64, freq="D", tz="Europe/London"),
        pd.date_range("2021-03-25 12:00", periods=64, freq="h", tz="Europe/London"),
        *(pd.period_range("2000", periods=64, freq=f) for f in ("M", "Q", "Y", "D")),
        pd.Index(range(1700, 2020, 5), name="year"),
        pd.RangeIndex(64),
    ],
    ids=lambda index: f"{index.dtype}-{index[1]}",
)
def test_a_forecast_continues_the_index(index):
    x = pd.Series(RECORDS[0][:59], index[:59]).drop(index[[7, 8]])
    future = hs.ar.fit(x, 1).forecast(5).index
    assert list(future) == list(index[59:]) and future.name == index.name


def test_level_and_units_do_not_matter():
    expected = hs.ar.fit(HURON, 2).terms["t"][1:].to_numpy()
    for x in (HURON + 1e8, HURON * 1e-30):
        assert hs.ar.fit(x, 2).terms["t"][1:].to_numpy() == pytest.approx(expected, rel=1e-5)


def test_an_explosive_model_is_flagged():
    model = hs.ar.fit(1.1 ** np.arange(60) + np.random.default_rng(0).normal(size=60), 1)
    assert not model.stationary and "not stationary" in str(model.explain())
    with pytest.raises(ValueError, match="overflows"):
        model.forecast(10_000)


@pytest.mark.parametrize("test", ["ljung_box", "box_pierce"])
def test_portmanteau_tests_hold_their_level(test):
    assert 0.035 < hs.simulate.rejection_rate(test, n=480, runs=3000).rate < 0.065
    assert getattr(hs.ar, test)([2.0] * 20).pvalue == 1


def test_ljung_box_holds_its_level_with_a_third_of_the_values_missing():
    rng = np.random.default_rng(0)
    records = np.where(rng.random((600, 200)) < 1 / 3, np.nan, rng.normal(size=(600, 200)))
    assert 0.025 < np.mean([hs.ar.ljung_box(x).reject for x in records]) < 0.08


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hs.ar.fit([1.0] * 30), "the same"),
        (lambda: hs.ar.fit(HURON, 40), "lower order"),
        (lambda: hs.ar.fit(HURON, 1.5), "whole number"),
        (lambda: hs.ar.fit(np.arange(30.0), 2), "determine one another"),
        (lambda: hs.ar.fit(HURON).forecast(0), "steps"),
        (lambda: hs.ar.fit(pd.Series(RECORDS[0], np.arange(98) ** 1.5)), "irregular"),
        (lambda: hs.ar.ljung_box(HURON, lags=3, order=3), "lags"),
        (lambda: hs.ar.pacf(HURON, lags=60), "lags"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(ValueError, match=words):
        call()
