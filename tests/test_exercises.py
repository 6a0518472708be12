from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hydrostat as hs
from hydrostat.exercises import _all_answers
from hydrostat.exercises._answer import Answer, judge


def near_misses(value, tolerance):
    """Yield answers that are wrong in just one place."""
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, str):
        yield value + "?"
    elif isinstance(value, list | tuple | set | frozenset):
        items = list(value)
        yield items[:-1]
        for i, item in enumerate(items):
            for miss in near_misses(item, tolerance):
                yield [*items[:i], miss, *items[i + 1 :]]
    else:
        yield value + 2 * tolerance + 1e-6
        yield float("nan")


@pytest.mark.parametrize("exercise", _all_answers())
def test_every_check_tells_right_from_wrong(exercise):
    answer = _all_answers()[exercise]
    assert judge(answer, ...)[0] is None
    for nonsense in ("nonsense", -12345.678, object(), {"a": 1}, lambda *args, **kwargs: 12345.678):
        assert judge(answer, nonsense)[0] is False

    compared = replace(answer, probe=None)
    assert judge(compared, answer.expected)[0] is True
    for miss in near_misses(answer.expected, answer.tolerance):
        assert judge(compared, miss)[0] is False
    for wrong, hint in answer.mistakes:
        assert judge(compared, wrong) == (False, hint)


@pytest.mark.parametrize("attempt", [[1, 2], (1.0, 2.0), np.array([1, 2]), pd.Series([1, 2])])
def test_any_sequence_is_accepted(attempt):
    assert judge(Answer([1, 2], "hint"), attempt)[0] is True


def test_a_function_that_raises_is_wrong_and_an_empty_one_is_not_attempted():
    answer = Answer(2, "hint", probe=lambda f: f(1))
    right, hint = judge(answer, lambda x: x / 0)
    assert right is False and "ZeroDivisionError" in hint
    assert judge(answer, lambda x: None)[0] is None


def test_check_prints_for_students_and_raises_for_nbgrader(capsys, monkeypatch):
    right = _all_answers()["4.1"].expected
    for attempt, words in [(right, "correct"), (999, "not yet"), (..., "not attempted yet")]:
        hs.exercises.check("4.1", attempt)
        assert words in capsys.readouterr().out
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    hs.exercises.check("4.1", right)
    for attempt in (999, ...):
        with pytest.raises(AssertionError):
            hs.exercises.check("4.1", attempt)


def test_an_unknown_exercise_is_an_error():
    with pytest.raises(ValueError, match="no exercise"):
        hs.exercises.check(4.1, 0)
