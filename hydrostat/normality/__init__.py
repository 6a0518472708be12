"""Tests of whether a record is normal, allowing for its fitted mean and sd (lesson 09)."""

from hydrostat.normality._chi_square import chi_square
from hydrostat.normality._ppcc import ppcc
from hydrostat.normality._staircase import cramer_von_mises, kolmogorov_smirnov

__all__ = ["chi_square", "cramer_von_mises", "kolmogorov_smirnov", "ppcc"]
