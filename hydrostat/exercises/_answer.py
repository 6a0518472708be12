"""An exercise's expected answer, its likely mistakes, and how an attempt is judged."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Answer:
    """The key to one exercise.

    `expected` is a number, a bool, a word, a set of them, or a sequence of them in order. Numbers
    may miss by `tolerance`. `mistakes` pairs each likely wrong answer with its own hint, and
    `hint` serves for any other. Where the student writes a function or hands in a large object,
    `probe` turns it into the value to compare.
    """

    expected: Any
    hint: str
    tolerance: float = 1e-9
    mistakes: Sequence[tuple[Any, str]] = ()
    probe: Callable[[Any], Any] | None = None


def is_blank(attempt: Any) -> bool:
    """Whether the scaffold's ``...``, or the None of an empty function, is still there."""
    if isinstance(attempt, list | tuple):
        return any(map(is_blank, attempt))
    return attempt is None or attempt is ...


def matches(attempt: Any, expected: Any, tolerance: float) -> bool:
    if isinstance(expected, str):
        return isinstance(attempt, str) and attempt.strip().casefold() == expected.casefold()
    if isinstance(expected, bool):
        return isinstance(attempt, bool | np.bool_) and attempt == expected
    if isinstance(expected, set | frozenset | list | tuple):
        return _items_match(attempt, expected, tolerance)
    try:
        number = np.asarray(attempt)
    except ValueError:  # ragged
        return False
    if number.dtype.kind not in "iuf" or number.size != 1:
        return False
    return bool(abs(number.item() - expected) <= tolerance)


def _items_match(attempt: Any, expected: Any, tolerance: float) -> bool:
    if isinstance(attempt, str | Mapping):
        return False
    try:
        items = list(attempt)
    except TypeError:
        return False
    if len(items) != len(expected):
        return False
    if isinstance(expected, set | frozenset):
        return all(any(matches(item, want, tolerance) for item in items) for want in expected)
    return all(matches(item, want, tolerance) for item, want in zip(items, expected, strict=True))


def judge(answer: Answer, attempt: Any) -> tuple[bool | None, str]:
    """Return True, False or None (not attempted), with a hint if the attempt is wrong."""
    if answer.probe and not is_blank(attempt):
        try:
            attempt = answer.probe(attempt)
        except Exception as error:  # whatever a student's function does, the notebook runs on
            return (
                False,
                f"Trying your answer raised {type(error).__name__}: {error}. {answer.hint}",
            )
    if is_blank(attempt):
        return None, ""
    if matches(attempt, answer.expected, answer.tolerance):
        return True, ""
    hints = (hint for wrong, hint in answer.mistakes if matches(attempt, wrong, answer.tolerance))
    return False, next(hints, answer.hint)
