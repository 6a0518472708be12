"""The engine counts what the single tests would say, however the work is divided."""

import dataclasses
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import hydrostat as hs
from hydrostat.simulate import _batch, _engine, grid, records, rejection_rate
from hydrostat.simulate._model import Model
from hydrostat.simulate._variants import Variant

CORRECTIONS = ["matalas_langbein", "bayley_hammersley", "hamed_rao"]
SINGLE_TESTS = [
    *(
        (name, {"alternative": alternative, **options})
        for alternative in ("two-sided", "greater", "less")
        for name, options in [
            ("t_test", {}),
            ("hotelling_pabst", {}),
            ("mann_kendall", {}),
            ("mann_kendall", {"method": "exact"}),
            ("sen_slope", {}),
            ("sen_slope", {"ranks": "truncate"}),
        ]
    ),
    *(
        ("mann_kendall", {"correction": c})
        for c in [*CORRECTIONS, "prewhiten", "trend_free_prewhiten"]
    ),
    *(("sen_slope", {"correction": c}) for c in CORRECTIONS),
    ("polynomial", {"max_order": 2}),
]


@pytest.mark.parametrize("name, options", SINGLE_TESTS, ids=str)
def test_the_rate_is_that_of_the_single_test_on_the_same_records(name, options):
    model = {"n": 9, "rho": 0.4, "noise": "gumbel", "runs": 80, "seed": 3}
    single = getattr(hs.trend, name)
    verdicts = [single(x, alpha=0.3, **options).reject for x in records(**model)]
    assert 0 < rejection_rate(name, alpha=0.3, **model, **options).rate == np.mean(verdicts)


@pytest.mark.parametrize("name", hs.simulate.available_tests())
def test_every_test_runs_and_is_independent_of_the_chunks(name, monkeypatch):
    def rates():
        return grid(name, n=96, slope=[0, 0.005], rho=0.2, alpha=[0.1, 0.3, 0.5], runs=12)

    whole = rates()
    monkeypatch.setattr(_engine, "MOST_CHUNK_VALUES", 5 * 96)
    pd.testing.assert_frame_equal(rates(), whole)
    assert not whole.undecided.any()


def test_chunks_that_straddle_two_streams_change_nothing(monkeypatch):
    whole = grid("t_test", alpha=np.linspace(0.01, 0.5, 30), runs=700)
    monkeypatch.setattr(_engine, "MOST_CHUNK_VALUES", 30 * 111)
    pd.testing.assert_frame_equal(grid("t_test", alpha=whole.alpha, runs=700), whole)


def test_each_row_of_a_grid_is_its_own_simulation():
    table = grid(
        ["mann_kendall", "t_test"], n=[8, 15], slope=[0.1, 0.2], sd=[1, 2], step=[0, 1],
        noise=["normal", "gev"], shape=[-0.1, 0.2], alpha=[0.05, 0.2], runs=200,
    )  # fmt: skip
    assert len(table) == 2**6 * 3
    for row in table.drop(columns=["standard_error", "undecided"]).to_dict("records"):
        rate, shape = row.pop("rate"), row.pop("shape")
        assert (
            rejection_rate(**row, shape=None if np.isnan(shape) else shape, runs=200).rate == rate
        )
    assert np.allclose(table.standard_error, np.sqrt(table.rate * (1 - table.rate) / 200))


def test_labelled_curves_and_tests():
    curves = {"flat": None, "hump": lambda t: 3 * np.sin(np.pi * t / 31)}
    table = grid({"line": "t_test", "cubic": ("polynomial", {"max_order": 3})}, curve=curves)
    rates = table.set_index(["test", "curve"]).rate
    assert rates["line", "hump"] < rates["line", "flat"] < 0.06 < 0.9 < rates["cubic", "hump"]


def test_a_users_own_test_gets_its_options_and_may_depend_on_the_unit():
    def z_test(x, known_sd):
        x /= known_sd
        return 2 * stats.norm.sf(abs(x.mean(axis=1)) * np.sqrt(x.shape[1]))

    table = grid([(z_test, {"known_sd": 1}), "t_test"], sd=[1, 2])
    assert table.rate.tolist() == pytest.approx([0.05, 0.327, 0.05, 0.05], abs=0.015)
    assert rejection_rate(hs.kernels.t_test).rate == rejection_rate("trend.t_test").rate


def test_missing_pvalues_are_counted_and_reported():
    result = rejection_rate(lambda x: np.where(x[:, 0] > 0, np.nan, 0.0), runs=100)
    assert result.undecided == (records(runs=100)[:, 0] > 0).sum() == round(100 * (1 - result.rate))
    assert "could not decide" in repr(result)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.rate = 0


def test_a_rare_rejection_is_not_rounded_away():
    result = rejection_rate(lambda x: np.where(x[:, 0] == x[0, 0], 0.0, 1.0), n=3)
    assert "in 0.01% of 10,000" in repr(result) and "error 0.01%" in repr(result)


def test_other_stations_share_the_noise_but_not_the_change():
    seen = []

    def look(batch):
        seen.append(batch.stations(3, correlation=0.6))
        return np.ones(len(batch.runs))

    model = Model(n=4, step=5, sd=2, rho=0.5)
    _engine.count_verdicts([Variant("", _batch.Test(look), {})], [model], [0.05], 20_000, 0)
    last = np.concatenate(seen)[..., -1]
    assert last.mean(axis=0) == pytest.approx([5, 0, 0], abs=0.06)
    assert np.cov(last.T) == pytest.approx(4 * (0.6 + 0.4 * np.eye(3)), abs=0.15)


@pytest.mark.parametrize("n, runs, most", [(50, 100_000, 10e6), (20_000, 200, 100e6)])
def test_memory_is_bounded(n, runs, most):
    hs.simulate.available_tests()
    tracemalloc.start()
    rejection_rate("t_test", n=n, runs=runs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < most


@pytest.mark.parametrize(
    "tests, arguments, message",
    [
        ("mann_kendal", {}, "Did you mean 'mann_kendall'"),
        ("mann_kendall", {"slop": 1}, "'slop' is neither"),
        ("mann_kendall", {"correction": "yue"}, "unknown"),
        ("mann_kendall", {"known_rho": True}, "known_rho needs"),
        ("mann_kendall", {"method": "exact", "n": 300}, "up to 200"),
        ("sen_slope", {"correction": "prewhiten"}, "changes the slope"),
        ("t_test", {"alternative": "up"}, "unknown"),
        ("t_test", {"n": [2, 10]}, "needs n of 3"),
        ("t_test", {"alpha": 5}, "alpha"),
        ("t_test", {"sd": 1e-200}, "Change their units"),
        ("t_test", {"slope": 1e200}, "Change their units"),
        ("t_test", {"rho": []}, "rho is empty"),
        ("t_test", {"shape": 0.1}, "no shape"),
        (["t_test", "t_test"], {}, "same name"),
        ([], {}, "at least one"),
        (7, {}, "A test is a name"),
        (lambda x: 0.5, {}, "for each row"),
        (lambda x: x[:, 0], {}, "from 0 to 1"),
        (hs.trend.mann_kendall, {}, "by its name"),
    ],
)
def test_bad_requests_are_refused(tests, arguments, message):
    with pytest.raises(ValueError, match=message):
        grid(tests, runs=20, **arguments)
