import warnings

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats
from statsmodels.tsa.stattools import acf

import hydrostat as hs

GAPPY = pd.Series([1.0, 3, 2, 6], [2001, 2002, 2004, 2005])


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def points(ax):
    return ax.lines[-1].get_xydata()


def test_time_series_breaks_at_a_gap_and_names_its_units():
    np.testing.assert_equal(points(hs.plots.time_series(GAPPY))[:, 1], [1, 3, np.nan, 2, 6])
    assert hs.plots.time_series(hs.datasets.load("daegwallyeong")).get_ylabel().endswith("(mm)")


def test_single_mass_does_not_turn_a_gap_into_a_drought():
    assert points(hs.plots.single_mass(GAPPY))[:, 1].tolist() == [1, 4, 9, 15]
    assert points(hs.plots.single_mass(GAPPY, departures=True))[:, 1].tolist() == [-2, -2, -3, 0]


def test_two_records_are_matched_by_date():
    reference = pd.Series([50.0, 40, 30, 20, 10], range(2005, 2000, -1))
    curve = points(hs.plots.double_mass(GAPPY, reference))
    assert curve.tolist() == [[10, 1], [30, 4], [70, 6], [120, 12]]
    assert points(hs.plots.s_s(GAPPY, reference)).tolist() == [[40, 2], [50, 6]]
    with pytest.raises(ValueError, match="negative"):
        hs.plots.double_mass(-GAPPY, reference)


def test_lag_plot_pairs_no_values_across_a_gap():
    pairs = points(hs.plots.lag(GAPPY))
    assert pairs[~np.isnan(pairs).any(axis=1)].tolist() == [[1, 3], [2, 6]]
    nile = hs.datasets.load("nile")
    assert hs.plots.lag(nile, lag=2).get_title("right").endswith(f"{acf(nile)[2]:.2f}")


def test_q_q_plots_sorted_values():
    x = np.random.default_rng(0).gamma(2, size=15)
    blom = stats.norm.ppf(stats.mstats.plotting_positions(np.sort(x), 3 / 8, 3 / 8))
    assert points(hs.plots.q_q(x)) == approx(np.c_[blom, np.sort(x)])
    assert points(hs.plots.q_q(x + 5, x[::-1])) == approx(np.c_[np.sort(x), np.sort(x) + 5])


def test_box_takes_seasons_from_the_calendar():
    months = pd.period_range("2000-11", periods=3, freq="M")
    ax = hs.plots.box(pd.Series([11, 12, 1], months), by="month")
    assert [label.get_text() for label in ax.get_xticklabels()] == ["Jan", "Nov", "Dec"]
    assert [patch.get_path().vertices[0, 1] for patch in ax.patches] == [1, 11, 12]
    with pytest.raises(ValueError, match="dates"):
        hs.plots.box([1, 2, 3], by="month")


@pytest.mark.parametrize("plot", ["time_series", "single_mass", "box", "q_q", "lag"])
def test_korean_names_and_dollar_signs_are_drawn_as_written(plot):
    ax = getattr(hs.plots, plot)(GAPPY.rename(r"강수량 $\x$"))
    with warnings.catch_warnings(action="error"):  # a missing glyph is a warning
        ax.figure.canvas.draw()
    assert r"강수량 $\x$" in ax.get_ylabel()
