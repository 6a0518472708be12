"""One small record, written in the ways that agencies and people write them."""

import pandas as pd
import pytest

DAILY = {"2020-01-30": 1.5, "2020-01-31": 12.0, "2020-02-01": 3.25}
BODY = "2020-01-30,1.5\n2020-01-31,12\n2020-02-01,3.25\n"
PLAIN = "date,flow\n" + BODY

DAILY_FILES = {
    "plain": PLAIN,
    "no header": BODY,
    "windows": PLAIN.replace("\n", "\r\n"),
    "old mac": PLAIN.replace("\n", "\r"),
    "tabs": PLAIN.replace(",", "\t"),
    "bars": PLAIN.replace(",", " | "),
    "spaces": PLAIN.replace(",", " "),
    "semicolons": PLAIN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": PLAIN.replace(",", " ").replace(".", ","),
    "separator line": "sep=;\n" + PLAIN.replace(",", ";"),
    "title": 'Flow at Mill "Bridge, 2020\n\nPrinted:,2021-05-05\nArea,12.5\n\n' + PLAIN,
    "period in the title": "From,2020-01-30,to,2020-02-01\nid,date,flow,by\n"
    + "".join(f"A,{k},{v},JK\n" for k, v in DAILY.items()),
    "dated title": "2021-05-05,printed\n" + PLAIN,
    "comments": "# 2019-01-01,5\n" + PLAIN.replace("12\n", "12\n# gauge moved, 2020\n\n"),
    "a great many comments": "# remark\n" * 3000 + PLAIN + "# remark, 1\n" * 3000,
    "note under header": "date,flow\nProvisional data\n" + BODY,
    "units row": "date,flow\nyyyy-mm-dd,m3/s\n" + BODY,
    "totals": PLAIN + "Total,16.75\nMean,5.58\n\nSource: office, 2021\n,\n",
    "total first": "date,flow\nTotal,16.75\n" + BODY,
    "repeated header": PLAIN.replace("12\n", "12\ndate,flow\n"),
    "broken header cell": 'date,"flow\n(m3/s)"\n' + BODY,
    "newest first": "date,flow\n2020-02-01,3.25\n2020-01-31,12\n2020-01-30,1.5\n",
    "value first": "flow,date\n1.5,2020-01-30\n12,2020-01-31\n3.25,2020-02-01\n",
    "station number as name": "date,1901\n" + BODY,
    "ditto marks": 'date,flow,by\n2020-01-30,1.5,"\n2020-01-31,12,"\n2020-02-01,3.25,JK\n',
    "R": '"date" "flow"\n"1" 2020-01-30 1.5\n"2" 2020-01-31 12\n"3" 2020-02-01 3.25\n',
    "markdown": "| date | flow |\n|---|---|\n"
    + "".join(f"| {k} | {v} |\n" for k, v in DAILY.items()),
    "parts": "Day,Month,Year,Flow\n30,Jan,2020,1.5\n31,Jan,2020,12\n1,Feb,2020,3.25\n",
    "parts written once": "Year,Month,Day,Flow\n2020,1,30,1.5\n,,31,12\n,2,1,3.25\n",
    "korean parts": "년,월,일,강수량\n2020년,1월,30일,1.5\n"
    "2020년,1월,31일,12\n2020년,2월,1일,3.25\n",
    "unnamed parts": "2020 1 29 NA\n2020 1 30 1.5\n2020 1 31 12\n2020 2 1 3.25\n",
    "worded dates and spaces": "Date         Flow\n29 Jan 2020    NA\n30 Jan 2020   1.5\n"
    "31 Jan 2020    12\n01 Feb 2020  3.25\n",
    "day of year": "-BEGIN HEADER-\nPoint data\n-END HEADER-\nYEAR,DOY,P\n"
    "2020,30,1.5\n2020,31,12\n2020,32,3.25\n",
    "australian": "Product code,Bureau station number,Year,Month,Day,Rainfall amount (millimetres),"
    "Period over which rainfall was measured (days),Quality\n"
    "ID9,070001,2020,01,30,1.5,1,Y\nID9,070001,2020,01,31,12,2,N\nID9,070001,2020,02,01,3.25,,Y\n",
    "german": "STATIONS_ID;MESS_DATUM;QN_6;  RS;eor\n  44;20200130;  3;  1.5;eor\n"
    "  44;20200131;  9; 12.0;eor\n  44;20200201;  9; 3.25;eor\n  44;20200202;  9; -999;eor\n",
    "dutch": "# RH = neerslag (in 0.1 mm)\n# STN,YYYYMMDD,   RH\n#\n"
    "  260,20200130,  1.5\n  260,20200131,   12\n  260,20200201, 3.25\n",
    "european": "FILE FORMAT (MISSING VALUE CODE IS -9999):\n\n15-22 DATE : Date YYYYMMDD\n\n"
    "STAID, SOUID,    DATE,   RR, Q_RR\n 7,101,20200130, 1.5, 0\n 7,101,20200131, 12, 1\n"
    " 7,102,20200201, 3.25, 0\n 7,102,20200202,-9999, 9\n",
    "french": "Code station;Date (TU);Débit (en m³/s);Statut;Qualification\n"
    "H1;30/01/2020;1,5;16;20\nH1;31/01/2020;12;12;20\nH1;01/02/2020;3,25;16;16\n",
    "logger": '"TOA5","Weir","CR1000","1234"\n"TIMESTAMP","RECORD","Level"\n"TS","RN","m"\n'
    '"","","Avg"\n'
    + "".join(f'"{k} 00:00:00",{n},{v}\n' for n, (k, v) in enumerate(DAILY.items())),
    "web page": "<html><table><tr><th colspan=2>Flow</th><tr><th>date<th>flow"
    + "".join(f"<tr><td>{k}</td><td><b>{v}</b>&nbsp;</td></tr>" for k, v in DAILY.items()),
    "dates across": "site,2020-01-30,2020-01-31,2020-02-01\nMill,1.5,12,3.25\n",
}


@pytest.mark.parametrize("name", DAILY_FILES)
def test_a_daily_record_reads_the_same_however_it_is_saved(read, name):
    assert read(DAILY_FILES[name]) == DAILY


ANNUAL_FILES = [
    "year,rain\n1990,1800\n1991,1950\n1992,2010\n",
    "rain,year\n1800,1990\n1950,1991\n2010,1992\n",
    "1990 1800\n1991 1950\n1992 2010\n",
    "1990.0,1800\n1991.0,1950\n1992.0,2010\n",
    "Water Year,mm\n1990,1800\n1991,1950\n1992*,2010\n1961-1990,1700\n",
    "Season,rain\n1990-91,1800\n1991-92,1950\n1992-93,2010\n",
    "연도,강수량\n1990년,1800\n1991년,1950\n1992년,2010\n평균,1920\n",
    "Rain 1990 to 1992\nVuosi Sade\n1992 2010\n1991 1950\n1990 1800\n",
    "station,year,rain\n2001,1990,1800\n2001,1991,1950\n2001,1992,2010\n",
    "Country,1990,1991,1992,Mean\nPeru,1800,1950,2010,1920\n",
]


@pytest.mark.parametrize("content", ANNUAL_FILES)
def test_an_annual_record_has_whole_years(series, content):
    record = series(content)
    assert record.to_dict() == {1990: 1800, 1991: 1950, 1992: 2010}
    assert (record.index.name, record.index.dtype, record.dtype) == ("year", "int64", "float64")


@pytest.mark.parametrize("freq", ["h", "D", "MS", "ME", "YS"])
@pytest.mark.parametrize("style", ["series", "unnamed", "numbered", "text"])
def test_what_pandas_writes_comes_back(series, freq, style):
    index = pd.date_range("1999-11-01", periods=40, freq=freq, name="when")
    x = pd.Series([n * 1.25 - 7 for n in range(40)], index, name="level")
    content = {
        "series": x.to_csv,
        "unnamed": x.rename(None).rename_axis(None).to_csv,
        "numbered": x.reset_index().to_csv,
        "text": x.reset_index().to_string,
    }[style]()
    assert series(content).to_dict() == x.to_dict()


def test_a_blank_in_aligned_text_stays_in_its_column(table):
    frame = table("year   rain   flow\n1990   10.5    1.5\n1991           2.5\n1992   30.5\n")
    assert frame["rain"].dropna().to_dict() == {1990: 10.5, 1992: 30.5}
    assert frame["flow"].dropna().to_dict() == {1990: 1.5, 1991: 2.5}


def test_group_names_tell_equal_names_apart(table):
    frame = table(",Mill,,Weir,\nyear,rain,flow,rain,flow\n1990,1,2,3,4\n1991,5,6,7,8\n")
    assert list(frame) == ["Mill rain", "Mill flow", "Weir rain", "Weir flow"]
    assert frame["Weir rain"].tolist() == [3, 7]


def test_key_and_value_lines_are_not_a_header(series):
    record = series("type,period,Day\ntype,units,m3/s\ndata,first,2020-01-30\n" + BODY)
    assert (record.name, record.attrs["units"], record.size) == ("value", "m3/s", 3)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PLAIN.replace("2020-01-30", "2O20-01-30"), "Line 2"),
        (PLAIN.replace("2020-01-31", "Friday"), "Line 3"),
        (PLAIN.replace("2020-01-31", ""), "Line 3"),
        (PLAIN.replace("2020-01-30", ""), "Line 2"),
        (PLAIN.replace("2020-02-01", "2020-02-0l"), "Line 4"),
        (PLAIN.replace("2020-02-01", "2020-02-30"), "Line 4"),
        (PLAIN.replace("1.5", "1,5"), "Line 2 has more cells"),
        (PLAIN + "\ndate,rain\n2020-02-02,7\n2020-02-03,8\n", "second table"),
        ("year a b\n1990 1.5 22\n1991 33\n1992 2 44\n", "Line 3"),
        (PLAIN.replace(",12", ";12"), "Line 3"),
        (PLAIN.replace(",1.5", " 1.5"), "Line 2"),
        ("year q\n1990 1.5\n1991 2.5 after the gauge was moved up the hill\n1992 3\n", "Line 3"),
        ("date,flow\n", "Found no table"),
        ("flow\n1.5\n2.5\n3.5\n", "Found no table"),
        ("rain,flow\n1.5,3\n2.5,7\n3.5,2\n", "Found no table"),
        ("rain,flow\n1800,3\n1650,7\n1990,2\n1700,5\n", "Found no table"),
        ("date,sky\n2020-01-30,grey\n2020-01-31,blue\n", "no column of numbers"),
    ],
)
def test_no_row_is_dropped_or_shifted_quietly(refusal, content, cause):
    assert cause in refusal(content)


def test_a_row_of_column_widths_is_not_data(read):
    head = "# Survey\nagency_cd\tsite_no\tdatetime\t1_00060\t1_00060_cd\n5s\t15s\t20d\t14n\t10s\n"
    assert read(head + "".join(f"X\t0123\t{k}\t{v}\tA\n" for k, v in DAILY.items())) == DAILY


def test_a_code_that_touches_its_neighbour(table):
    frame = table("year     a     b\n1990   1.5   2.5\n1991   3.5-999.9\n1992-999.9   4.5\n")
    assert frame.sum().tolist() == [5, 7]


def test_a_comma_after_the_hour_is_not_a_decimal_comma(read):
    assert read("time,q\n2020-01-30 01,15\n2020-01-30 02,16\n") == {
        "2020-01-30 01:00": 15, "2020-01-30 02:00": 16,
    }  # fmt: skip
