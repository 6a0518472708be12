"""The Mann-Kendall test."""

from dataclasses import dataclass
from typing import Literal

from hydrostat._checks import check_choice
from hydrostat._record import Record
from hydrostat._results import CONSTANT_NOTE, TestResult, tail_step, trend_wording
from hydrostat._steps import Step, number_text
from hydrostat._types import Alternative, RecordLike
from hydrostat.kernels._kendall import kendall_score, mann_kendall_of
from hydrostat.kernels._kendall_exact import LONGEST_EXACT, exact_pvalue
from hydrostat.trend._kendall_steps import score_step, variance_step, z_step


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class MannKendallResult(TestResult):
    s: int
    variance: float
    tau: float


def mann_kendall(
    x: RecordLike,
    *,
    alpha: float = 0.05,
    alternative: Alternative = "two-sided",
    method: Literal["asymptotic", "exact"] = "asymptotic",
) -> MannKendallResult:
    """Test for a monotonic trend by counting the pairs of values that rise and fall.

    S is the number of rises minus the number of falls. With no trend its variance is
    V = [n(n - 1)(2n + 5) - Σ e(e - 1)(2e + 5)] / 18, where e is the size of each group of equal
    values, and z = (S - sgn S) / √V is nearly standard normal. The values may have any
    distribution, but must be independent: persistence makes false alarms common.

    Parameters
    ----------
    x : list, array or Series
        At least 3 values. Only their order in time matters, so gaps do no harm.
    alpha : float
        The accepted chance of a false alarm.
    alternative : {"two-sided", "greater", "less"}
        "greater" looks for an upward trend only.
    method : {"asymptotic", "exact"}
        "exact" counts all orderings of the values, ties included, for up to 200 values.

    Returns
    -------
    result
        ``statistic`` (z), ``pvalue``, ``reject``, ``n``, ``s``, ``variance`` and ``tau``
        (Kendall's tau-b).

    References
    ----------
    Hirsch, R. M., Slack, J. R. and Smith, R. A. (1982). Techniques of trend analysis for monthly
    water quality data. Water Resources Research 18(1), 107-121.
    """
    check_choice("method", method, ("asymptotic", "exact"))
    record = Record.of(x, at_least=3)
    score = kendall_score(record.values)
    z, pvalue, s, variance, tau, _ = map(float, mann_kendall_of(score, alternative))
    steps = [score_step(score), variance_step(score), z_step(s, variance, z)]
    if method == "exact":
        if record.size > LONGEST_EXACT:
            raise ValueError(
                f"method='exact' takes up to {LONGEST_EXACT} values, and the record has "
                f"{record.size}. Use the default, which is accurate at this length."
            )
        pvalue = exact_pvalue(record.values, s, alternative)
        steps.append(Step("Find the share of all orderings with S as extreme", "p", pvalue))
    else:
        steps.append(tail_step(pvalue, z, alternative))
    return MannKendallResult(
        "Mann-Kendall test",
        statistic=z,
        symbol="z",
        pvalue=pvalue,
        alpha=alpha,
        n=record.size,
        method="exact" if method == "exact" else "normal approximation",
        s=int(s),
        variance=variance,
        tau=tau,
        details={"S": s, "variance of S": variance, "Kendall's tau-b": number_text(tau, 3)},
        notes=[*record.notes, *([CONSTANT_NOTE] if record.is_constant else [])],
        steps=steps,
        **trend_wording(alternative, s),
    )
