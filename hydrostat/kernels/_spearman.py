"""The Hotelling-Pabst test: Spearman's rank correlation between a record and time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hydrostat._types import Alternative, Floats, Integers
from hydrostat.kernels._arrays import as_batch, count_present, ratio, where_enough
from hydrostat.kernels._ranks import midranks
from hydrostat.kernels._tails import normal_pvalue


class HotellingPabst(NamedTuple):
    statistic: Floats
    pvalue: Floats
    rho: Floats
    mean: Floats
    standard_deviation: Floats
    n: Integers


def hotelling_pabst(values: ArrayLike, *, alternative: Alternative = "two-sided") -> HotellingPabst:
    """Run the Hotelling-Pabst test along the last axis.

    Returns ``statistic, pvalue, rho, mean, standard_deviation, n``: T, its p-value, Spearman's
    correlation, and the mean and standard deviation of T over all orderings of the record.
    """
    batch = as_batch(values)
    n = count_present(batch)
    ranks = midranks(batch)
    if np.any(n < batch.shape[-1]):
        places = np.cumsum(~np.isnan(batch), axis=-1)
        differences, ranks = np.nan_to_num(ranks - places), np.nan_to_num(ranks)
    else:
        differences = ranks - np.arange(1, batch.shape[-1] + 1)
    statistic = np.vecdot(differences, differences)
    time_squares = n * (n**2 - 1.0) / 12
    rank_squares = np.maximum(np.vecdot(ranks, ranks) - n * (n + 1.0) ** 2 / 4, 0)  # less with ties
    mean, reach = time_squares + rank_squares, 2 * np.sqrt(time_squares * rank_squares)
    rho = np.where(reach > 0, ratio(mean - statistic, reach), 0.0)
    root = np.sqrt(np.maximum(n - 1, 1))
    pvalue = np.where(reach > 0, normal_pvalue(rho * root, alternative), 1.0)
    statistic, pvalue, rho, mean, deviation = where_enough(
        n, 3, statistic, pvalue, rho, mean, reach / root
    )
    return HotellingPabst(statistic, pvalue, rho, mean, deviation, n)
