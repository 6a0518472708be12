"""The whole course applied to one record, or to a table of stations."""

from hydrostat._screening._screen import screen

__all__ = ["screen"]
