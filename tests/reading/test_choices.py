"""Several columns, several stations."""

import pytest

WIDE = "year,Rain (mm),Rain max (mm),note\n2000,900,50,wet\n2001,800,60,\n"
STACKED = "site_no,name,year,q\n01,Mill,2000,1\n01,Mill,2001,2\n02,Weir,2000,3\n02,Weir,2001,4\n"


def test_several_columns_are_listed(refusal):
    for message in (refusal(WIDE), refusal(WIDE, "flow")):
        assert "column=" in message and '"Rain max (mm)"' in message


@pytest.mark.parametrize("name", ["Rain (mm)", "rain(mm)", "RAIN"])
def test_a_name_may_drop_its_case_and_units(series, name):
    assert series(WIDE, name).tolist() == [900, 800]


def test_a_table_has_every_measurement(table):
    assert table(WIDE).to_dict("list") == {"Rain (mm)": [900, 800], "Rain max (mm)": [50, 60]}


@pytest.mark.parametrize("name", ["Q", "T", "H", "min", "mm", "value", "data", "NO", "m"])
def test_short_names_can_be_measurements(series, table, name):
    assert series(f"year,{name}\n2000,3\n2001,9\n2002,4\n").tolist() == [3, 9, 4]
    assert list(table(f"year,{name},x\n2000,3.5,1\n2001,9,5\n2002,4,2\n")) == [name, "x"]


def test_a_dry_spell_is_not_taken_for_a_code(refusal):
    assert "column=" in refusal(
        "year,rain,wind\n" + "".join(f"{2000 + n},0,{n}\n" for n in range(20))
    )


def test_unnamed_columns_go_by_their_place(series, refusal):
    content = "2020-01-30,1.5,7\n2020-01-31,2.5,8\n"
    assert 'column="column 2"' in refusal(content)
    assert series(content, 3).tolist() == series(content, "column 3").tolist() == [7, 8]


def test_unnamed_annual_peaks_take_the_first_column_with_a_warning(series):
    days = [
        "26 Jan 1971",
        "27 Jan 1972",
        "06 Dec 1972",
        "27 Sep 1974",
        "22 Nov 1974",
        "01 Feb 1976",
    ]
    with pytest.warns(UserWarning, match='column="column 3"'):
        record = series(
            "[Values]\n" + "".join(f"{day}, 2{n}.5, .{n}\n" for n, day in enumerate(days))
        )
    assert record.iloc[-1] == 25.5


@pytest.mark.parametrize(
    "content",
    [
        STACKED,
        "station,year,q\nMill,2000,1\nMill,2001,2\nWeir,2002,3\nWeir,2003,4\n",
        "station,year,q\nMill,2000,1\n,2001,2\nWeir,2000,3\n,2001,4\n",
        "year,fluss,q\n2000,Mill,1\n2000,Weir,3\n2001,Mill,2\n2001,Weir,4\n",
        "site,2000,2001,2002\nMill,1,2,\nWeir,3,4,\n",
    ],
)
def test_stations_are_never_run_together(series, table, refusal, content):
    assert "station=" in refusal(content)
    assert series(content, station="weir").tolist() == [3, 4]
    assert table(content).sum().tolist() == [3, 7]


def test_a_station_by_its_number(series, refusal):
    assert series(STACKED, station=2).tolist() == [3, 4]
    assert '"01", "02"' in refusal(STACKED, station="Ford")


def test_stations_with_several_variables(table):
    content = "site,year,q,h\nA,2000,1,5\nA,2001,2,6\nB,2000,3,7\nB,2001,4,8\n"
    with pytest.raises(ValueError, match="station=.*column="):
        table(content)
    assert table(content, column="h").to_dict("list") == {"A": [5, 6], "B": [7, 8]}
    assert table(content, station="B").to_dict("list") == {"q": [3, 4], "h": [7, 8]}


def test_variables_named_in_cells(series):
    rows = [f"{s},{y},{v},{n}\n" for n, (s, v, y) in enumerate(
        (s, v, y) for s in "AB" for v in ("BOD", "COD") for y in (2000, 2001)
    )]  # fmt: skip
    assert series("site,year,test,result\n" + "".join(rows), "COD", station="B").tolist() == [6, 7]


@pytest.mark.parametrize("name", ["Gauge", "Elevation"])
def test_a_water_level_under_a_name_that_could_be_a_label(table, name):
    assert list(table(f"year,{name},flow\n2000,5.1,70\n2001,5.3,90\n2002,5.2,80\n")) == [
        name,
        "flow",
    ]


def test_a_station_respelled_is_one_station(series):
    assert series("site,year,q\nMill,2000,1\nMILL.,2001,2\nMill,2002,3\n").size == 3


def test_dry_blanks_leave_other_variables_alone(table):
    frame = table("year,rain,temp\n2000,5,9.5\n2001,,\n2002,3,8.5\n", blank_is_dry=True)
    assert frame.count().tolist() == [3, 2]
