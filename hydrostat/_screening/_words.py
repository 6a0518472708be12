"""Put a screening into words."""

from __future__ import annotations

import re
from math import isinf, isnan
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hydrostat import __version__, trend
from hydrostat._results import CONSTANT_NOTE, TestResult
from hydrostat._screening._change import better_shape
from hydrostat._screening._explore import FENCE
from hydrostat._screening._prepared import FEWEST_YEARS, counted
from hydrostat._steps import number_text, pvalue_text
from hydrostat._time import label_text
from hydrostat.seasonal._calendar import spacing_in_days

if TYPE_CHECKING:
    from hydrostat._screening._result import Screening

_SPACINGS = {"hourly": 1 / 24, "daily": 1, "weekly": 7, "monthly": 30.44, "annual": 365.25}
_AMOUNT = re.compile(r"^mm|m³|m3|cfs|ft3|g/[lL]")
_MOST_LISTED = 5
_SHAPES = {
    "step": "A step fits clearly better than a straight line, so the slope is a poor summary: "
    "look for a cause at that date, and screen each part alone.",
    "line": "A straight line fits clearly better than a step, and a trend alone can make the "
    "test for a step reject.",
    "either": "A step and a straight line fit about equally well, and either can make the other's "
    "test reject. The record alone cannot choose between them.",
}


class Section(NamedTuple):
    title: str
    paragraphs: list[str]
    figure: str = ""  # the name of a drawing in _figures.py
    points: tuple[str, ...] = ()


def _p(result: TestResult) -> str:
    return f"p = {pvalue_text(result.pvalue)}".replace("= <", "<")


def _number(value: float) -> str:
    return number_text(value + 0.0, 3)


def _slope(report: Screening) -> str:
    line = report.slope
    limits = f"{100 * (1 - line.alpha):g}% limits {_number(line.low)} to {_number(line.high)}"
    if isinf(line.low) or isinf(line.high):
        limits = "the record holds too little information to set limits on it"
    return f"{_number(line.slope)} {line.slope_units} ({limits})"


def _step(report: Screening) -> str:
    change, labels = report.change, report._record.labels
    last_earlier = labels[labels.get_loc(change.change_point) - 1]
    levels = f"{number_text(change.mean_before, 4)} to {number_text(change.mean_after, 4)}"
    return (
        f"between {label_text(last_earlier)} and {label_text(change.change_point)}, from a mean "
        f"of {levels} {report._record.units}"
    ).strip()


def _step_finding(report: Screening) -> str:
    found = f"evidence of a step {_step(report)}" if report.change.reject else ""
    return f"{found or 'no evidence of a step'} ({_p(report.change)})"


def _shape(report: Screening) -> list[str]:
    if not (report.trend.reject or report.change.reject):
        return []
    return [_SHAPES[better_shape(report._record, report.change)]]


def _doubts(report: Screening) -> list[str]:
    """Say so when "no evidence" is the work of the correction, or of too short a record."""
    if report.trend.reject:
        return []
    if not report._seasonal:
        plain = trend.mann_kendall(report.tested, alpha=report.trend.alpha)
        if plain.reject:
            return [
                f"The uncorrected test would find a trend ({_p(plain)}), but persistence could "
                "explain it. A real trend also looks like persistence, so the question stays open."
            ]
    if isinf(report.slope.high) or (report._seasonal and isinf(report.detectable_slope)):
        return ["The record is too short for even a steep trend to be found reliably."]
    return []


def title(report: Screening) -> str:
    given = report._prepared.given
    return f"Screening of {given.name or 'a record'}, {given.span}"


def verdict(report: Screening) -> str:
    if report._record.is_constant:
        same = "The values vary only within the year, so there is nothing to detect."
        note = CONSTANT_NOTE if report._prepared.given.is_constant else same
        return f"{report.trend.sentence} {note}"
    of = "" if report._prepared.noun.endswith("values") else f" of the {report._prepared.noun}"
    parts = [report.trend.sentence, f"Sen's slope{of} is {_slope(report)}.", *_doubts(report)]
    if report.change.reject:
        parts.append(f"There is {'also ' * report.trend.reject}{_step_finding(report)}.")
    return " ".join(parts + _shape(report))


def _record(report: Screening) -> Section:
    prepared, given = report._prepared, report._prepared.given
    kind = "undated " if given.time_unit == "step" else ""
    if given.time_unit == "year":
        days = spacing_in_days(given)
        named = (f"{name} " for name, usual in _SPACINGS.items() if abs(days / usual - 1) < 0.01)
        kind = "irregularly dated " if given.slots is None else next(named, "evenly spaced ")
        kind = "annual " if prepared.noun == "annual values" else kind
    text = [f"The record has {given.size:,} {kind}values.", *given.notes]
    if given.missing:
        widest = int(np.diff(given.times).argmax())
        ends = " and ".join(map(label_text, given.labels[widest : widest + 2]))
        if given.times[widest + 1] - given.times[widest] > 1.5 * given.step:
            text.append(f"The longest gap lies between {ends}.")
    elif given.slots is not None or prepared.noun == "annual values":
        text.append("None is missing.")
    if (zeros := np.mean(given.values == 0)) > 0.05:
        text.append(f"{zeros:.0%} of the values are zero.")
    paragraphs = [" ".join(text), _outliers(report)]
    if prepared.assumptions:
        paragraphs.append("When the file was read:")
    return Section("Gaps and outliers", paragraphs, "record", prepared.assumptions)


def _outliers(report: Screening) -> str:
    found = report.outliers
    if found.empty:
        given = report._prepared.given
        low, high = (
            f"{number_text(given.values[place])} ({label_text(given.labels[place])})"
            for place in (given.values.argmin(), given.values.argmax())
        )
        extremes = "" if given.is_constant else f" The lowest is {low}, and the highest {high}."
        return f"No value is so far out as to suggest an error.{extremes}"
    listed = ", ".join(
        f"{number_text(value)} ({label_text(label)})"
        for label, value in found.iloc[:_MOST_LISTED].items()
    )
    return (
        f"Check {counted(found.size, 'value')} more than {FENCE} interquartile ranges outside the "
        f"quartiles{', led by' if found.size > _MOST_LISTED else ':'} {listed}. Nothing was "
        "removed, since an extreme value may well be real."
    )


def _seasons(report: Screening) -> Section:
    prepared, test = report._prepared, report.seasonality
    if test is not None:
        text = test.sentence
        if test.reject:
            season = "" if prepared.given.time_unit == "year" else "season "
            high, low = (season + str(name) for name in test.details.values())
            text += f" The mean is highest in {high} and lowest in {low}."
    elif prepared.noun == "annual values":
        text = "A record with one value a year has no seasons."
    elif prepared.given.time_unit == "step" and prepared.by_season is None:
        text = "Without dates, seasons are unknown. If there are any, give dates or period=."
    else:
        text = "The record is too short or too uniform to compare its seasons."
    return Section("Seasons", [f"{text} {prepared.reduction}".strip()], "seasons" if test else "")


def _is_undiluted(report: Screening) -> bool:
    return f"{report.rho:.2f}" != f"{report._persistence.capped:.2f}"


def _persistence(report: Screening) -> Section:
    found, record = report._persistence, report._record
    noun = report._prepared.noun + (", less their seasonal means," if report._seasonal else "")
    text = [
        f"The {record.size:,} {noun} have a lag-1 autocorrelation of {found.of_values:.2f}, and "
        f"their ranks of {found.of_ranks:.2f}.",
        *record.on_grid()[1],
    ]
    if np.isnan(np.diff(report._grid)).all():
        text = ["No two values are one step apart, so persistence cannot be estimated."]
    elif report._seasonal:
        text.append("The trend test allows for the correlation between the months of a year.")
    elif report.rho == 0:
        text.append("That leaves no persistence to allow for.")
    else:
        if found.ceiling < found.raw:
            text.append(
                "Part of that comes from the slope: the departures from a straight line could "
                f"have {found.ceiling:.2f} at most."
            )
        if _is_undiluted(report):
            text.append(
                "The years differ by more than their seasons' noise explains. That noise dilutes "
                "the correlation of the slow swings beneath it, so the estimate is raised."
            )
        worth = record.size / report.slope.variance_ratio
        text.append(
            f"The trend test allows for ρ = {report.rho:.2f}, significant or not, which makes "
            f"them worth {number_text(worth, 2)} independent values."
        )
    return Section("Serial correlation", [" ".join(text)])


def _change(report: Screening) -> Section:
    change = report.change
    text = [
        f"Pettitt's test was judged against {change.method}, because wet and dry spells imitate "
        "steps.",
        f"It finds {_step_finding(report)}.",
    ]
    return Section("Change point", [" ".join(text)])


def _why(report: Screening) -> str:
    if report._seasonal:
        return (
            f"With under {FEWEST_YEARS} years, each month is compared with itself in other years: "
            "the seasonal Kendall test, with the Hirsch-Slack correction."
        )
    why = "The Mann-Kendall test uses ranks, so skew and outliers do it little harm."
    if report._prepared.by_season is not None:
        why += (
            f" It is run on the {report._prepared.noun}, which have no seasons and let it allow "
            "for persistence from one year to the next."
        )
    if report.rho == 0:
        return f"{why} No correction is needed."
    return f"{why} The Matalas-Langbein correction allows for the serial correlation."


def _trend(report: Screening) -> Section:
    test, line, values = report.trend, report.slope, report.tested
    text = [test.sentence, f"Sen's slope is {_slope(report)}."]
    decades = report._record.time_unit == "year" and np.ptp(report._record.times) >= 9
    # A share of the mean suits amounts, but not levels and temperatures, whose zero is arbitrary.
    if line.slope and decades and values.min() >= 0 and _AMOUNT.search(report._record.units):
        text.append(f"That is {1000 * line.slope / values.mean():+.1f}% of the mean a decade.")
    if test.reject and not line.reject:
        text.append("Tied values put a limit at zero. With so many ties, trust the test.")
    if report._prepared.noun == "annual means" and report._record.units == "mm":
        text.append('For the slope of annual totals, use how="sum" (or --how sum).')
    return Section("Trend", [_why(report), " ".join(text)], "fits")


def _power(report: Screening) -> str:
    smallest = report.detectable_slope
    if isnan(smallest):
        return "The values have no scatter about a line, so power cannot be simulated."
    if isinf(smallest):
        return (
            "In simulated records of this length and persistence, no trend, however steep, was "
            "found 80% of the time."
        )
    return (
        "In simulated normal records of this length, scatter and persistence, the smallest trend "
        f"found 80% of the time was about {float(f'{smallest:.2g}'):g} {report.slope.slope_units}."
    )


def methods(report: Screening) -> str:
    prepared, test, given = report._prepared, report.trend, report._prepared.given
    if report._seasonal:
        name = "seasonal Kendall test with the Hirsch-Slack correction"
    elif report.rho == 0:
        name = "Mann-Kendall test, uncorrected because no positive serial correlation was found"
    else:
        origin = "the larger of the lag-1 autocorrelations of the values and of their ranks"
        if report._persistence.ceiling < report._persistence.raw:
            origin = "an approximate upper 99.9% limit from the detrended values"
        if _is_undiluted(report):
            origin += ", raised for its dilution by noise within the years"
        name = (
            "Mann-Kendall test with the Matalas-Langbein variance correction "
            f"(ρ = {report.rho:.2f}, {origin})"
        )
    missing = f", {given.missing:,} missing" if given.missing else ""
    found = f"evidence of {test.found}" if test.reject else "no evidence of a trend"
    parts = [
        f"The record{f' of {given.name}' if given.name else ''} ({given.span}; {given.size:,} "
        f"values{missing}) was screened with hydrostat {__version__}.",
        *(note for note in given.notes if "detection limit" in note),
        prepared.reduction,
        f"The {test.n:,} {prepared.noun} were tested at the {100 * test.alpha:g}% level by a "
        f"two-sided {name}.",
        f"It gave {found} (z = {test.statistic:.2f}, {_p(test)}).",
        f"Sen's slope was {_slope(report)}.",
        f"Pettitt's test, judged against simulated AR(1) records, gave {_step_finding(report)}.",
        *(shape.split(",")[0] + "." for shape in _shape(report)),
        _power(report),
    ]
    return " ".join(filter(None, parts))


def sections(report: Screening) -> list[Section]:
    found = [_record(report), _seasons(report)]
    if not report._record.is_constant:
        power = [_power(report)]
        if not report.trend.reject and np.isfinite(report.detectable_slope):
            power.append("A smaller trend could well be there unseen.")
        found += [_persistence(report), _change(report), _trend(report)]
        found.append(Section("What the record could have shown", [" ".join(power)]))
    return [*found, Section("For a methods section", [methods(report)])]
