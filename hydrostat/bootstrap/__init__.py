"""Trend tests that resample a record with its persistence kept (lesson 10)."""

from hydrostat.bootstrap._sieve import sieve_test

__all__ = ["sieve_test"]
