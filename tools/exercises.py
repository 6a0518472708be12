"""Make an exercise notebook from its solution, marked in nbgrader's way.

An author writes only markers. A code cell with a solution region is an answer, a Markdown cell
with one is an answer marked by a person, and a cell that calls ``hs.exercises.check`` is a test.
"""

import copy
import re
from collections import Counter
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools import notebooks

BEGIN, END = "### BEGIN SOLUTION", "### END SOLUTION"
STUBS = {"code": "# YOUR CODE HERE", "markdown": "YOUR ANSWER HERE"}
POINTS_FOR_A_CHECK = 1
POINTS_FOR_A_WRITTEN_ANSWER = 2

_CHECK = re.compile(r"""^[^#\n]*\bexercises\.check\(\s*["']([^"']+)["']""", re.MULTILINE)
_BARE_MARKER = re.compile(rf"^({BEGIN}|{END}) *$", re.MULTILINE)


def checks(cell: NotebookNode) -> list[str]:
    """List the exercises that a cell checks, such as ``["4.1"]``."""
    return _CHECK.findall(cell.source) if cell.cell_type == "code" else []


def mark(solution: NotebookNode) -> None:
    """Give each answer and each check of a solution its nbgrader metadata."""
    seen: Counter[str] = Counter()

    def numbered(name: str) -> str:
        seen[name] += 1
        return f"{name}-{seen[name]}"

    for position, cell in enumerate(solution.cells, start=1):
        cell.metadata.pop("nbgrader", None)
        is_answer = _without_solutions(cell, position) != cell.source
        checked = checks(cell)
        if is_answer and checked:
            raise ValueError(f"cell {position} holds an answer and a check; give each its own cell")
        if checked:
            name = numbered("check-" + re.sub(r"[^A-Za-z0-9]", "_", checked[0]))
            cell.metadata.nbgrader = _role(name, points=POINTS_FOR_A_CHECK * len(checked))
        elif is_answer and cell.cell_type == "code":
            cell.metadata.nbgrader = _role(numbered("answer"), answer=True)
        elif is_answer:
            # Markdown would draw a bare marker as a heading; nbgrader finds it in a comment too.
            cell.source = _BARE_MARKER.sub(r"<!-- \1 -->", cell.source)
            cell.metadata.nbgrader = _role(
                numbered("written"), answer=True, points=POINTS_FOR_A_WRITTEN_ANSWER
            )


def from_solution(solution: NotebookNode) -> NotebookNode:
    """Give the notebook that a student starts from: no solutions and no outputs."""
    exercise = copy.deepcopy(solution)
    mark(exercise)
    for position, cell in enumerate(exercise.cells, start=1):
        cell.source = _without_solutions(cell, position)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    notebooks.tidy(exercise)
    exercise.metadata.hydrostat = {"as_generated": _fingerprint(exercise)}
    return exercise


def is_edited(path: Path) -> bool:
    """Tell whether anyone has changed an exercise's cells since it was generated."""
    try:
        exercise = notebooks.read(path)
    except (ValueError, nbformat.ValidationError):
        return True
    return exercise.metadata.get("hydrostat", {}).get("as_generated") != _fingerprint(exercise)


def _fingerprint(exercise: NotebookNode) -> str:
    return notebooks.digest(repr([cell.source for cell in exercise.cells]))


def _role(name: str, *, answer: bool = False, points: int = 0) -> NotebookNode:
    role = {
        "schema_version": 3,
        "grade_id": name,
        "solution": answer,
        "locked": not answer,
        "grade": points > 0,
        "task": False,
    }
    return nbformat.from_dict(role | {"points": points} if points else role)


def _without_solutions(cell: NotebookNode, position: int) -> str:
    kept, inside = [], False
    for line in cell.source.split("\n"):
        begins, ends = "BEGIN SOLUTION" in line, "END SOLUTION" in line
        if (begins and inside) or (ends and not inside):
            raise ValueError(f"cell {position} has its solution markers out of order")
        if begins:
            indent = line[: len(line) - len(line.lstrip())]
            kept.append(indent + STUBS[cell.cell_type])
        elif not inside:
            kept.append(line)
        inside = begins or (inside and not ends)
    if inside:
        raise ValueError(f"cell {position} has no '{END}'")
    return "\n".join(kept)
