"""What the tests for a change at an unknown date share: the search, the p-value and the result."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from hydrostat._checks import check_count
from hydrostat._record import Record
from hydrostat._steps import Step
from hydrostat._time import label_text
from hydrostat._types import Floats, RecordLike
from hydrostat.change._parts import Parts, StepResult, change_wording
from hydrostat.kernels._change_point import Scan
from hydrostat.kernels._orderings import default_runs, reordering_test


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ChangePointResult(StepResult):
    """A test that searches for the date of a step.

    Attributes
    ----------
    change_point : label
        The first label of the later part; None for a constant record. Every other record has a
        best date, which means little unless the test rejects.
    curve : Series
        The test's running statistic for each possible `change_point`.
    """

    change_point: Hashable | None
    curve: pd.Series


@dataclass(frozen=True)
class Significance:
    """A p-value, with how it was found."""

    pvalue: float
    method: str
    step: Step
    smallest: float = 0.0  # that the shuffles could have given


@dataclass(frozen=True)
class Search:
    """One record scanned at every possible split."""

    record: Record
    scan: Scan
    scores: Floats
    curve: Floats

    @classmethod
    def of(cls, x: RecordLike, scan: Scan) -> Self:
        record = Record.of(x, at_least=4)
        scores = scan.scores(record.values)
        return cls(record, scan, scores, scan.curve(scores))

    @property
    def statistic(self) -> float:
        return float(self.scan.reduce(self.curve))

    def by_reordering(self, runs: int | None, seed: int) -> Significance:
        runs = default_runs(self.record.size) if runs is None else runs
        check_count("runs", runs)
        check_count("seed", seed, at_least=0)
        rng = np.random.default_rng(seed)
        pvalue, reached, tried, exact = reordering_test(self.scan.statistic, self.scores, runs, rng)
        if exact:
            title = "Try all B orderings of the values, and count the b that reach the statistic"
            step = Step(title, r"p = \frac{b}{B}", pvalue, rf"\frac{{{reached}}}{{{tried}}}")
            return Significance(pvalue, "exact", step)
        title = "Shuffle the values B times, and count the b shuffles that reach the statistic"
        numbers = rf"\frac{{{reached} + 1}}{{{tried} + 1}}"
        step = Step(title, r"p = \frac{b+1}{B+1}", pvalue, numbers)
        return Significance(pvalue, f"{tried:,} shuffles", step, 1 / (tried + 1))

    def result(
        self, name: str, symbol: str, steps: list[Step], significance: Significance, alpha: float
    ) -> ChangePointResult:
        record, heights = self.record, np.abs(self.curve)
        peaks = np.flatnonzero(heights >= heights.max() * (1 - 1e-12))
        parts = Parts(record, int(peaks[0]) + 1)
        notes, fields = parts.notes, parts.fields(**{"most likely change": parts.boundary})
        if record.is_constant:
            fields["details"] = {}
        elif peaks.size > 1:
            rival = label_text(record.labels[peaks[1] + 1])
            notes.append(f"{peaks.size} dates fit equally well. The next after this is {rival}.")
        if significance.pvalue <= significance.smallest:
            notes.append(
                "No shuffle reached the statistic, so p is the smallest that this many can give."
            )
        wording = change_wording("", -self.scores[: parts.size].sum(), "level", parts.boundary)
        where = Step(f"The curve is furthest from 0 {parts.boundary}", "k", parts.size)
        return ChangePointResult(
            name,
            statistic=self.statistic,
            symbol=symbol,
            pvalue=significance.pvalue,
            alpha=alpha,
            method=significance.method,
            finding="a change in level",
            found=wording["found"],
            change_point=None if record.is_constant else parts.first_later,
            curve=pd.Series(self.curve, record.labels[1:], name=name),
            notes=notes,
            steps=[*steps, *[where] * (not record.is_constant), significance.step],
            **fields,
        )
