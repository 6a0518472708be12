"""Answers to exercises 05. Figures for real records come from NumPy and pyMannKendall."""

import pandas as pd

from hydrostat.exercises._answer import Answer

# Two seasons, of which one rises (S = 6, or 3 with a row absent) and one falls (S = -6).
_WHOLE = pd.Series(
    [1, 40, 2, 30, 3, 20, 4, 10], pd.date_range("2001-01-01", periods=8, freq="6MS"), dtype=float
)
_SCORED_RECORDS = (_WHOLE, _WHOLE.drop(_WHOLE.index[2]))

ANSWERS = {
    "5.1": Answer(
        (2, 17.33),
        "Score each season alone, over its 6 pairs. Then add the scores, and add the variances.",
        tolerance=0.05,
        mistakes=[
            ((2, 8.67), "S is right. That V is for one season, and there are two."),
            ((2, 65.33), "S is right. In each season's variance, n is the 4 years, not 8 values."),
            ((6, 17.33), "Keep each score's sign. The dry season falls."),
            ((-2, 17.33), "A rise means that the later value is the larger."),
        ],
    ),
    "5.2": Answer(
        3.75,
        "Each season has three pairs. Pool the six slopes, and average the two in the middle.",
        tolerance=0.02,
        mistakes=[
            (6.0, "The wet season of 2003 is missing, so 2002 and 2004 are two years apart."),
            (4.5, "Pool all six slopes before you take a median, and average the middle two."),
            (3.0, "With six slopes, the median lies halfway between the third and the fourth."),
            (4.917, "That is the mean of the slopes. Take their median."),
        ],
    ),
    "5.3": Answer(
        [0, -3],
        "Group the values by record.index.month, score each group, and add the scores.",
        probe=lambda score: [score(record.copy()) for record in _SCORED_RECORDS],
        mistakes=[
            ([0, 3], "The sign is reversed: subtract the earlier value from the later one."),
            ([0, -1], "An absent row shifted your seasons. Take them from the dates."),
            ([0, 0], "Each pair was counted in both orders, which cancel. Keep i < j."),
            ([4, -1], "You compared different months. Keep only the pairs within a month."),
            ([12, 9], "Keep each month's sign, so that a fall offsets a rise."),
        ],
    ),
    "5.4": Answer(
        (3, 1981),
        "Fit hs.seasonal.polynomial. Take its .order, and the year of .fitted.idxmin().",
        mistakes=[((4, 1981), "Count the highest power, not the coefficients.")],
    ),
    "5.5": Answer(
        (0.0064, 0.1242),
        "Take .pvalue from hs.seasonal.kendall, without and with correction='hirsch_slack'.",
        tolerance=0.0006,
        mistakes=[
            ((0.1242, 0.0064), "Give the plain test's p-value first."),
            ((0.0032, 0.0621), "Those are one-sided. Nobody predicted the direction."),
            ((2.7285, 1.5375), "Those are the z scores. Give the p-values."),
        ],
    ),
    "5.6": Answer(
        (2011, 6.43),
        "Use hs.seasonal.annual with year_start=10, and then .idxmax() and .max().",
        tolerance=0.02,
        mistakes=[
            ((2011, 7.23), "That is the calendar year. Start the year in October."),
            ((2010, 6.43), "A water year is named after the calendar year in which it ends."),
            ((2011, 77.22), "Flows are rates, so average the months. Do not add them."),
        ],
    ),
}
