"""ARIMAX against R's arima, and the regressors that come from the calendar."""

import datetime

import numpy as np
import pandas as pd
import pytest

from tests.reference import stored
from tests.reference.further_methods import AHEAD, arimax_cases
from tests.tables import as_column, bare, column, labelled, notes, refusal
from xl_tsa import udfs

MONTHS = [f"{2022 + at // 12}M{at % 12 + 1:02}" for at in range(36)]


@pytest.mark.parametrize("name", arimax_cases())
def test_against_r(name):
    case, expected = arimax_cases()[name], stored("further_methods")["arimax"][name]
    rows = udfs.ARIMAX(case["y"], case["x"], case["model"])
    estimates = [row for row in rows[1:] if row[2] != ""]
    in_rs_order = sorted(estimates, key=lambda row: row[0][0] not in "φθΦΘ")
    values, errors = np.array([row[1:3] for row in in_rs_order]).T
    assert (values - expected["coefficients"]) / errors == pytest.approx(0, abs=0.005)
    assert errors == pytest.approx(expected["errors"], rel=0.01)
    assert labelled(rows, "Log likelihood") == pytest.approx(expected["log_likelihood"], abs=0.002)
    assert labelled(rows, "AIC") == pytest.approx(expected["aic"], abs=0.004)
    ahead = udfs.ARIMAXForecast(case["y"], case["x"], case["model"], AHEAD)
    errors = np.array(column(ahead, "Std. error"))
    assert (np.array(column(ahead, "Forecast")) - expected["forecasts"]) / errors == pytest.approx(
        0, abs=0.005
    )
    assert errors == pytest.approx(expected["forecast_errors"], rel=0.002)


def drawn(n=40):
    noise, x = np.random.RandomState(0).standard_normal((2, n))
    return 5 + 2 * x + noise, x


def test_with_white_errors_it_is_least_squares_in_any_units():
    y, x = drawn()
    for unit in (1, 1e9):
        rows = udfs.ARIMAX(y, unit * x, "0,0,0")
        assert [rows[2][1] * unit, rows[1][1]] == pytest.approx(np.polyfit(x, y, 1))
    assert udfs.ARIMAX(y, x, "0,0,0", False)[1][:2] == ["x", pytest.approx(x @ y / (x @ x))]


def test_the_equations_put_the_constant_where_it_belongs():
    y, x = drawn()
    (slope, constant), (on_changes, drift) = np.polyfit(x, y, 1), np.polyfit(np.diff(x), np.diff(y), 1)
    assert notes(udfs.ARIMAX(y, x, "0,0,0")) == [
        f"y(t) = {constant:.4g} + {slope:.4g}·x(t) + u(t)",
        "u(t) = e(t)",
    ]
    levels, errors = notes(udfs.ARIMAX(y, x, "(0,1,0) drift"))
    assert levels == f"y(t) = {on_changes:.4g}·x(t) + u(t)"
    assert errors == f"w(t) = {drift:.4g} + e(t),   w(t) = (1 − B)·u(t)".replace("-", "−")


def test_the_future_of_x_is_read_in_any_layout():
    y, x = drawn()
    expected = np.polyval(np.polyfit(x[:37], y[:37], 1), x[37:])
    dates = pd.period_range("2000Q1", periods=40, freq="Q")
    for cells in (
        (y[:37], x),
        (as_column(["y", *y[:37], None, None, None]), as_column(["x", *x])),
        (as_column(["y", *y[:37]]), as_column(["x", *x])),
        (pd.Series(y, dates, name="y")[:37], pd.DataFrame({"x": x}, dates)),
        (pd.Series(y, dates)[:37], pd.Series([9, *x], dates.insert(0, dates[0] - 1))),
    ):
        assert column(udfs.ARIMAXForecast(*cells, "0,0,0", 3), "Forecast") == pytest.approx(expected)


def test_refusals():
    y, x = drawn()
    assert "future values, and some are missing" in refusal(udfs.ARIMAXForecast(y[:38], x, "AR(1)", 3))
    assert "same height" in refusal(udfs.ARIMAX(y, x[:30], "AR(1)"))
    for rows_out in ((["y", *y[:30]], x), (y, ["", *x]), (["y", *y[1:]], x), (y[:30], ["x", *x])):
        assert "on the same row" in refusal(udfs.ARIMAX(*map(as_column, rows_out), "AR(1)"))
    assert labelled(udfs.ARIMAX(as_column(y), as_column(["", *x[1:]]), "AR(1)"), "Observations") == 39
    assert "needs 7" in refusal(udfs.ARIMAX(y[:6], x[:6], "AR(1)"))
    assert labelled(udfs.ARIMAX(y[:7], x[:7], "AR(1)"), "Observations") == 7
    assert "no longer varies" in refusal(udfs.ARIMAX(y, np.arange(40), "(0,1,1) drift"), "#NUM!")
    assert labelled(udfs.ARIMAX(y, np.arange(40), "0,1,0"), "x") == pytest.approx(np.diff(y).mean())
    assert "no longer varies" in refusal(udfs.ARIMAX(y, np.arange(40) % 4, "(0,0,0)(0,1,1)4"), "#NUM!")
    assert "is constant" in refusal(udfs.ARIMAX(y, np.ones(40), "AR(1)"), "#NUM!")
    assert '"x2" repeats "x1"' in refusal(udfs.ARIMAX(y, np.column_stack([x, 2 * x]), "AR(1)"), "#NUM!")
    assert "limit" in refusal(udfs.ARIMAX(y, np.random.RandomState(0).rand(40, 21), "AR(1)"))


def test_the_three_kinds_of_event():
    years = as_column(["year", 2001, 2002, 2003, 2004])
    for kind, values in {"step": [0, 0, 1, 1, 1], "pulse": [0, 0, 1, 0, 0], "ramp": [0, 0, 1, 2, 3]}.items():
        assert udfs.Event(years, 2003, kind, 1) == as_column(["", *values])


DAYS = [day.date() for day in pd.bdate_range("2024-03-04", periods=15)]


@pytest.mark.parametrize(
    ("times", "first", "place"),
    [
        *((MONTHS, date, 15) for date in ("2023M04", "2023-04", "avril 2023", "2023Q2", "٢٠٢٣-٠٤", 202304)),
        *((MONTHS, date, 15) for date in (datetime.date(2023, 4, 20), 45017.0, "20/04/2023", "1444-09-20")),
        (MONTHS, 2023, 12),
        (MONTHS, "2022M01", 0),
        (MONTHS, "2024-12-31", 35),
        (["2001Q1", "2001Q2", "2001Q3"], "2001M05", 1),
        ([[2001, 3], [None, 4], [2002, 1]], "T4 2001", 1),
        (["1440M08", "1440M09", "1440M10"], "رمضان 1440", 1),
        (DAYS, "2024-03-09", 5),  # a Saturday
        (DAYS, "2024-03-08 15:30", 4),
        ([1, 2, 3, 4], 3, 2),
        (MONTHS, "2022:3", 2),
        (MONTHS, pd.Period("2022-03"), 2),
        (["2001Q1", "2001Q2", "2001Q3"], "2001:03", 2),
        (["2001-3", "2001-4", "2002-1", "2002-2", "2002-3"], "2002Q2", 3),
        (["1445M08", "1445M09", "1445M10"], "2024-03-15", 1),
        (["2024-03-01", "2024-03-08", "2024-03-15"], "2024-03-14", 1),
        (["2024-03-01", "2024-03-08", "2024-03-15"], "2024-03-21", 2),
    ],
)
def test_an_event_is_placed_however_its_date_is_written(times, first, place):
    assert bare(udfs.Event(times, first, "pulse")).index(1) == place


@pytest.mark.parametrize(
    ("times", "first", "cause"),
    [
        (MONTHS, "2021M12", "outside the sample, which runs from 2022M01 to 2024M12"),
        (MONTHS, 2025, "at 2025 is outside"),
        (MONTHS, 45700.0, "at 2025-02-12 is outside"),
        (DAYS, "2024-03-23", "outside the sample"),
        (MONTHS, "the crisis", "not a date"),
        (MONTHS, 2023.5, "not a date"),
        (MONTHS, 12, "not a date"),
        (MONTHS, "03/04/2023", "day or the month first"),
        ([1, 2, 3], "2023M04", "a number from 1 to 3"),
        (["a", "b", "c"], 2, "not recognised"),
        (MONTHS[::-1], 2023, "oldest"),
    ],
)
def test_an_event_that_cannot_be_placed(times, first, cause):
    assert cause in refusal(udfs.Event(times, first))


def test_ramadan_as_saudi_arabia_dated_it():
    """2 April to 1 May 2022, 23 March to 20 April 2023, 11 March to 9 April 2024, 1 to 29 March 2025."""
    expected = np.zeros(39)
    expected[[3, 4, 14, 15, 26, 27, 38]] = 29 / 30, 1 / 31, 9 / 31, 20 / 30, 21 / 31, 9 / 30, 29 / 31
    assert bare(udfs.RamadanShare(MONTHS, 3)) == pytest.approx(expected)
    assert bare(udfs.RamadanShare(["2024Q1", "2024Q2", "2024Q3"])) == pytest.approx([21 / 91, 9 / 91, 0])
    assert bare(udfs.RamadanShare([2023, 2024])) == pytest.approx([29 / 365, 30 / 366])
    assert bare(udfs.RamadanShare(DAYS)) == [0] * 5 + [1] * 10
    weeks = [datetime.date(2024, 2, 29) + datetime.timedelta(7 * week) for week in range(7)]
    assert bare(udfs.RamadanShare(weeks)) == pytest.approx([0, 3 / 7, 1, 1, 1, 6 / 7, 0])
    assert bare(udfs.RamadanShare(["1445M08", "1445M09", "1445M10"])) == [0, 1, 0]


def test_ramadan_needs_dates_that_the_calendar_covers():
    assert "dated observations" in refusal(udfs.RamadanShare([1, 2, 3]))
    for times in (["1924M07", "1924M08"], ["2077M10", "2077M11"], ["1342M11", "1342M12"]):
        assert "tabulated only from 1924M08 to 2077M09" in refusal(udfs.RamadanShare(times))
    assert len(udfs.RamadanShare(["1924M08", "1924M09"]) + udfs.RamadanShare(["2077M08", "2077M09"])) == 4
