"""Answers to exercises 08, worked with statsmodels, pyMannKendall and SciPy."""

from hydrostat.exercises._answer import Answer

_RATIO_CASES = (
    ([7, 8, 9, 11, 13, 12], 1),
    ([7, 8, 9, 11, 13, 12], 3),
    ([3, 1, 4, 1, 5, 9, 2, 6], 2),
)

ANSWERS = {
    "8.1": Answer(
        (0.571, 0.0),
        "Subtract the mean of 10. Add the products of departures k years apart, and divide by 28.",
        tolerance=0.006,
        mistakes=[
            ((0.686, 0.0), "That uses the divisor n - k. Divide by the plain sum of six squares."),
            ((0.861, 0.714), "That is Pearson's correlation. Use one mean and one sum of squares."),
            ((16, 0), "Those are the sums of products. Divide by the sum of squared departures."),
            ((1, 0.571), "Those are r0 and r1. Lag 0 pairs each year with itself."),
        ],
    ),
    "8.2": Answer(
        (20, 1.617, False),
        "The ratio is 3. Divide n by it, and z by its square root. Then compare z* with 1.96.",
        tolerance=0.02,
        mistakes=[
            ((20, 0.933, False), "The ratio multiplies the variance, so divide z by its root."),
            ((180, 1.617, False), "Persistence leaves fewer independent years: divide n by 3."),
            ((20, 4.850, True), "A larger variance makes the score smaller: divide, not multiply."),
            ((20, 1.617, True), "The numbers are right. The two-sided 5% limit is 1.96."),
        ],
    ),
    "8.3": Answer(
        [2.1429, 1.3571, 0.7382],
        "For [7, 8, 9, 11, 13, 12] and lags=1, the ratio is 1 + 2 × (5/6) × 0.686 = 2.143.",
        tolerance=0.001,
        probe=lambda ratio: [ratio(record, lags) for record, lags in _RATIO_CASES],
        mistakes=[
            ([4.1429, 3.3571, 2.7382], "The ACF starts at lag 0, but the sum starts at lag 1."),
            ([1.9524, 1.5595, 0.7598], "Pass adjusted=True, for the divisor n - k."),
            ([2.3714, 0.8, 0.7177], "Weight each r_k by 1 - k/n."),
            ([1.0, 2.1429, 0.6495], "The last lag is missing: range(1, lags + 1) includes it."),
            ([1.5714, 1.1786, 0.8691], "Each lag lies on both sides of the diagonal: double it."),
        ],
    ),
    "8.4": Answer(
        (0.0335, 0.089),
        "Divide z by the square root of hs.serial.variance_ratio(20, r1_of_each). Choose between "
        "that and z with np.where, and count the share beyond ±1.96.",
        tolerance=0.003,
        mistakes=[
            ((3.35, 8.9), "Give shares between 0 and 1, not percentages."),
            ((0.089, 0.0335), "Put the share for always correcting first."),
            ((0.0085, 0.0775), "Divide z by the square root of the ratio, not by the ratio."),
            ((0.027, 0.0835), "That is the long-record ratio. Use hs.serial.variance_ratio."),
            ((0.03, 0.09), "Nearly there: give three decimals."),
            ((0.0335, 0.205), "The second is the plain test's. Correct where r1 is significant."),
        ],
    ),
    "8.5": Answer(
        (0.95, 0.0),
        "Pass correction='matalas_langbein', n=30, slope=0.5 and each alpha, and take .rate.",
        tolerance=0.02,
        mistakes=[
            ((1.0, 1.0), "That is the plain test, or the detrended form. Use the recommended one."),
            ((0.56, 0.0), "That is the divisor n - k. Leave out adjusted=True."),
            ((0.0, 0.95), "Put the power at the 5% level first."),
        ],
    ),
    "8.6": Answer(
        (0.0202, 0.2803),
        "Take .low and .high from hs.trend.sen_slope, with correction='matalas_langbein'.",
        tolerance=0.001,
        mistakes=[
            ((0.0685, 0.2346), "Those limits assume independent years. Pass the correction."),
            ((0.2803, 0.0202), "Put the lower limit first."),
        ],
    ),
}
