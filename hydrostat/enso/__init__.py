"""Warm events in a monthly record, such as El Niño (lesson 06). For cold ones, pass ``-x``."""

from hydrostat.enso._events import events, stretches
from hydrostat.enso._threshold import threshold_events
from hydrostat.enso._z_test import z_test

__all__ = ["events", "stretches", "threshold_events", "z_test"]
