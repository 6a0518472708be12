"""Paths, uploads, encodings, workbooks and the size limit."""

import datetime as dt
import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import hydrostat as hs
from hydrostat._reading import _limits

PLAIN = "year,q\n2000,1.5\n2001,2.5\n"
ROWS = [["date", "q"], [dt.date(2020, 1, 30), 1.234], [dt.date(2020, 1, 31), 987]]
READING = {"2020-01-30": 1.234, "2020-01-31": 987}


def workbook(prepare=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    prepare(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "강수량.xls"  # the content decides, not the name
    path.write_text(PLAIN)
    upload = io.BytesIO(PLAIN.encode())
    for source in (path, str(path), upload, upload, io.StringIO(PLAIN)):
        assert hs.read_series(source).tolist() == [1.5, 2.5]


def test_what_is_not_a_file(tmp_path):
    for source, cause in [
        (tmp_path / "absent.csv", "No such file"),
        (tmp_path, "folder"),
        ("https://example.invalid/a.csv", "download"),
        (None, "Give a path"),
    ]:
        with pytest.raises(ValueError, match=cause):
            hs.read_series(source)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("강수량(㎜)", e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp949")]
    + [(name, "cp1252") for name in ("Débit (m³/s)", "T (°C)", "Größe", "µS")],
)
def test_encodings(series, name, encoding):
    assert series(PLAIN.replace("q", name).encode(encoding)).name == name


def test_another_encoding_can_be_named(series, refusal):
    content = PLAIN.replace("q", "降水量").encode("shift_jis")
    assert series(content, encoding="shift_jis").name == "降水量"
    assert "encoding=" in refusal(content, encoding="utf-8")
    assert "encoding=" in refusal(content, encoding="klingon")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b'{"year": 2000}', "JSON"),
        (b"abc\0\x01\x02defghijklmnop", "neither text"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"year,q\n2000,-999\n2001,-999\n", "no values"),
    ],
)
def test_other_content(refusal, content, cause):
    assert cause in refusal(content)


def test_a_workbook_with_a_merged_title_and_a_margin(read):
    rows = [[None, "Mill Bridge 2020"], [], *([None, *row] for row in ROWS)]
    assert read(workbook(lambda book: book["a"].merge_cells("B1:C1"), a=rows)) == READING


def test_excel_dates(read):
    assert read(workbook(lambda book: setattr(book, "epoch", CALENDAR_MAC_1904), a=ROWS)) == READING
    assert read(workbook(a=[ROWS[0], [43860, 1.234], [43861, 987]])) == READING


def test_sheets(read, refusal):
    notes = [["Read me"], ["Printed", dt.date(2021, 5, 5)], ["Version", 2]]
    assert read(workbook(notes=notes, data=ROWS, empty=[])) == READING
    two = workbook(Mill=[["year", "q"], [2000, 1], [2001, 2]], Weir=ROWS)
    assert 'sheet="Mill"' in refusal(two)
    assert read(two, sheet="weir") == READING
    assert '"Mill", "Weir"' in refusal(two, sheet="Ford")


def test_the_size_limit(tmp_path, monkeypatch, refusal):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(_limits.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit is 250 MB"):
        hs.read_series(path)
    assert "5,000,000 rows" in refusal("1\n" * 5_000_001)

    monkeypatch.setattr(_limits, "MAX_BYTES", 10_000)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 20_000)
    assert "Unzipped" in refusal(packed.getvalue())


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_mangled_file_is_read_or_refused_in_one_line(series):
    chance = random.Random(0)
    samples = [
        "Title\ndate,site,q\n30/01/2020 01:00,A,1.5\n31/01/2020 02:00,A,<2\n01/02/2020 03:00,B,3\n",
        "year mon  q\n2000   1  1.5\n2000   2\n2000   3  -999\n",
        "site;2000;2001;2002\nA;1,5;2;3\n",
    ]
    for _ in range(300):
        letters = list(chance.choice(samples))
        for _ in range(3):
            letters[chance.randrange(len(letters))] = chance.choice(["", *'09,;."\n -:#x'])
        try:
            assert series("".join(letters)).index.is_monotonic_increasing
        except ValueError as error:
            assert str(error)[0].isalnum() and str(error).endswith(".") and "\n" not in str(error)


def test_an_excel_97_workbook(read):
    """The file holds ROWS, with the dates as Excel dates."""
    assert read(Path(__file__).with_name("two_days.xls").read_bytes()) == READING
