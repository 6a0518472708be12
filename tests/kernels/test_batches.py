"""The fast kernels against their definitions, on records with every awkward feature."""

import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from hydrostat import kernels
from hydrostat.kernels._kendall import kendall_score
from hydrostat.kernels._ranks import midranks
from hydrostat.kernels._sen import median_slope

KERNELS = [kernels.mann_kendall, kernels.hotelling_pabst, kernels.t_test, kernels.sen_slope]


def awkward(n, copies=2):
    random = np.random.default_rng(n)
    x = random.normal(size=(copies, n))
    gaps = np.where(random.random(x.shape) < 0.3, np.nan, 0)
    last_bits = 1 + random.permuted(np.tile(np.arange(n), (copies, 1)), axis=1) * 2.0**-52
    kinds = [x, x.round(), x + gaps, x.round(1) + gaps, last_bits, -last_bits, x * 0, x * np.nan]
    return np.concatenate([*kinds, np.sort(x), -np.sort(x), x * 1e-320, np.maximum(x, 0)])


@pytest.mark.parametrize("n", [1, 2, 3, 17, 64, 255, 256, 257, 1600])
def test_score_counts_every_pair(n):
    batch = awkward(n, copies=1)
    score = kendall_score(batch)
    for row, record in enumerate(batch):
        x = record[~np.isnan(record)]
        ties = np.unique(x, return_counts=True)[1]
        variance = x.size * (x.size - 1) * (2 * x.size + 5) - sum(
            ties * (ties - 1) * (2 * ties + 5)
        )
        expected = (np.triu(np.sign(x - x[:, None])).sum(), variance / 18, x.size)
        assert (score.s[row], score.variance[row], score.n[row]) == expected
        alone = kendall_score(record)
        assert (alone.s, alone.variance, alone.n) == expected


@pytest.mark.parametrize("n", [1, 2, 30, 256, 257, 70_000])
def test_ranks_are_scipys(n):
    batch = awkward(n, copies=1)
    assert_array_equal(midranks(batch), stats.rankdata(batch, axis=-1, nan_policy="omit"))


def test_zeros_of_either_sign_are_tied():
    assert midranks(np.array([0.0, 1, -0.0])).tolist() == [1.5, 3, 1.5]


def test_infinite_values_rank_at_the_ends():
    assert midranks(np.array([1, np.inf, -np.inf, 0])).tolist() == [3, 4, 1, 2]
    assert midranks(np.array([-np.inf, 1, 0])).tolist() == [1, 3, 2]


@pytest.mark.parametrize("n", [12, 31, 300])
def test_each_kernel_agrees_with_scipy(n):
    times = np.cumsum(np.random.default_rng(0).uniform(0.5, 2, n))
    for batch in (awkward(n)[:8], awkward(n)[:4]):  # with gaps, and without
        line, sen = kernels.t_test(batch, times), kernels.sen_slope(batch, times)
        rho, medians = kernels.hotelling_pabst(batch).rho, median_slope(batch, times)
        for row, record in enumerate(batch):
            t, x = times[~np.isnan(record)], record[~np.isnan(record)]
            fit, theil = stats.linregress(t, x), stats.theilslopes(x, t)
            assert_allclose(
                [line.slope[row], line.intercept[row], line.pvalue[row], rho[row]],
                [fit.slope, fit.intercept, fit.pvalue, stats.spearmanr(t, x).statistic],
                atol=1e-12,
            )
            assert_allclose([sen.slope[row], medians[row]], theil.slope)
            assert_allclose([sen.low[row], sen.high[row]], [theil.low_slope, theil.high_slope])


@pytest.mark.parametrize("kernel", KERNELS)
def test_shape_layout_and_blocks_change_nothing(kernel):
    batch = awkward(20)
    many = np.asfortranarray(np.tile(batch, (300, 1, 1)))
    many.flags.writeable = False
    for few, repeated in zip(kernel(batch), kernel(many), strict=True):
        assert_allclose(repeated, np.tile(few, (300, 1)), rtol=1e-9, atol=1e-12)
    assert all(part.shape == (0, 2) for part in kernel(np.empty((0, 2, 60))))


@pytest.mark.parametrize("kernel", KERNELS)
def test_working_memory_is_far_less_than_the_batch(kernel):
    batch = np.random.default_rng(0).normal(size=(40_000, 60))
    tracemalloc.start()
    kernel(batch)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < batch.nbytes / 2


@pytest.mark.parametrize("kernel", KERNELS)
@pytest.mark.parametrize("infinity", [np.inf, -np.inf])
def test_infinite_values_are_refused(kernel, infinity):
    with pytest.raises(ValueError, match="infinite"):
        kernel([[np.nan, 1, 2], [3, infinity, 4]])


@pytest.mark.parametrize("kernel", KERNELS)
def test_kernels_run_on_a_dask_grid(kernel):
    xarray = pytest.importorskip("xarray")
    pytest.importorskip("dask")
    cells = awkward(25).reshape(4, 6, 25)
    rain = xarray.DataArray(np.moveaxis(cells, -1, 0), dims=["year", "lat", "lon"])
    expected = kernel(cells)
    maps = xarray.apply_ufunc(
        kernel,
        rain.chunk(lat=3, lon=2),
        input_core_dims=[["year"]],
        output_core_dims=[[]] * len(expected),
        dask="parallelized",
    )
    for found, wanted in zip(maps, expected, strict=True):
        assert found.chunks is not None
        assert_allclose(found.compute(), wanted, rtol=1e-9, atol=1e-12)
