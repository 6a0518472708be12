from itertools import groupby

import numpy as np
import pandas as pd
import pytest

import hydrostat as hs
from hydrostat.enso._events import strength_classes
from hydrostat.kernels._stretches import mean_score

SST = hs.datasets.load("nino3_sst")["nino3_sst_c"]
NINO = hs.datasets.load("nino3").loc["1951":"1990"]


def plain_stretches(x, window):
    smooth = x.rolling(window, center=True, min_periods=1).mean()
    for _, run in groupby(x.index, key=lambda t: (smooth[t] > 0, np.isnan(smooth[t]))):
        months = x[list(run)].dropna()
        if months.size:
            z = (months.mean() - x.mean()) / x.std() * months.size**0.5
            yield months.index[0], months.index[-1], months.size, z


@pytest.mark.parametrize("window", [1, 5, 11])
@pytest.mark.parametrize("gaps", [False, True])
def test_stretches_match_a_plain_loop(window, gaps):
    x = NINO.copy()
    if gaps:
        x.iloc[[5, 77, 78, *range(380, 395)]] = np.nan
    first, last, n, z = zip(*plain_stretches(x, window), strict=True)
    table = hs.enso.stretches(x.dropna(), window=window)
    assert (tuple(table["first"]), tuple(table["last"]), tuple(table["n"])) == (first, last, n)
    assert table["z"].to_numpy() == pytest.approx(z)
    assert bool(table.attrs["notes"]) == gaps


def test_the_events_of_1951_to_1990():
    events = hs.enso.events(NINO)
    assert list(events["start"].dt.year) == [1951, 1957, 1963, 1965, 1968, 1972, 1976, 1982, 1986]
    assert events["z"].max() == pytest.approx(7.84, abs=0.005)
    pooled = pd.concat(NINO[row.first : row.last] for row in events.itertuples())
    s = (events["mean"] - pooled.mean()) / pooled.std() * np.sqrt(events["n"])
    assert events["s"].to_numpy() == pytest.approx(s.to_numpy())


def test_kims_printed_equation_gives_the_event_that_the_paper_predicts():
    t = np.arange(481, 517)
    cycles = 0.4004 * np.sin(-5.4649 + 0.2169 * t) - 0.4644 * np.sin(-4.6119 + 0.1074 * t)
    forecast = pd.Series(cycles + 0.0597, pd.period_range("1991-01", periods=36, freq="M"))
    (event,) = hs.enso.events(forecast, reference=NINO).itertuples()
    assert (str(event.start), str(event.end), str(event.last)) == ("1991-11", "1992-09", "1993-02")


@pytest.mark.parametrize(
    ("z", "n", "s"), [(2.625, 16, -1.154), (3.423, 13, 0.183), (6.797, 17, 3.549)]
)
def test_kims_s_star_follows_from_its_z_star(z, n, s):
    mean = 0.0655 + z * 1.0545 / n**0.5
    event_months = 1.0199 + 0.9097 * np.array([-1.0, 0, 1])
    assert mean_score(mean, n, event_months) == pytest.approx(s, abs=0.005)


def test_strength_changes_at_the_normal_quantiles():
    s = np.array([0.253, 0.254, 1.281, 1.282, 2.326, 2.327])
    assert strength_classes(s) == ["weak", *["moderate"] * 2, *["strong"] * 2, "very strong"]


def test_duration_counts_the_months_above_the_stretch_mean():
    x = [-0.4] * 20 + [1, 3, 1, 4, 3, 1, 1] + [-0.4] * 20
    (event,) = hs.enso.events(x, window=1).itertuples()
    assert (event.start, event.end, event.duration, event.n, event.peak) == (21, 24, 3, 7, 4)
    assert event.strength == "unranked"


def test_any_index_and_any_unit_give_the_same_events():
    expected = hs.enso.events(NINO)["z"].to_numpy()
    for x in (NINO.to_period(), NINO.tolist(), NINO[::-1], NINO * 1e-9, NINO.tz_localize("UTC")):
        assert hs.enso.events(x)["z"].to_numpy() == pytest.approx(expected)


@pytest.mark.parametrize("x", [np.zeros(40), np.full(40, 0.1), np.tile([1.0, -1], 20)])
def test_a_record_without_events_gives_an_empty_table(x):
    events = hs.enso.events(x)
    assert events.empty and list(events) == list(hs.enso.events(NINO))
    assert hs.enso.threshold_events(x).empty


def test_the_threshold_rule_gives_the_years_in_the_japan_meteorological_agencys_list():
    official = [1951, 1953, 1957, 1963, 1965, 1968, 1972, 1976, 1982, 1986, 1991, 1997]
    assert list(hs.enso.threshold_events(hs.datasets.load("nino3"))["start"].dt.year) == official


def test_a_record_that_lies_within_one_event_is_not_taken_for_raw_temperatures():
    year = hs.datasets.load("nino3").loc["1997-05":"1998-04"]
    assert hs.enso.threshold_events(year)["duration"].tolist() == [8]  # two months lost at each end


def test_threshold_runs_need_their_length_and_end_at_a_gap():
    x = pd.Series([0, *[0.5] * 6, 0, *[1] * 5, 0, *[2] * 13, 0]).drop(20)
    found = hs.enso.threshold_events(x, window=1)
    assert found.to_numpy().tolist() == [[1, 6, 6, 0.5], [14, 19, 6, 2], [21, 26, 6, 2]]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hs.enso.events(SST), "not anomalies"),
        (lambda: hs.enso.events(SST, reference=NINO), "not anomalies"),
        (lambda: hs.enso.threshold_events(SST), "not anomalies"),
        (lambda: hs.enso.threshold_events(SST[:24]), "not anomalies"),
        (lambda: hs.enso.z_test(np.where(np.arange(480) % 2, np.nan, NINO)), "one step apart"),
        (lambda: hs.enso.events(NINO.resample("YS").mean()), "one value a month"),
        (lambda: hs.enso.events(NINO[:12]), "too short"),
        (lambda: hs.enso.events(NINO, window=4), "odd"),
        (lambda: hs.enso.events(NINO, reference=np.zeros(30)), "never varies"),
        (lambda: hs.enso.z_test(NINO, runs=5), "runs"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(ValueError, match=words):
        call()
