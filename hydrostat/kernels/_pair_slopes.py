"""Order statistics of the slopes between all pairs of points."""

import numpy as np

from hydrostat._types import Floats, Integers


def ranked_slopes(values: Floats, times: Floats, ranks: Integers) -> Floats:
    """Return the pair slopes of the given ranks, 1 being the smallest.

    `ranks` has the shape of `values` but for its last axis. Pairs with a gap are not ranked, and a
    rank outside the pairs that exist gives an arbitrary value.
    """
    earlier, later = np.triu_indices(values.shape[-1], 1)
    if earlier.size == 0:
        return np.full(ranks.shape, np.nan)
    slopes = (values[..., later] - values[..., earlier]) / (times[later] - times[earlier])
    slopes.sort(axis=-1)
    return np.take_along_axis(slopes, np.clip(ranks - 1, 0, earlier.size - 1), axis=-1)
