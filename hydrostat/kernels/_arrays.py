"""Small array operations that all kernels share."""

import numpy as np
from numpy.typing import ArrayLike

from hydrostat._types import Floats, Integers


def as_batch(values: ArrayLike) -> Floats:
    """Return floats with time along the last axis, NaN where masked."""
    if np.ma.isMaskedArray(values):
        values = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    batch = np.asarray(values, dtype=float)
    if batch.ndim == 0 or batch.shape[-1] == 0:
        raise ValueError("Expected an array with time along its last axis, but it has no times.")
    if np.isinf(batch).any():
        raise ValueError("The array holds infinite values. Mark them as missing with NaN.")
    return batch


def as_times(times: ArrayLike | None, length: int) -> Floats:
    """Return increasing times for the last axis: 1, 2, ... unless they are given."""
    if times is None:
        return np.arange(1.0, length + 1)
    given = np.asarray(times)
    usable = given.dtype.kind in "iuf" and given.shape == (length,) and np.isfinite(given).all()
    if not usable or np.any(given[1:] <= given[:-1]):
        raise ValueError(f"times must be {length} increasing numbers, such as years.")
    return given.astype(float)


def count_present(values: Floats) -> Integers:
    return values.shape[-1] - np.count_nonzero(np.isnan(values), axis=-1)


def centred(values: Floats) -> Floats:
    """Subtract each record's mean. Gaps become 0, and so does every value of a constant record."""
    missing = np.isnan(values)
    if not missing.any():
        shifted = values - values[..., :1]  # the mean of equal floats need not equal them
        shifted -= shifted.mean(axis=-1, keepdims=True)
        return shifted
    shifted = np.where(missing, 0.0, values - np.fmax.reduce(values, axis=-1, keepdims=True))
    count = np.maximum(count_present(values), 1)[..., None]
    return np.where(missing, 0.0, shifted - shifted.sum(axis=-1, keepdims=True) / count)


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """Divide, reading 0/0 as 0 (no departure and no spread) and x/0 as infinite."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(np.equal(top, 0), 0.0, np.divide(top, bottom))


def where_enough(n: Integers, at_least: int, *results: ArrayLike) -> list[Floats]:
    """Blank the results of the records that are too short."""
    return [np.where(n >= at_least, result, np.nan) for result in results]
