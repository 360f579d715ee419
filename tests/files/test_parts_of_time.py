"""A column whose heading names a part of time is joined to the dates only where it is one."""

import datetime
import random

import pytest

from xl_tsa.errors import BadInput
from xl_tsa.files.reader import read_file

N = 24
YEARS = list(range(1950, 1950 + N))
DAYS = [datetime.date(2021, 12, 20) + datetime.timedelta(t) for t in range(N)]
MONTHS = [f"{2015 + t // 12}M{t % 12 + 1:02}" for t in range(N)]
QUARTERS = [f"{2015 + t // 4}Q{t % 4 + 1}" for t in range(N)]
SALES = [100.5 + t * t % 17 for t in range(N)]
TREND, AMOUNTS = list(range(1, N + 1)), random.Random(1).choices(range(1, 25), k=N)


def split(moments, *units):
    return {unit: [getattr(moment, unit) for moment in moments] for unit in units}


def year_and(part, labels):
    return {"year": [label[:4] for label in labels], part: [int(label[5:]) for label in labels]}


CALENDARS = {
    "years": ({"year": YEARS}, YEARS),
    "years with one month": ({"year": YEARS, "month": [12] * N}, YEARS),
    "years with one day": ({"year": YEARS, "month": [12] * N, "day": [31] * N}, YEARS),
    "quarters": ({"obs": QUARTERS}, QUARTERS),
    "year and quarter": (year_and("quarter", QUARTERS), QUARTERS),
    "months": ({"date": MONTHS}, MONTHS),
    "months as numbers": ({"date": [label.replace("M", "") for label in MONTHS]}, MONTHS),
    "year and month": (year_and("month", MONTHS), MONTHS),
    "days": ({"date": DAYS}, DAYS),
    "year, month and day": (split(DAYS, "year", "month", "day"), DAYS),
    "year and day": ({**split(DAYS, "year"), "doy": [day.timetuple().tm_yday for day in DAYS]}, DAYS),
}


@pytest.fixture
def read(tmp_path):
    def read(columns, **options):
        rows = [columns, *zip(*columns.values(), strict=True)]
        (tmp_path / "data.csv").write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
        return read_file(tmp_path / "data.csv", **options)

    return read


def times(file, name="sales"):
    return file.select([name]).times


@pytest.mark.parametrize("calendar", CALENDARS)
def test_a_trend_or_an_amount_is_not_joined_to_a_calendar(read, calendar):
    columns, expected = CALENDARS[calendar]
    for heading in ("TIME", "days", "mois", "ساعة"):
        for values in (TREND, AMOUNTS, [24] * N):
            assert times(read({**columns, heading: values, "sales": SALES})) == expected, (heading, values)


@pytest.mark.parametrize("calendar", ["years", "year and quarter", "year and month", "days"])
@pytest.mark.parametrize("heading", ["hours", "days"])
def test_nor_in_a_stacked_table(read, calendar, heading):
    columns, expected = CALENDARS[calendar]
    stacked = {name: cells * 2 for name, cells in columns.items()}
    stacked |= {"country": ["Oman"] * N + ["Mali"] * N, "sales": SALES * 2, heading: AMOUNTS + AMOUNTS[::-1]}
    assert times(read(stacked, where=[("country", "Mali")])) == expected


@pytest.mark.parametrize(
    ("heading", "values", "is_a_series"),
    [
        ("hours", AMOUNTS, True),
        ("days", AMOUNTS, True),
        ("mm", [10 * each for each in AMOUNTS], True),
        ("hour", AMOUNTS, False),
        ("hours", TREND, False),
        ("time", AMOUNTS, False),
    ],
)
def test_hours_worked_are_a_series(read, heading, values, is_a_series):
    file = read({"year": YEARS, heading: values, "sales": SALES})
    assert file.names == ([heading, "sales"] if is_a_series else ["sales"])
    assert list(file.select([heading]).series[heading]) == values


def test_a_trend_is_not_the_day_of_a_year_that_repeats(read):
    with pytest.raises(BadInput, match="year"):
        read({"year": sorted(YEARS[:4] * 12), "time": range(1, 49), "sales": SALES * 2})


def test_an_amount_near_2000_is_no_year_for_standing_beside_days(read):
    file = read({"output": [1500 + 37 * (t * t % 11) for t in range(N)], "days": AMOUNTS})
    assert (file.roles.time, file.names) == ((), ["output", "days"])


@pytest.mark.parametrize(("heading", "is_time"), [("firm", False), ("quarter", True), ("Q", True)])
def test_four_numbered_firms_are_not_quarters(read, heading, is_time):
    file = read({"year": YEARS[:6] * 4, heading: sorted([1, 2, 3, 4] * 6), "sales": SALES})
    assert (file.roles.time, file.roles.groups) == (((0, 1), ()) if is_time else ((0,), (1,)))


def test_fiscal_years_are_read_beside_hours(read):
    months = ["Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr", "May", "Jun"]
    years = ["2014/15"] * 12 + ["2015/16"] * 12
    found = times(read({"year": years, "month": months * 2, "sales": SALES, "hours": AMOUNTS}))
    assert (found[0], found[-1]) == ("2014M07", "2016M06")


def every(minutes, first=0):
    start = datetime.datetime(2021, 12, 31, 12)
    return [start + datetime.timedelta(minutes=first + minutes * t) for t in range(N)]


@pytest.mark.parametrize(
    "moments",
    [
        every(60),
        every(60, 30),
        every(90),
        every(15),
        [datetime.datetime(2021, 3, 1 + t // 3, (8, 12, 18)[t % 3]) for t in range(N)],
        [datetime.datetime(2021, 3, 1 + t // 4, 5 * (t % 4) + t * t % 5, t) for t in range(N)],
    ],
)
def test_a_time_of_day_is_joined(read, moments):
    clock, dates = split(moments, "hour", "minute"), {"date": [moment.date() for moment in moments]}
    for day in (dates, split(moments, "year", "month", "day")):
        assert times(read({**day, **clock, "sales": SALES})) == moments
    stacked = {name: cells * 2 for name, cells in (dates | clock).items()}
    stacked |= {"site": ["Oran"] * N + ["Sfax"] * N, "sales": SALES * 2}
    assert times(read(stacked, where=[("site", "Sfax")])) == moments


def test_minutes_that_make_the_steps_even_are_joined(read):
    moments = every(90)
    clock = {f"{unit}s": cells for unit, cells in split(moments, "hour", "minute").items()}
    assert times(read({"date": [moment.date() for moment in moments], **clock, "sales": SALES})) == moments


def test_hours_are_joined_beside_their_names_and_not_to_minutes_late(read):
    moments = [datetime.datetime(2021, 3, 1 + t // 3, (8, 12, 18)[t % 3]) for t in range(N)]
    dates = {"date": [moment.date() for moment in moments], "hours": [moment.hour for moment in moments]}
    assert times(read({**dates, "meal": ["first", "second", "third"] * 8, "sales": SALES})) == moments
    assert times(read({**dates, "minutes": AMOUNTS, "sales": SALES})) == moments
