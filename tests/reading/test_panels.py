"""Tables side by side: no value may take its time from another table."""

import pytest

RAIN = {"1978": 16.5, "1979": 11.0, "1980": 17.0, "1981": 15.5, "1982": 12.5}
FOLDED = "1978,16.5,1981,15.5\n1979,11,1982,12.5\n1980,17,,\n"
PAIRS = "2001-01-01,1,2001-01-03,5\n2001-01-02,2,2001-01-04,6\n2001-01-03,3,2001-01-05,7\n"
PAIRS += ",,2001-01-06,8\n"
FIRST = {"2001-01-01": 1, "2001-01-02": 2, "2001-01-03": 3}
SECOND = {"2001-01-03": 5, "2001-01-04": 6, "2001-01-05": 7, "2001-01-06": 8}


@pytest.mark.parametrize(
    "content",
    [
        "Year,Rain,Year,Rain\n" + FOLDED,
        "Table 1. Rainfall\n\nYear,Rain,Year,Rain\n" + FOLDED,
        "연도\t강수량\t연도\t강수량\n" + FOLDED.replace(",", "\t"),
        FOLDED,
        "연 도,연평균강수량,연 도,연평균강수량\n" + FOLDED,
        "Year,mm,Year,mm\n" + FOLDED,
        "Year,Rain,,Year,Rain\n1978,16.5,,1981,15.5\n1979,11,,1982,12.5\n1980,17,,,\n",
        "Year Rain Year Rain\n1978 16.5 1981 15.5\n1979 11 1982 12.5\n1980 17 NA NA\n",
        "Year,Rain,Year,Rain\n1982,12.5,1979,11\n1981,15.5,1978,16.5\n1980,17,,\n",
        "Year,Rain,Year,Rain,Year,Rain\n1978,16.5,1980,17,1982,12.5\n1979,11,1981,15.5,,\n",
        "Year,Rain,Year,Rain\n1978,16.5,1979,11\n1980,17,1981,15.5\n1982,12.5,,\n",
        "Site,Year,Rain,Site,Year,Rain\nA,1978,16.5,A,1981,15.5\nA,1979,11,A,1982,12.5\nA,1980,17\n",
    ],
)
def test_a_folded_record_is_read_whole(read, content):
    assert read(content) == RAIN


@pytest.mark.parametrize(
    "header",
    [
        "Date,A,Date,B",
        "Date,A,Date.1,B",
        "date1,A,date2,B",
        "Date,A,Sample date,B",
        "Date A,A,Date B,B",
    ],
)
def test_each_gauge_keeps_its_own_dates(read, table, refusal, header):
    content = f"{header}\n{PAIRS}"
    assert read(content, "A") == FIRST
    assert read(content, "B") == SECOND
    assert 'column="A"' in refusal(content)
    both = table(content)
    assert both.loc["2001-01-03"].tolist() == [3, 5]
    assert both.count().tolist() == [3, 4]


def test_gauges_without_names_or_with_one_name(read):
    assert read(PAIRS, "column 4") == SECOND
    assert read("Date,Flow,Date,Flow\n" + PAIRS, "Flow (2)") == SECOND


def test_gauges_named_above_their_columns_are_not_joined(table):
    both = table("Mill,,Weir,\nYear,Rain,Year,Rain\n" + FOLDED)
    assert both.count().tolist() == [3, 2]
    assert both["Weir Rain"].dropna().to_dict() == {1981: 15.5, 1982: 12.5}


def test_values_may_come_before_their_dates(read):
    content = "A,Date,B,Date\n1,2001-01-01,5,2001-01-03\n2,2001-01-02,6,2001-01-04\n"
    assert read(content, "B") == {"2001-01-03": 5, "2001-01-04": 6}


def test_dates_of_extremes_do_not_start_a_table(read):
    content = (
        "Year,Max,Date,Min,Date\n2001,9,2001-03-01,1,2001-08-01\n2002,8,2002-04-01,2,2002-09-01\n"
    )
    assert list(read(content, "Min", time="Year").items()) == [("2001", 1), ("2002", 2)]


def test_a_table_cannot_mix_years_and_dates(read, table):
    content = "Date,A,Date,B\n2001,1,2001-01-03,5\n2002,2,2001-01-04,6\n"
    assert read(content, "A") == {"2001": 1, "2002": 2}
    with pytest.raises(ValueError, match="column="):
        table(content)


def test_a_time_of_entry_does_not_start_a_table(read):
    content = (
        "date,flow,timestamp,station id\n2001-01-01,1,2020-05-05,7\n2001-01-02,2,2020-05-06,7\n"
    )
    assert read(content) == {"2001-01-01": 1, "2001-01-02": 2}
