"""Answers to exercises 10. The flow adjustment comes from statsmodels and SciPy."""

from hydrostat.exercises._answer import Answer

_RESAMPLED = [-3.0, -1.0, 0.5, 2.0, 2.5, 0.1, -0.2, 1.5, -1.9]

ANSWERS = {
    "10.1": Answer(
        -1,
        "Censor at 0.2: four values become equal, and lower than 0.2 itself. Then count the pairs.",
        mistakes=[
            (-4, "You put in the limits themselves. Tie everything under the highest limit."),
            (-3, "The measured 0.2 is not under the limit, so it lies above the tied values."),
            (0, "You put in half of each limit. But is '<0.2' above or below 0.15? Call it a tie."),
            (4, "You put in zeros. But is '<0.1' above or below 0.05? Call it a tie."),
            (1, "The sign is reversed: a rise means that the later value is the larger."),
        ],
    ),
    "10.2": Answer(
        (1, 2, 4),
        "Sort the five p-values, and write each rule's five thresholds beneath them.",
        mistakes=[
            (
                (1, 2, 2),
                "Benjamini-Hochberg keeps all up to the last success, even past a failure.",
            ),
            ((1, 2, 3), "Benjamini-Hochberg keeps the third too, because the fourth succeeds."),
            ((1, 1, 4), "Holm's second threshold is 0.05 / 4, since only four tests are left."),
        ],
    ),
    "10.3": Answer(
        (-4, -1.414, 2.828),
        "Subtract the second half's sum from the first half's, and divide by the root of the "
        "stretch's length.",
        tolerance=0.01,
        mistakes=[
            ((4, 1.414, -2.828), "The sign is reversed: first half minus second half."),
            ((-8, -2, 4), "Divide each by the square root of its stretch's length."),
            ((-2, -1, 2), "Divide by the square root of the length, not by the length."),
            ((-5.657, -1.414, 2.828), "The first stretch has four values, so divide by 2."),
        ],
    ),
    "10.4": Answer(
        [0.4, 0.4, 0.1],
        "Count the resampled scores whose size is at least that of the observed one; add 1 to "
        "that count and to their number.",
        probe=lambda pvalue: [pvalue(z, list(_RESAMPLED)) for z in (2.0, -2.0, 9.0)],
        mistakes=[
            ([3 / 9, 3 / 9, 0], "That p can be 0. Count the real record too: (b + 1) / (B + 1)."),
            ([0.3, 0.3, 0.1], "A score that equals the observed one counts as extreme."),
            ([0.3, 0.9, 0.1], "The test is two-sided: compare absolute values."),
            ([0.4, 1.0, 0.1], "Take the absolute value of the observed score too."),
        ],
    ),
    "10.5": Answer(
        (2.31, 5.19),
        "Take Sen's slope b of np.log(phosphorus), then of the adjustment's residuals. Each "
        "percentage is 100 (exp(b) - 1).",
        tolerance=0.06,
        mistakes=[
            ((2.29, 5.06), "Nearly: convert a slope of logarithms with 100 (exp(b) - 1)."),
            ((0.023, 0.052), "Those are fractions. Multiply by 100."),
            ((5.19, 2.31), "Put the measured record first."),
        ],
    ),
}
