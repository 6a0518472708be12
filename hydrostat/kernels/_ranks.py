"""Ranks along the last axis."""

from scipy import stats

from hydrostat._types import Floats


def midranks(values: Floats) -> Floats:
    """Rank from 1. Equal values share their mean rank, and gaps stay NaN."""
    return stats.rankdata(values, axis=-1, nan_policy="omit")
