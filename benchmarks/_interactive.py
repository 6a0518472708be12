"""What a student waits for: a bootstrap, the planner, and each slider."""

from collections.abc import Iterator
from functools import partial
from statistics import median

import hydrostat as hs
from benchmarks._measure import Row, best_seconds
from hydrostat.widgets import _all_demos
from hydrostat.widgets._demo import Demo, Slider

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


def _slowest_redraw(demo: Demo) -> float:
    """Time it at its start, with every control low, and with every control high."""
    ends = {
        name: (c.low, c.high) if isinstance(c, Slider) else (c.options[0], c.options[-1])
        for name, c in demo.controls.items()
    }
    settings = [{}, *({name: pair[end] for name, pair in ends.items()} for end in (0, 1))]
    return max(best_seconds(*(partial(demo.png, **each) for each in settings), rounds=3))


def sliders() -> Iterator[Row]:
    seconds = {name: _slowest_redraw(demo) for name, demo in _all_demos().items()}
    slowest = max(seconds, key=seconds.__getitem__)
    typical = median(seconds.values())
    yield Row(f"Redraw of a slider demo: median of {len(seconds)}", typical, " s", at_most=0.25)
    yield Row("The slowest of them", seconds[slowest], " s", f"`{slowest}`", at_most=0.25 * ABOUT)
