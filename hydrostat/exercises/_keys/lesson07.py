"""Answers to exercises 07. The values of Q and the lake's forecast come from statsmodels."""

from hydrostat.exercises._answer import Answer

# The autocorrelations of 1, 2, 3, 4, 5 are 0.4, -0.1 and -0.4.
_CORRELATIONS = (([0.4], 5), ([0.4, -0.1, -0.4], 5))

ANSWERS = {
    "7.1": Answer(
        (5.5, 0.6, 0.128),
        "The period is n/k. Divide the peak by the sum of all five; then p = m (1 - g)^(m - 1).",
        tolerance=0.0011,
        mistakes=[
            ((2, 0.6, 0.128), "2 is the number of cycles, k. The period is n/k."),
            ((2.5, 0.6, 0.128), "Divide the number of years by k, not the number of ordinates."),
            ((5.5, 0.6, 0.0256), "Multiply by m: any of the five could have been the highest."),
            ((5.5, 0.6, 0.0512), "The power is m - 1, not m."),
            ((5.5, 0.6, 0.00115), "m counts the ordinates, not the years."),
        ],
    ),
    "7.2": Answer(
        [1.06, 0.885, 0.781, 0.597],
        "January is 0.42 × 2.0 + 0.16 × 1.0 + 0.12 × 0.5. Then treat January as observed.",
        tolerance=0.011,
        mistakes=[
            ([0.61, 0.813, 1.035, 0.511], "The first coefficient goes with the latest month."),
            ([0.61, 0.456, 0.349, 0.293], "The latest month is December, at 2.0 °C."),
            ([1.06, 0.44, 0.24, 0], "Future shocks are zero, not future values. Feed them back."),
            ([1.06, 0.885, 0.781, 0], "April follows from the three forecasts before it."),
        ],
    ),
    "7.3": Answer(
        [1.4, 4.3167],
        "Add up r_k² / (m - k), and multiply by m (m + 2). For r = [0.4] and m = 5, Q is 1.4.",
        tolerance=0.001,
        probe=lambda q: [q(list(r), m) for r, m in _CORRELATIONS],
        mistakes=[
            ([0.8, 1.65], "That is Box and Pierce's Q. Weight each lag by (m + 2) / (m - k)."),
            ([1.12, 3.0742], "The first lag is k = 1, but Python counts from 0."),
            ([3.5, -4.6667], "Square each autocorrelation."),
        ],
    ),
    "7.4": Answer(
        ([6, 12], True),
        "Read .peaks of the periodogram. Fit the shorter period alone, and look at the residuals.",
        tolerance=0.1,
        mistakes=[
            (([0.5, 1], True), "Those periods are in years. Multiply by 12."),
            (([1, 0.5], True), "Give the periods in months, with the higher peak first."),
            (([12, 6], True), "The right two, but look again at which is the higher."),
            (([6, 12], False), "The periods are right. fit_sinusoids wants years: periods=[0.5]."),
        ],
    ),
    "7.5": Answer(
        (2, 579.32, 577.15),
        "hs.ar.fit(level) chooses the order. 1975 is the third row of its forecast(3).",
        tolerance=0.011,
        mistakes=[
            ((2, 579.75, 578.43), "That is 1973, one step ahead. 1975 is three."),
            ((2, 579.51, 577.62), "That is 1974. The record ends in 1972."),
            ((2, 579.32, 578.21), "The limit is 1.96 standard errors below: see the low column."),
            ((2, 579.32, 581.49), "That is the upper limit."),
        ],
    ),
}
