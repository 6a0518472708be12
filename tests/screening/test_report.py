"""The HTML report, the command that writes it, and the upload widget."""

import inspect
import re
import warnings
from datetime import UTC, datetime

import pytest

import hydrostat as hs
from hydrostat._command import _report, main
from hydrostat.widgets._upload import Upload

ROWS = "".join(f"{1980 + i},{100 + 3 * i + i * 7 % 11},{i % 5}\n" for i in range(30))
TWO_COLUMNS = f"year,flow,stage\n{ROWS}"


@pytest.fixture
def gauge(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "gauge.csv").write_text(TWO_COLUMNS)
    return path


def test_the_page_stands_alone_and_keeps_text_as_text(tmp_path):
    nile = hs.datasets.load("nile").rename('<script>"$x^$')
    nile.attrs = {"units": "<b>m$", "assumptions": ["<i>noted"]}
    page = hs.screen(nile).save(tmp_path / "nile.html").read_text(encoding="utf-8")
    assert not re.search("<(script|b|i)>", page) and "&lt;script&gt;" in page
    links = re.findall(r'(?:src|href)="([^"]*)', page)
    assert len(links) >= 2 and all(link.startswith("data:") for link in links)


def test_korean_labels_have_their_glyphs():
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # Matplotlib warns of each missing glyph
        assert "강수량" in hs.screen(hs.datasets.load("nile").rename("강수량"))._repr_html_()


def test_save_replaces_only_a_report(gauge):
    report = hs.screen(hs.read_series(gauge, "flow"))
    with pytest.raises(ValueError, match="not a hydrostat report"):
        report.save(gauge)
    assert gauge.read_text() == TWO_COLUMNS
    assert report.save("out.html") == report.save("out.html")


def test_the_command_writes_a_report(gauge, capsys):
    assert main(["report", "gauge.csv", "--column", "flow"]) == 0
    assert "Evidence of an upward trend" in capsys.readouterr().out
    assert "For a methods section" in gauge.with_name("gauge-report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.csv"], "absent.csv"),
        (["."], "folder"),
        (["gauge.csv"], "--column"),
        (["gauge.csv", "--column", "rain"], "rain"),
        (["gauge.csv", "--column", "flow", "--alpha", "95"], "--alpha=0.05"),
        (["gauge.csv", "--column", "flow", "--encoding", "morse"], "morse"),
        (["gauge.csv", "--column", "flow", "--how", "sum"], "--how"),
        (["gauge.csv", "--column", "flow", "-o", "gauge.csv", "--overwrite"], "input file"),
        (["gauge.csv", "--column", "flow", "-o", "absent/out.html"], "does not exist"),
    ],
)
def test_bad_input_gets_one_line(gauge, capsys, arguments, cause):
    assert main(["report", *arguments]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line and gauge.read_text() == TWO_COLUMNS


def test_every_option_of_the_reader_is_a_flag_and_a_field():
    options = set(inspect.signature(hs.read_series).parameters) - {"path", "verbose"}
    assert set(_report._READING) == set(Upload("nile")._fields) == options


def send(chooser, text):
    content = memoryview(text.encode())
    file = {"name": "<my>.csv", "type": "", "size": len(text), "content": content}
    chooser._button.set_trait("value", ({**file, "last_modified": datetime.now(UTC)},))


def test_an_upload_replaces_the_default_and_never_falls_back_on_it():
    chooser = Upload("nile")
    assert chooser.series.size == 100
    send(chooser, TWO_COLUMNS)
    with pytest.raises(ValueError, match="column"):
        _ = chooser.series
    assert "&lt;my&gt;.csv" in chooser._message.value
    chooser._fields["column"].value = "stage"
    assert chooser.series.tolist() == [i % 5 for i in range(30)]
    send(chooser, "year,rain\n2001,5\n2002,7\n")
    assert chooser.series.to_dict() == {2001: 5, 2002: 7}


@pytest.mark.parametrize("typed", ["stage", ' "stage" ', 'column="stage"'])
def test_a_file_can_be_named_and_an_option_copied_from_the_message(gauge, typed):
    chooser = Upload("nile")
    chooser._path.value = "gauge.csv"
    chooser._fields["column"].value = typed
    assert chooser.series.tolist() == [i % 5 for i in range(30)]
    chooser._path.value = "absent.csv"
    with pytest.raises(ValueError, match=r"absent\.csv was not read"):
        _ = chooser.series


def test_the_report_names_the_chosen_station(gauge):
    rows = (f"{1980 + i},{name},{i * 7 % 11}\n" for name in ("Ash", "Elm") for i in range(20))
    gauge.write_text("year,station,flow\n" + "".join(rows))
    assert main(["report", "gauge.csv", "--station", "Elm"]) == 0
    assert "rows of station &#34;Elm" in gauge.with_name("gauge-report.html").read_text("utf-8")
