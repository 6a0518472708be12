"""nbval, with the options that run.py gives it, notices a changed number."""

import re
import subprocess
import sys

import run
from tools import notebooks

SEN_SLOPE, MISPRINT = "54.95", "54.96"


def test_a_changed_worked_number_fails_its_cell_alone(tmp_path):
    lesson = notebooks.read(notebooks.ROOT / "notebooks" / "04_annual_trend.ipynb")
    position, output = next(
        (position, output)
        for position, output in notebooks.outputs(lesson)
        if SEN_SLOPE in output.get("text", "")
    )
    output.text = output.text.replace(SEN_SLOPE, MISPRINT)
    lesson.cells = lesson.cells[:position]
    notebooks.write(lesson, tmp_path / "copy.ipynb")

    nbval = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--color=no", *run.NBVAL_OPTIONS, "copy.ipynb"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        errors="replace",
    )

    assert nbval.returncode == 1, nbval.stdout + nbval.stderr
    assert re.search(r"^1 failed, \d+ passed", nbval.stdout, re.MULTILINE), nbval.stdout
    assert MISPRINT in nbval.stdout
