"""Tables with a column for each month, day or hour. Each value spells out its own date."""

from calendar import month_abbr, monthrange

import pandas as pd
import pytest

NAMES = list(month_abbr)[1:]
YEARS = (1999, 2000, 2001)
MONTHS = range(1, 13)
MONTHLY = {f"{y}-{m:02}-01": y % 10 * 100 + m + 0.5 for y in YEARS for m in MONTHS}
DAILY = {
    f"{d:%Y-%m-%d}": d.year % 10 * 10_000 + d.month * 100 + d.day + 0.5
    for d in pd.date_range("1999", "2001-12-31")
}


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def months_of(year):
    return [MONTHLY[f"{year}-{m:02}-01"] for m in MONTHS]


def day(year, month, number, gap=""):
    return DAILY.get(f"{year}-{month:02}-{number:02}", gap)


@pytest.mark.parametrize(
    "names",
    [
        NAMES,
        list(MONTHS),
        [f"{m}월" for m in MONTHS],
        [f"P_{name.upper()}" for name in NAMES],
        [f"M{m:02}" for m in MONTHS],
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.".split(),  # noqa: SIM905
    ],
)
@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_years_by_months_without_their_totals(read, names, separator):
    rows = [["Year", *names, "Annual", "Jan-Feb", "DJF"]]
    rows += [[y, *months_of(y), 1, 2, 3] for y in YEARS] + [["Mean", *range(15)]]
    assert read(text(rows, separator)) == MONTHLY


def test_a_merged_title_over_the_months(read):
    rows = [["Year", "Month", *[""] * 11], ["", *MONTHS]] + [[y, *months_of(y)] for y in YEARS]
    assert read(text(rows)) == MONTHLY


def test_years_by_months_without_names(read):
    rows = [[y, *months_of(y)] for y in YEARS]
    framed = [[1999, 2002], *rows, [2002, *[-99.99] * 12], [-99.99], ["Index from 1999 on"]]
    assert read(text(framed, "  ")) == MONTHLY
    assert read(text([[*row, sum(row[1:])] for row in rows])) == MONTHLY


def test_twelve_stations_are_not_months(table):
    rows = [["year", *(f"Station {n}" for n in MONTHS)]] + [[y, *months_of(y)] for y in YEARS]
    assert table(text(rows)).shape == (3, 12)


def test_months_by_years(read):
    rows = [["Month", *YEARS]]
    rows += [[NAMES[m - 1], *(months_of(y)[m - 1] for y in YEARS)] for m in MONTHS]
    assert read(text([*rows, ["Total", 1, 2, 3]])) == MONTHLY


def test_water_years_need_to_know_their_name(read, refusal):
    values = list(MONTHLY.values())
    expected = dict(list(MONTHLY.items())[9:33])
    header = ["Year", *NAMES[9:], *NAMES[:9]]
    wide = text([header, [2000, *values[9:21]], [2001, *values[21:33]]])
    long = text(
        [["year", "month", "q"]]
        + [[2000 + n // 12, (n + 9) % 12 + 1, values[n + 9]] for n in range(24)]
    )
    for content in (wide, long):
        assert "water_year=" in refusal(content)
        assert read(content, water_year="end") == expected
        assert min(read(content, water_year="start")) == "2000-10-01"
    assert read(text([header, ["1999/00", *values[9:21]], ["2000/01", *values[21:33]]])) == expected


@pytest.mark.parametrize(
    ("gap", "separator", "named"), [("", ",", True), (-99.99, " ", False), ("", " ", False)]
)
def test_months_by_days(read, gap, separator, named):
    rows = [["Year", "Month", *(f"Day{d}" for d in range(1, 32))]] * named
    rows += [[y, m, *(day(y, m, d, gap) for d in range(1, 32))] for y in YEARS for m in MONTHS]
    assert read(text(rows, separator)) == DAILY


@pytest.mark.parametrize("named", [True, False])
def test_days_by_months_with_a_column_of_years(read, named):
    rows = [["Year", "Day", *NAMES]] * named
    rows += [[y, d, *(day(y, m, d, -999) for m in MONTHS)] for y in YEARS for d in range(1, 32)]
    assert read(text(rows)) == DAILY


@pytest.mark.parametrize("aligned", [False, True])
def test_yearbook_pages(read, refusal, aligned):
    def page(title, year):
        rows = [["Day", *NAMES]] + [[d, *(day(year, m, d) for m in MONTHS)] for d in range(1, 32)]
        rows.append(["Total", *[2000] * 12])
        rows = [[f"{cell:>8}" for cell in row] for row in rows]
        return f"{title}\n\n" + text(rows, " " if aligned else ",")

    assert read("".join(page(f"Daily flow, {year}", year) for year in YEARS)) == DAILY
    assert "no one year" in refusal(page("Daily flow", 2000))


def test_a_value_on_30_february_is_refused(refusal):
    rows = [[2000, m, *range(1, 32)] for m in (1, 2, 3)]
    assert "Line 2" in refusal(text(rows))


def test_dry_blanks_make_no_false_days(series):
    rows = [["Year", "Month", *range(1, 32)]]
    rows += [[2001, m, 5, *[""] * 30] for m in (1, 2, 3)] + [[2001, 4, *[""] * 31]]
    record = series(text(rows), blank_is_dry=True)
    assert record.count() == sum(monthrange(2001, m)[1] for m in (1, 2, 3))
    assert record.sum() == 15


def test_days_by_hours(series):
    rows = [["날짜", *(f"{h:02}시" for h in range(1, 25))]]
    rows += [[f"2020-01-0{d + 1}", *range(24 * d, 24 * d + 24)] for d in range(2)]
    record = series(text(rows))
    assert list(record.index) == list(pd.date_range("2020-01-01 01:00", periods=48, freq="h"))
    assert record.tolist() == list(range(48))


@pytest.mark.parametrize("months", ["2025.09,2025.09,2025.10,2025.10", "2025.09,,2025.10,"])
def test_months_across_with_variables_under_them(read, months):
    content = f"site,{months}\nsite,BOD,COD,BOD,COD\nMill,1,2,3,4\nWeir,5,6,7,8\n"
    assert read(content, "COD", station="Weir") == {"2025-09-01": 6, "2025-10-01": 8}


def test_one_column_of_a_calendar_can_be_chosen(read):
    rows = [["Year", *NAMES, "Annual"]] + [[y, *months_of(y), y - 1000] for y in YEARS]
    assert read(text(rows), "annual") == {"1999": 999, "2000": 1000, "2001": 1001}


def test_twelve_numbered_columns_might_be_stations(series):
    rows = [["year", *(f"P{n}" for n in MONTHS)]] + [[y, *months_of(y)] for y in YEARS]
    with pytest.warns(UserWarning, match="column="):
        assert series(text(rows)).size == 36


def test_days_of_the_year_by_years(read):
    days = pd.date_range("2000-01-01", "2000-12-31")
    rows = [[f"{d:%d-%b}", *(day(y, d.month, d.day) for y in YEARS)] for d in days]
    assert read(text([["Day", *YEARS], *rows])) == DAILY
