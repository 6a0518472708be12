"""``hydrostat course``, on a small stand-in for the course."""

import pytest

from hydrostat._command import _course, main

LESSON, EXERCISE = "notebooks/01_a.ipynb", "exercises/01_a.ipynb"


@pytest.fixture
def source(tmp_path, monkeypatch):
    root = tmp_path / "source"
    stray = "notebooks/.ipynb_checkpoints/01_a-checkpoint.ipynb"
    for name in (LESSON, EXERCISE, "solutions/01_a.ipynb", stray):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text("first edition")
    monkeypatch.setattr(_course, "course_root", lambda: root)
    return root


@pytest.fixture
def course(tmp_path, source):
    folder = tmp_path / "수문 통계" / "course"
    assert main(["course", str(folder)]) == 0
    return folder


def test_the_default_folder_and_no_solutions(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["course", "--no-solutions"]) == 0
    course = tmp_path / "hydrostat-course"
    found = {path.relative_to(course).as_posix() for path in course.rglob("*.ipynb")}
    assert found == {LESSON, EXERCISE}


def test_solutions_left_from_before_are_pointed_out(course, capsys):
    main(["course", str(course), "--no-solutions"])
    assert "already held solutions/" in capsys.readouterr().out


def test_an_upgrade_updates_untouched_files_and_keeps_edited_ones(source, course, capsys):
    (course / EXERCISE).write_text("my work")
    for edition in ("second edition", "third edition"):
        (source / LESSON).write_text(edition)
        (source / EXERCISE).write_text(edition)
        assert main(["course", str(course)]) == 0
        assert (course / LESSON).read_text() == edition
        assert (course / EXERCISE).read_text() == "my work"
        assert EXERCISE in capsys.readouterr().out


def test_a_deleted_file_comes_back(course):
    (course / EXERCISE).unlink()
    main(["course", str(course)])
    assert (course / EXERCISE).read_text() == "first edition"


@pytest.mark.parametrize("ledger", ["", "[1]", "{"])
def test_a_damaged_ledger_costs_no_work(course, ledger):
    (course / EXERCISE).write_text("my work")
    (course / ".hydrostat-course.json").write_text(ledger)
    assert main(["course", str(course)]) == 0
    assert (course / EXERCISE).read_text() == "my work"


@pytest.mark.parametrize("below", ["", "inside"])
def test_a_file_in_the_way_gets_one_line(source, tmp_path, capsys, below):
    (tmp_path / "taken").write_text("mine")
    assert main(["course", str(tmp_path / "taken" / below)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "taken" in line
    assert (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize("arguments", [[], ["cuorse"], ["course", "a", "b"], ["course", "--what"]])
def test_bad_arguments_get_one_line(arguments, capsys):
    with pytest.raises(SystemExit) as stopped:
        main(arguments)
    assert stopped.value.code == 2
    assert len(capsys.readouterr().err.splitlines()) == 1
