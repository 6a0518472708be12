"""Timing, memory, and the rows that report them."""

import tracemalloc
from collections.abc import Callable
from time import process_time
from typing import NamedTuple

import numpy as np

Work = Callable[[], object]

SHORTEST_TIMING = 0.1  # seconds; Windows counts CPU time in steps of 16 ms


class Row(NamedTuple):
    what: str
    value: float
    unit: str
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        too_high = self.at_most is not None and not self.value <= self.at_most
        return not too_high and (self.at_least is None or self.value >= self.at_least)

    def markdown(self) -> str:
        limits = {"≤": self.at_most, "≥": self.at_least}
        target = "".join(
            f"{sign} {figure(limit)}{self.unit}"
            for sign, limit in limits.items()
            if limit is not None
        )
        verdict = "" if not target else "met" if self.met else "**missed**"
        cells = [self.what, figure(self.value) + self.unit, target, verdict, self.detail]
        return f"| {' | '.join(cells)} |"


HEADER = "| Benchmark | Result | Target | Verdict | Detail |\n|---|--:|--:|---|---|"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def _seconds(work: Work) -> float:
    start, calls = process_time(), 0
    while (spent := process_time() - start) < SHORTEST_TIMING:
        work()
        calls += 1
    return spent / calls


def best_seconds(*works: Work, rounds: int = 5) -> list[float]:
    """Return each one's least CPU time. They take turns, so a busy spell slows them alike."""
    return np.min([[_seconds(work) for work in works] for _ in range(rounds)], axis=0).tolist()


def peak_megabytes(work: Work) -> float:
    """Return the most that Python and NumPy hold at once for this work."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
