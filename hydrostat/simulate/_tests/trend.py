"""The tests of `hydrostat.trend`."""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydrostat import kernels
from hydrostat._checks import check_choice, check_count
from hydrostat._types import Alternative, Floats
from hydrostat.kernels._kendall import kendall_score, mann_kendall_of
from hydrostat.kernels._kendall_exact import LONGEST_EXACT, exact_pvalue
from hydrostat.kernels._polynomial import fit_polynomial
from hydrostat.kernels._sen import RankRule, limit_ranks
from hydrostat.simulate._batch import Batch, Test
from hydrostat.trend._polynomial import HIGHEST_ORDER, USUAL_MAX_ORDER


def mann_kendall(
    batch: Batch,
    *,
    alternative: Alternative = "two-sided",
    method: str = "asymptotic",
    correction: str | None = None,
    known_rho: bool = False,
    **correction_options: Any,
) -> Floats:
    """`known_rho` gives the correction the true ρ in place of its estimate."""
    check_choice("method", method, ("asymptotic", "exact"))
    if correction is not None:
        if known_rho:
            correction_options["rho"] = batch.rho
        return (
            import_module("hydrostat.kernels._corrected_kendall")
            .corrected_mann_kendall(
                batch.values, correction=correction, alternative=alternative, **correction_options
            )
            .pvalue
        )
    if known_rho or correction_options:
        raise ValueError(f"{[*correction_options, 'known_rho'][0]!r} needs a correction.")
    return mann_kendall_of(batch.once(kendall_score), alternative).pvalue


def hotelling_pabst(batch: Batch, *, alternative: Alternative = "two-sided") -> Floats:
    return kernels.hotelling_pabst(batch.values, alternative=alternative).pvalue


def t_test(batch: Batch, *, alternative: Alternative = "two-sided") -> Floats:
    return kernels.t_test(batch.values, alternative=alternative).pvalue


def sen_slope(
    batch: Batch, *, alternative: Alternative = "two-sided", ranks: RankRule = "round"
) -> NDArray[np.bool_]:
    """Reject when 0 lies outside Sen's limits, which needs only the signs of the slopes."""
    score = batch.once(kendall_score)
    falling = (score.pairs - score.tied_pairs - score.s) / 2
    verdicts = []
    for alpha in batch.alphas:
        limits = limit_ranks(score.pairs, score.variance, alpha, alternative, ranks)
        rises = (limits.low > falling + score.tied_pairs) & (alternative != "less")
        falls = (limits.high <= falling) & (alternative != "greater")
        verdicts.append(rises | falls)
    return np.array(verdicts)


def polynomial(batch: Batch, *, max_order: int | None = None) -> Floats:
    n = batch.times.size
    if max_order is None:
        max_order = min(USUAL_MAX_ORDER, n - 3)
    check_count("max_order", max_order, at_most=min(HIGHEST_ORDER, n - 2))
    return fit_polynomial(batch.values, batch.times, range(max_order + 1)).pvalue


TESTS = {
    "mann_kendall": Test(mann_kendall),
    "hotelling_pabst": Test(hotelling_pabst),
    "t_test": Test(t_test),
    "sen_slope": Test(sen_slope),
    "polynomial": Test(polynomial, at_least=4),
}
