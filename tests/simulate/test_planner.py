"""The planner's awkward outcomes. Its ordinary ones are checked against theory elsewhere."""

from math import inf

import pytest

from hydrostat.simulate import detectable_slope, rejection_rate, years_to_detect


def test_a_trend_too_faint_for_the_longest_record():
    plan = years_to_detect(slope=1e-4, longest=60)
    assert (plan.reached, plan.n) == (False, inf)
    assert plan.power == pytest.approx(0.05, abs=0.015)
    assert "does not reach 80% power" in repr(plan) and "within 60 values" in repr(plan)


def test_four_values_can_never_show_a_trend():
    plan = detectable_slope(n=4)  # S is at most 6, so p is at least 0.089
    assert (plan.reached, plan.slope, plan.power) == (False, inf, 0)
    assert "however steep" in repr(plan)


def test_the_first_slope_is_found_when_power_rises_and_falls_again():
    plan = detectable_slope(n=30, correction="matalas_langbein", adjusted=True)
    assert 0.06 < plan.slope < 0.2


def test_power_bought_with_false_alarms_comes_with_a_warning():
    plain = detectable_slope(n=40, rho=0.7)
    corrected = detectable_slope(n=40, rho=0.7, correction="matalas_langbein")
    assert plain.slope < corrected.slope
    assert "Beware" in repr(plain) and "Beware" not in repr(corrected)


def test_a_search_for_falls_gives_a_negative_slope():
    rise, fall = (detectable_slope(n=30, alternative=side).slope for side in ("greater", "less"))
    assert fall == pytest.approx(-rise, rel=0.05)


def test_seasonal_records_grow_by_whole_years():
    assert years_to_detect(slope=0.02, period=7, seasonality=0.5, runs=500).n % 7 == 0
    plan = years_to_detect(slope=0.02, seasonality=0.5, runs=500)
    assert plan.n == 12 * plan.years and f"({plan.n // 12} years)" in repr(plan)


@pytest.mark.parametrize(
    "test, options",
    [
        ("mann_kendall", {"correction": "prewhiten"}),
        ("mann_kendall", {"correction": "bayley_hammersley", "lags": 5}),
        ("mann_kendall", {"step": 1, "step_at": 0.2}),
        ("polynomial", {"max_order": 3}),
    ],
)
def test_options_that_refuse_the_shortest_records(test, options):
    study = {"slope": 0.1, "runs": 300, **options}
    n = years_to_detect(test, **study).n
    before, at = (rejection_rate(test, n=length, **study).rate for length in (n - 1, n))
    assert before < 0.8 <= at


def test_a_steep_trend_needs_only_the_shortest_record_that_the_test_takes():
    assert years_to_detect("polynomial", slope=1e4, max_order=5, runs=50).n == 7
    assert years_to_detect("seasonal.polynomial", slope=10, runs=50).years == 4


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"slope": 0}, "no trend to detect"),
        ({"slope": 1, "power": 80}, "use 0.8"),
        ({"slope": 1, "n": 30}, "leave it out"),
        ({"slope": 1, "longest": 2}, "longest"),
        ({"slope": 1, "correction": "yue"}, "unknown"),
        ({"slope": 1, "spread": [1, 2, 3]}, "function of t"),
    ],
)
def test_bad_questions_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        years_to_detect(**arguments)
