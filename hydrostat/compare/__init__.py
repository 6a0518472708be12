"""Tests for change that compare several stations or periods (lesson 03)."""

from hydrostat.compare._double_mass import double_mass
from hydrostat.compare._normal_tests import anova, bartlett
from hydrostat.compare._rank_tests import friedman, kruskal_wallis
from hydrostat.compare._reference import difference, ratio
from hydrostat.compare._regression import regression
from hydrostat.compare._wilcoxon import wilcoxon

__all__ = [
    "anova",
    "bartlett",
    "difference",
    "double_mass",
    "friedman",
    "kruskal_wallis",
    "ratio",
    "regression",
    "wilcoxon",
]
