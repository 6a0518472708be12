import pandas as pd
import pytest


def csv(times, name="date"):
    return f"{name},flow\n" + "".join(f'"{t}",{n + 0.5}\n' for n, t in enumerate(times))


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y. %m. %d.", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y",
        "%d.%m.%Y", "%d-%b-%Y", "%d%b%Y", "%B %d, %Y", "%A, %d %B %Y", "%d-%b-%y", "%d/%m/%y",
        "%m/%d/%y", "%y/%m/%d", "%Y년 %m월 %d일", "%Y-%m-%d (%a)", "%Y-%m-%dT00:00:00.000Z",
    ],
)  # fmt: skip
def test_days(series, form):
    days = pd.date_range("1999-12-10", periods=60)
    assert list(series(csv(day.strftime(form) for day in days)).index) == list(days)


@pytest.mark.parametrize(
    "form",
    ["%Y-%m", "%Y%m", "%Y.%m", "%m/%Y", "%m.%Y", "%b %Y", "%b-%y", "%y-%b", "%b.%y", "%Y년 %m월",
     "%YM%m", "%d/%m/%Y", "%m/%d/%Y"],
)  # fmt: skip
def test_months_fall_on_the_first(series, form):
    months = pd.date_range("1958-03-01", periods=700, freq="MS")
    assert list(series(csv(month.strftime(form) for month in months)).index) == list(months)


@pytest.mark.parametrize(
    "form",
    ["%Y-%m-%d %H:%M", "%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%d%H:%M", "%Y-%m-%d %H", "%Y-%m-%d %H시",
     "%m/%d/%Y %I:%M:%S %p", "%d.%m.%Y %H:%M", "%Y-%m-%dT%H:%M:%S+09:00", "%Y%m%dT%H%M"],
)  # fmt: skip
def test_hours(series, form):
    hours = pd.date_range("2020-01-30", periods=60, freq="h")
    assert list(series(csv(hour.strftime(form) for hour in hours)).index) == list(hours)


@pytest.mark.parametrize(
    "content",
    [
        "time,q\n2020-12-31 23:00,1\n2020-12-31 24:00,2\n2021-01-01 01:00,3\n",
        "ymdh,q\n2020123123,1\n2020123124,2\n2021010101,3\n",
        "YYYYMMDD,HH,q\n20201231,23,1\n20201231,24,2\n20210101,1,3\n",
        "Date,Time,q\n2020-12-31,23:00,1\n,24:00,2\n2021-01-01,1:00,3\n",
        "Date,Time,q\n2020-12-31,2300,1\n2020-12-31,2400,2\n2021-01-01,100,3\n",
        "year,month,day,hour,minute,q\n2020,12,31,23,0,1\n2021,1,1,0,0,2\n2021,1,1,1,0,3\n",
        "time q\n2020-12-31 23:00 1\n2021-01-01 00:00 2\n2021-01-01 01:00 3\n",
        "일시,q\n2020-12-31 오후 11:00,1\n2021-01-01 오전 12:00,2\n2021-01-01 오전 1:00,3\n",
        "timestamp,q\n1609455600,1\n1609459200,2\n1609462800,3\n",
        "date,q\n44196.958333,1\n44197,2\n44197.041667,3\n",
    ],
)
def test_hours_across_midnight(read, content):
    assert read(content) == {"2020-12-31 23:00": 1, "2021-01-01": 2, "2021-01-01 01:00": 3}


@pytest.mark.parametrize(
    "content",
    [
        "time,q\n2020-11-01T01:30-04:00,1\n2020-11-01T01:00-05:00,2\n2020-11-01T01:30-05:00,3\n",
        "datetime\ttz_cd\tq\n20d\t6s\t14n\n2020-11-01 01:30\tEDT\t1\n"
        "2020-11-01 01:00\tEST\t2\n2020-11-01 01:30\tEST\t3\n",
    ],
)
def test_the_repeated_hour_of_autumn_keeps_both_values(read, content):
    assert read(content) == {"2020-11-01 00:30": 1, "2020-11-01 01:00": 2, "2020-11-01 01:30": 3}


def test_day_or_month_first_is_asked_and_not_guessed(read, refusal):
    content = csv(["01/02/2020", "02/02/2020", "03/02/2020"])
    assert 'date_order="dmy" or date_order="mdy"' in refusal(content)
    assert list(read(content, date_order="dmy"))[-1] == "2020-02-03"
    assert list(read(content, date_order="mdy"))[-1] == "2020-03-02"
    assert "date_order" in refusal(csv(["01/02/2020", "13/02/2020"]), date_order="mdy")
    assert "date_order" in refusal(content, date_order="european")


def test_dates_that_a_spreadsheet_half_swapped_are_refused(refusal):
    assert "two ways" in refusal(csv(["2020-11-01", "2020-12-01", "13/01/2020", "14/01/2020"]))


def test_days_without_a_year_are_not_taken_for_years(refusal):
    assert "no year" in refusal(csv(["09-Jan", "10-Jan", "11-Jan"]))


def test_october_survives_losing_its_zero(read):
    assert list(read(csv(["2020.09", "2020.1", "2020.11"])))[1] == "2020-10-01"


@pytest.mark.parametrize("offset", [0, 0.5])
def test_decimal_years(series, offset):
    record = series(csv((f"{1990 + (n + offset) / 12:.3f}" for n in range(30)), "year"))
    assert list(record.index) == list(pd.date_range("1990", periods=30, freq="MS"))


def test_seasons_take_their_middle_month(read):
    assert read("SEAS YR ANOM\nNDJ 1999 -1.5\nDJF 2000 -1.7\nJFM 2000 -1.4\n") == {
        "1999-12-01": -1.5, "2000-01-01": -1.7, "2000-02-01": -1.4,
    }  # fmt: skip


def test_annual_peaks_keep_their_dates(read):
    content = "water year,date,peak\n1913,1913-03-00,90\n1990,1990-01-20,50\n1991,1990-12-02,70\n"
    assert read(content) == {"1913-03-01": 90, "1990-01-20": 50, "1990-12-02": 70}
    assert read(content, time="water year") == {"1913": 90, "1990": 50, "1991": 70}


def test_the_date_of_a_maximum_is_not_the_time_of_a_total(read):
    content = "year,total,max,date of max\n1990,900,50,1990-07-21\n1991,800,60,1991-08-02\n"
    assert read(content, "total") == {"1990": 900, "1991": 800}
    assert read(content, "max", time="date of max") == {"1990-07-21": 50, "1991-08-02": 60}


def test_a_record_may_start_before_1677(series):
    assert series(csv(["1659-01", "1659-02"])).index[0].year == 1659


def test_repeated_times(read, refusal):
    content = "date,q\n2020-01-30,1\n2020-01-30,3\n2020-01-31,5\n"
    assert "lines 2 and 3" in refusal(content)
    assert read(content, repeats="mean") == {"2020-01-30": 2, "2020-01-31": 5}
    assert read(content, repeats="last") == {"2020-01-30": 3, "2020-01-31": 5}
    assert read(content.replace(",3", ",1")) == {"2020-01-30": 1, "2020-01-31": 5}


@pytest.mark.parametrize(
    "content",
    [
        "Year,Date,Peak\n1990,12-Mar,1\n1991,3-Apr,2\n1992,7-Jan,3\n",
        "Year,Month,Day,Peak\n1990,3,12,1\n1991,4,3,2\n1992,1,7,3\n",
        "Date,Peak\n1990 03 12,1\n1991 04 03,2\n1992 01 07,3\n",
    ],
)
def test_the_days_of_events(read, content):
    assert read(content) == {"1990-03-12": 1, "1991-04-03": 2, "1992-01-07": 3}


@pytest.mark.parametrize("names", ["year_nu,month_nu", "vuosi,kuukausi"])
def test_years_and_months_under_other_names(read, names):
    content = f"{names},q\n1990,11,5\n1990,12,6\n1991,1,7\n1991,2,8\n"
    assert list(read(content)) == ["1990-11-01", "1990-12-01", "1991-01-01", "1991-02-01"]


def test_a_yearly_total_among_months_is_not_a_decimal_year(refusal):
    assert "Line 2" in refusal(csv(["2020", "2020.01", "2020.02", "2020.03"]))


def test_two_digit_years_start_afresh_at_each_station(table):
    rows = [f"{s},{y % 100:02},1.5\n" for s in "AB" for y in range(1960, 2021)]
    frame = table("site,year,q\n" + "".join(rows))
    assert (frame.index[0], frame.shape) == (1960, (61, 2))


def test_counted_years_get_no_century(series):
    assert list(series(csv([1, 2, 3], "year")).index) == [1, 2, 3]


def test_a_sparse_column_of_years_is_not_the_time(read):
    content = (
        "peak_dt,peak,code,highest since\n1990-03-12,1,2,\n1991-04-03,2,3,1913\n1992-01-07,3,3,\n"
    )
    assert read(content, "peak") == {"1990-03-12": 1, "1991-04-03": 2, "1992-01-07": 3}


@pytest.mark.parametrize("form", ["{y}Q{q}", "{y}-Q{q}", "{y} q{q}", "Q{q} {y}", "Q{q}{y}"])
def test_a_quarter_is_dated_by_its_first_month(read, form):
    rows = [(2019, 4, 5), (2020, 1, 6), (2020, 2, 7)]
    content = "Quarter,Flow\n" + "".join(f"{form.format(y=y, q=q)},{v}\n" for y, q, v in rows)
    assert read(content) == {"2019-10-01": 5, "2020-01-01": 6, "2020-04-01": 7}


def test_there_is_no_fifth_quarter(refusal):
    assert "Line 4" in refusal("Quarter,Flow\n2020Q3,5\n2020Q4,6\n2020Q5,7\n")
