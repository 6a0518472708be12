"""The least-squares line and the t test of its slope."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hydrostat._types import Alternative, Floats, Integers
from hydrostat.kernels._arrays import (
    as_batch,
    as_times,
    centred,
    count_present,
    in_blocks,
    ratio,
    where_enough,
)
from hydrostat.kernels._tails import student_pvalue


class Line(NamedTuple):
    slope: Floats
    intercept: Floats
    standard_error: Floats
    time_squares: Floats  # Σ (t - mean t)²
    cross_products: Floats  # Σ (t - mean t)(x - mean x)
    residual_squares: Floats
    n: Integers


class SlopeTest(NamedTuple):
    statistic: Floats
    pvalue: Floats
    slope: Floats
    intercept: Floats
    standard_error: Floats
    n: Integers


def _fit_block(values: Floats, times: Floats) -> Line:
    n = count_present(values)
    if np.any(n < times.size):
        present_times = np.where(np.isnan(values), np.nan, times)
        x, t = centred(values), centred(present_times)
        mean, mean_time = (ratio(np.nansum(each, axis=-1), n) for each in (values, present_times))
        time_squares, cross_products = np.vecdot(t, t), np.vecdot(x, t)
        slope = ratio(cross_products, time_squares)
        x -= slope[:, None] * t
    else:  # the same sums as matrix products, which all records can share
        x, t = values - values[:, :1], centred(times)
        terms = np.stack([np.ones_like(t), t])
        total, cross_products = terms @ x.T
        level = total / times.size
        cross_products -= level * t.sum()
        mean, mean_time, time_squares = values[:, 0] + level, times.mean(), np.full(n.size, t @ t)
        slope = ratio(cross_products, time_squares)
        x -= np.stack([level, slope], axis=-1) @ terms
    residual_squares = np.vecdot(x, x)
    standard_error = np.sqrt(ratio(residual_squares, np.maximum(n - 2, 1) * time_squares))
    intercept = mean - slope * mean_time
    return Line(slope, intercept, standard_error, time_squares, cross_products, residual_squares, n)


def fit_line(values: Floats, times: Floats) -> Line:
    """Fit x = a + b t along the last axis."""
    return in_blocks(lambda block: _fit_block(block, times), values)


def slope_test(line: Line, alternative: Alternative) -> SlopeTest:
    t = ratio(line.slope, line.standard_error)
    constant = (line.slope == 0) & (line.standard_error == 0)
    pvalue = np.where(constant, 1.0, student_pvalue(t, np.maximum(line.n - 2, 1), alternative))
    t, pvalue, slope, intercept, standard_error = where_enough(
        line.n, 3, t, pvalue, line.slope, line.intercept, line.standard_error
    )
    return SlopeTest(t, pvalue, slope, intercept, standard_error, line.n)


def t_test(
    values: ArrayLike, times: ArrayLike | None = None, *, alternative: Alternative = "two-sided"
) -> SlopeTest:
    """Test the least-squares slope along the last axis.

    Returns ``statistic, pvalue, slope, intercept, standard_error, n``. `times` are shared by all
    records and default to 1, 2, ...; the intercept is at time 0.
    """
    batch = as_batch(values)
    return slope_test(fit_line(batch, as_times(times, batch.shape[-1])), alternative)
