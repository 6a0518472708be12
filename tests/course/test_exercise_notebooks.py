"""Each exercise notebook against its solution."""

import copy

import pytest

from tools import exercises, notebooks

REFRESH = "run 'python run.py refresh' on the solution"

pytestmark = pytest.mark.parametrize("solution", notebooks.find("solutions"), ids=lambda p: p.stem)


def exercise_of(solution):
    return notebooks.ROOT / "exercises" / solution.name


def verdicts(notebook):
    """Give what each check printed, by exercise."""
    said = {}
    for cell in notebook.cells:
        lines = "".join(output.get("text", "") for output in cell.get("outputs", [])).splitlines()
        for number in exercises.checks(cell):
            said[number] = "\n".join(line for line in lines if f"Exercise {number}:" in line)
    assert said, "the notebook checks nothing"
    return said


def test_the_exercise_has_not_drifted(solution):
    generated = exercises.from_solution(notebooks.read(solution))
    assert notebooks.read(exercise_of(solution)) == generated, REFRESH


def test_the_solution_is_marked_for_nbgrader(solution):
    saved = notebooks.read(solution)
    marked = copy.deepcopy(saved)
    exercises.mark(marked)
    assert saved == marked, REFRESH


def test_every_check_accepts_the_solution(solution):
    # These are the saved outputs; nbval confirms that a fresh run prints the same.
    for number, verdict in verdicts(notebooks.read(solution)).items():
        assert verdict.startswith("✓") and "correct" in verdict, number


def test_the_untouched_exercise_runs_to_its_end(solution):
    path = exercise_of(solution)
    notebook = notebooks.read(path)
    notebooks.execute(notebook, path.parent)
    assert notebooks.complaints(notebook) == []
    for number, verdict in verdicts(notebook).items():
        assert "not attempted yet" in verdict, number
