"""Demos of lesson 11: your own record."""

from calendar import month_name

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from hydrostat import datasets, simulate, trend
from hydrostat._screening import screen
from hydrostat.plots._axes import label_axes
from hydrostat.plots._style import BLUE, GREEN, GREY, ORANGE
from hydrostat.widgets._demo import Slider, panels, verdict, with_controls

YEARS = 50


@with_controls(
    "A simulated record with its true mean, and the verdicts of the plain test and the screening.",
    rho=Slider("Persistence ρ", 0.0, 0.9, 0.1, 0.0),
    rise=Slider("Trend (sd in all)", 0.0, 6.0, 0.5, 0.0),
    step=Slider("Step (sd)", 0.0, 4.0, 0.5, 0.0),
    gauge=Slider("Gauge", 1, 20, 1, 1),
)
def fool_the_screening(rho: float, rise: float, step: float, gauge: int) -> Figure:
    years = np.arange(1, YEARS + 1)
    truth = rise * years / YEARS + step * (years > YEARS / 2)
    truth -= truth.mean()
    record = pd.Series(truth + simulate.records(n=YEARS, rho=rho, runs=gauge)[-1], years)
    report = screen(record)
    figure, ax = panels()
    ax.plot(record, "o-", color=BLUE, linewidth=1, markersize=3)
    ax.plot(years, truth, color=GREY, label="true mean")
    if report.trend.reject:
        ax.plot(report.slope.fitted, color=GREEN, label="trend found")
    if report.change.reject:
        ax.plot(report.change.fitted, "--", color=ORANGE, drawstyle="steps-mid", label="step found")
    ax.set(xlim=(0, YEARS + 1), ylim=(-7.5, 7.5))
    ax.set_title(
        f"Plain Mann-Kendall: {verdict(trend.mann_kendall(record), 'trend')}\n"
        f"Screening for trend: {verdict(report.trend, 'trend')}. "
        f"For a step: {verdict(report.change, 'step')}"
    )
    ax.legend(loc="upper left", ncols=3)
    label_axes(ax, "Year", "Simulated value (sd)")
    return figure


@with_controls(
    "One month's flow of the Fish River in each year, with Sen's line and the screening's verdict.",
    month=Slider("Month", 1, 12, 1, 1),
    first=Slider("First year", 1930, 1995, 5, 1930),
)
def shop_for_a_trend(month: int, first: int) -> Figure:
    flow = datasets.load("fish_river")
    flow = flow[flow.index.month == month]
    flow = flow.set_axis(flow.index.year)
    report = screen(flow.loc[first:])
    figure, ax = panels()
    ax.plot(flow, color=GREY, linewidth=0.8)
    ax.plot(report.tested, "o-", color=BLUE, linewidth=1, markersize=3)
    ax.plot(report.slope.fitted, "-" if report.trend.reject else ":", color=GREEN, linewidth=2.2)
    ax.set(xlim=(1928, 2027), ylim=(0, 1.05 * flow.max()))
    ax.set_title(
        f"{month_name[month]}, {first} to {flow.index[-1]}: "
        f"{10 * report.slope.slope:+.2f} m³/s a decade\n{verdict(report.trend, 'trend')}"
    )
    label_axes(ax, "Year", "Mean flow of the month (m³/s)")
    return figure
