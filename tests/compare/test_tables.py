"""The tests among columns, against SciPy, and how a table's rows are matched."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import hydrostat as hs
from hydrostat import compare

UNPAIRED = [
    (compare.kruskal_wallis, stats.kruskal),
    (compare.anova, stats.f_oneway),
    (compare.bartlett, stats.bartlett),
]
TESTS = [compare.kruskal_wallis, compare.anova, compare.bartlett, compare.friedman]


@pytest.fixture
def gauges():
    return hs.datasets.load("colorado_annual")


def assert_same(ours, theirs):
    assert ours.statistic == approx(theirs.statistic)
    assert ours.pvalue == approx(theirs.pvalue, rel=1e-8, abs=0)


@pytest.mark.parametrize(("test", "scipy_test"), UNPAIRED)
def test_a_missing_year_costs_only_its_own_value(gauges, test, scipy_test):
    result = test(gauges)
    assert_same(result, scipy_test(*(column.dropna() for _, column in gauges.items())))
    assert result.n == 7 * 67 - 1
    assert "assumes that they are independent" in result.notes[-1]
    assert result.explain().steps[-1].value == result.pvalue


@pytest.mark.parametrize(("test", "scipy_test"), UNPAIRED)
def test_periods_may_differ_in_years_and_length(gauges, test, scipy_test):
    rain = gauges["boulder"]
    periods = {"early": rain.loc[:1945], "middle": rain.loc[1946:1975], "late": rain.loc[1976:]}
    arrays = [period.to_numpy() for period in periods.values()]
    for table in (periods, pd.DataFrame(periods), list(periods.values()), arrays):
        result = test(table)
        assert_same(result, scipy_test(*arrays))
        assert "independent" not in " ".join(result.notes)


def test_friedman_matches_rows_on_their_dates(gauges):
    expected = stats.friedmanchisquare(*gauges.dropna().to_numpy().T)
    jumbled = {name: gauges[name].sample(frac=1, random_state=len(name)) for name in gauges}
    for table in (gauges, jumbled, gauges.to_numpy()):
        result = compare.friedman(table)
        assert_same(result, expected)
        assert result.n == 66


def test_stations_can_be_the_blocks(gauges):
    means = pd.DataFrame({year: gauges.loc[year : year + 21].mean() for year in (1932, 1954, 1976)})
    assert_same(compare.friedman(means), stats.friedmanchisquare(*means.to_numpy().T))
    backwards = means[1976].iloc[::-1]
    assert_same(compare.wilcoxon(means[1932], backwards), stats.wilcoxon(means[1932], means[1976]))


def test_two_blocked_columns_are_the_paired_t_test(gauges):
    pair = gauges[["cheyenne", "cheesman"]]
    paired, result = stats.ttest_rel(*pair.to_numpy().T), compare.anova(pair, blocks=True)
    assert (result.statistic, result.pvalue) == approx((paired.statistic**2, paired.pvalue))


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
@pytest.mark.parametrize(("n", "scale"), [(8, 3), (30, 3), (20, 1e6), (70, 1e6)])
def test_wilcoxon_agrees_with_scipy(alternative, n, scale):
    x, y = np.round(scale * np.random.default_rng(n).normal([[0.3], [0]], size=(2, n)))
    tied_and_short = {"method": stats.PermutationMethod()} if n == 8 else {}
    tied_and_long = {"method": "approx"} if n == 30 else {}
    expected = stats.wilcoxon(x, y, alternative=alternative, **tied_and_short, **tied_and_long)
    assert_same(compare.wilcoxon(x, y, alternative=alternative), expected)


def test_wilcoxon_uses_the_common_years(gauges):
    x, y = gauges["kassler"].loc[:1990], gauges["boulder"].loc[1935:]
    assert_same(compare.wilcoxon(x, y), stats.wilcoxon(x.loc[1935:], y.loc[:1990]))


def test_different_years_are_never_paired(gauges):
    early, late = gauges["boulder"].loc[1932:1964], gauges["boulder"].loc[1965:]
    for paired in (
        lambda: compare.wilcoxon(early, late),
        lambda: compare.friedman({"early": early, "late": late}),
        lambda: compare.friedman(pd.concat([early, late], axis=1)),
        lambda: compare.anova([early, late], blocks=True),
    ):
        with pytest.raises(ValueError, match="all columns share; there are 0"):
            paired()
    with pytest.raises(ValueError, match="has an index"):
        compare.wilcoxon(early, late.to_numpy())
    with pytest.raises(ValueError, match="differ in length"):
        compare.friedman([[1, 2, 3], [1, 2], [3, 4, 5]])
    assert "same position" in compare.wilcoxon(early.to_numpy(), late.to_numpy()).notes[0]


@pytest.mark.parametrize("test", TESTS)
def test_a_constant_table_shows_nothing(test):
    result = test(np.full((7, 3), 0.1))
    assert (result.statistic, result.pvalue) == (0, 1)


def test_equal_records_show_nothing():
    x = np.linspace(0.1, 9, 60)
    assert compare.wilcoxon(x, x * 3 / 3).pvalue == 1


def test_one_detection_limit_holds_for_all_periods():
    table = {"old": ["<1"] * 8, "new": ["<0.1", 0.2, 0.1, 0.3, 0.2, 0.4, 0.1, 0.2]}
    assert compare.kruskal_wallis(table).pvalue == 1


@pytest.mark.parametrize("test", TESTS)
def test_bad_tables_are_refused(gauges, test):
    for table, cause in [
        (gauges["dillon"], "Expected a table"),
        ([1, 2, 3], "Expected a table"),
        (gauges[["dillon"]], "at least 2 columns"),
        (gauges.reset_index(), "set_index"),
        (gauges.assign(closed=np.nan), "at least 2"),
        (gauges.assign(flag="ok"), "'flag'.*not a number"),
    ]:
        with pytest.raises(ValueError, match=cause):
            test(table)


def test_bartlett_names_a_column_that_does_not_vary(gauges):
    with pytest.raises(ValueError, match="'stuck' does not vary"):
        compare.bartlett(gauges.assign(stuck=300))


def test_the_unit_does_not_decide_which_differences_tie():
    x, y = np.array([[3, 5, 7, 11, 2, 9, 13], [2, 6, 5, 8, 4, 6, 12]])
    expected = stats.wilcoxon(x, y, method=stats.PermutationMethod())
    for unit in (1, 0.1, 0.0254, 1e-30, 1e30):
        assert_same(compare.wilcoxon(x * unit, y * unit), expected)


@pytest.mark.parametrize("zone", [None, "Asia/Seoul"])
def test_unlike_labels_matter_only_where_rows_are_matched(gauges, zone):
    dates = pd.to_datetime(gauges.index.astype(str))
    x = gauges["boulder"].set_axis(dates if zone else gauges.index)
    y = gauges["kassler"].set_axis(dates.tz_localize(zone))
    assert_same(compare.kruskal_wallis([x, y]), stats.kruskal(x, y))
    with pytest.raises(ValueError, match="label their times in different ways"):
        compare.wilcoxon(x, y)
