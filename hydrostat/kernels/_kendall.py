"""Kendall's score S and the Mann-Kendall test."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hydrostat._types import Alternative, Floats, Integers
from hydrostat.kernels._arrays import as_batch, count_present, ratio, where_enough
from hydrostat.kernels._tails import normal_pvalue


class KendallScore(NamedTuple):
    s: Floats
    variance: Floats
    pairs: Floats
    tied_pairs: Floats
    n: Integers


class MannKendall(NamedTuple):
    statistic: Floats
    pvalue: Floats
    s: Floats
    variance: Floats
    tau: Floats
    n: Integers


def kendall_score(values: Floats) -> KendallScore:
    """Count rises minus falls over all pairs, and give that count's variance under no trend."""
    n = count_present(values)
    s = np.zeros(values.shape[:-1])
    for lag in range(1, values.shape[-1]):
        later, earlier = values[..., lag:], values[..., :-lag]
        s += (later > earlier).sum(axis=-1) - (later < earlier).sum(axis=-1)
    ordered = np.sort(values, axis=-1)
    places = np.arange(values.shape[-1])
    starts = np.ones(values.shape, dtype=bool)
    starts[..., 1:] = ordered[..., 1:] != ordered[..., :-1]
    equals_before = places - np.maximum.accumulate(places * starts, axis=-1)
    tie_term = (6.0 * equals_before * (equals_before + 2)).sum(axis=-1)  # Σ e(e-1)(2e+5)
    variance = (n * (n - 1.0) * (2 * n + 5) - tie_term) / 18
    return KendallScore(s, variance, n * (n - 1.0) / 2, equals_before.sum(axis=-1) * 1.0, n)


def kendall_z(s: Floats, variance: Floats) -> Floats:
    """Standardise S, moving it one step towards 0 for continuity."""
    return ratio(s - np.sign(s), np.sqrt(variance))


def kendall_tau(score: KendallScore) -> Floats:
    """Kendall's tau-b, which allows for tied values."""
    return ratio(score.s, np.sqrt(score.pairs * (score.pairs - score.tied_pairs)))


def mann_kendall_of(score: KendallScore, alternative: Alternative) -> MannKendall:
    z = kendall_z(score.s, score.variance)
    pvalue = np.where(score.variance == 0, 1.0, normal_pvalue(z, alternative))
    z, pvalue, s, variance, tau = where_enough(
        score.n, 3, z, pvalue, score.s, score.variance, kendall_tau(score)
    )
    return MannKendall(z, pvalue, s, variance, tau, score.n)


def mann_kendall(values: ArrayLike, *, alternative: Alternative = "two-sided") -> MannKendall:
    """Run the Mann-Kendall test along the last axis: ``statistic, pvalue, s, variance, tau, n``."""
    return mann_kendall_of(kendall_score(as_batch(values)), alternative)
