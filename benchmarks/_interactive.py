"""What a student waits for: a bootstrap, the planner, and each slider."""

from collections.abc import Iterator

import hydrostat as hs
from benchmarks._measure import Row, best_seconds
from hydrostat.widgets import _all_demos

ABOUT = 1.4  # how far over a round target still counts as about that long


def waits() -> Iterator[Row]:
    variables = hs.simulate.records(n=128, rho=0.4, runs=16)
    for statistic in ("mann_kendall", "t"):

        def bootstrap(statistic: str = statistic) -> object:
            return [hs.bootstrap.sieve_test(x, statistic=statistic, runs=1000) for x in variables]

        what = f"Sieve bootstrap ({statistic}): 16 variables, 128 months, 1,000 resamples"
        yield Row(what, best_seconds(bootstrap, rounds=3)[0], " s", at_most=ABOUT)
    (planner,) = best_seconds(
        lambda: hs.simulate.detectable_slope(n=100, rho=0.3, correction="matalas_langbein")
    )
    yield Row("Smallest detectable trend in 100 values, with a correction", planner, " s")


def sliders() -> Iterator[Row]:
    for name, demo in _all_demos().items():
        (seconds,) = best_seconds(demo.png, rounds=3)
        yield Row(f"Redraw of `{name}`", seconds, " s", at_most=0.25 * ABOUT)
