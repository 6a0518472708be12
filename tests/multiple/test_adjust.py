import numpy as np
import pandas as pd
import pytest
from statsmodels.stats.multitest import multipletests

import hydrostat as hs

PEER_NAMES = {"bonferroni": "bonferroni", "holm": "holm", "benjamini_hochberg": "fdr_bh"}


@pytest.mark.parametrize("method", PEER_NAMES)
@pytest.mark.parametrize("size", [1, 2, 40])
def test_agrees_with_statsmodels_ties_included(method, size):
    pvalues = (np.random.default_rng(size).uniform(size=size) ** 3).round(3)
    given = pvalues.copy()
    expected = multipletests(pvalues, method=PEER_NAMES[method])[1]
    np.testing.assert_allclose(hs.multiple.adjust(pvalues, method=method), expected)
    np.testing.assert_array_equal(pvalues, given)


def test_the_thesis_loses_suspended_solids_and_dissolved_nitrogen_to_bonferroni():
    printed = hs.datasets.load("yangjae_pvalues")
    lost = (printed <= 0.05) & (hs.multiple.adjust(printed, method="bonferroni") > 0.05)
    assert [list(lost.index[lost[test]]) for test in lost] == [["SS"], ["SS"], ["DTN"], []]


def test_a_test_that_was_not_run_does_not_count():
    pvalues = pd.Series([0.04, None, 0.01], ["a", "b", "c"], name="p", dtype="Float64")
    expected = pd.Series([0.04, np.nan, 0.02], ["a", "b", "c"], name="p")
    pd.testing.assert_series_equal(hs.multiple.adjust(pvalues), expected)
    assert np.isnan(hs.multiple.adjust([np.nan], method="benjamini_hochberg")).all()
    assert hs.multiple.adjust([]).size == 0


@pytest.mark.parametrize(
    ("pvalues", "words"),
    [([5, 0.1], "between 0 and 1"), ([[0.1]], "DataFrame"), (0.1, "list"), (["a"], "numbers")],
)
def test_bad_input_is_named(pvalues, words):
    with pytest.raises(ValueError, match=words):
        hs.multiple.adjust(pvalues)


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(ValueError, match="holm"):
        hs.multiple.adjust([0.1], method="fdr")
