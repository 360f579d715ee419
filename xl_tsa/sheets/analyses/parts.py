"""Pieces that several sheets share."""

import math
from collections.abc import Sequence

from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source
from xl_tsa.sheets.describing.page import (
    USUAL_ALPHA,
    Chart,
    Fed,
    Item,
    Level,
    Name,
    Pen,
    Phrase,
    Plotted,
    Section,
    Trace,
)
from xl_tsa.stats.single_equations import bai_perron

LINES = (Pen.LINE, Pen.SECOND_LINE, Pen.THIRD_LINE, Pen.FOURTH_LINE, Pen.GUIDE)

MOST_LAGS = 100
LAGS = Input("lags", whole=(1, MOST_LAGS))
ALPHA = Input("alpha", 0.05)
TABULATED_ALPHA = Input("alpha", 0.05, options=(0.01, 0.05, 0.1))
TRANSFORM = Input("transform", "auto", options=("auto", "none", "log"))
HORIZON = Input("horizon", 12, whole=(1, 60))
HORIZON_ROOM = 61
_HISTORY_SHOWN = 100  # values before a forecast
_CORRELOGRAM_ROOM = 41  # for the lags that are chosen when none are given
PERIOD = Input("period", whole=(1, 366))
SYSTEM_LAGS = Input("system_lags", 2, whole=(1, 8), alias="lags")
MOST_BREAKS = Input("max_breaks", bai_perron.MOST_BREAKS, whole=(1, bai_perron.MOST_BREAKS))
SEED = Input("seed", 1, whole=(0, 2**31 - 1))

SUMMARY = Block(Call("SeriesSummary", Source.SERIES, Source.TIMES), room=3)
SERIES_NAME = SUMMARY.cell("series")

DIAGNOSIS = Block(Call("Diagnosis", Source.SERIES, PERIOD, TRANSFORM, Source.TIMES), room=7)
ANALYSED_NAME, SEASON = DIAGNOSIS.cell("answer", "analysed"), DIAGNOSIS.cell("answer", "period")
FOUND_SEASON = Block(Call("SeasonalPeriod", Source.SERIES, PERIOD, Source.TIMES), room=2)
RAW_SEASON = FOUND_SEASON.cell("period")
ANALYSED = Call("Transformed", Source.SERIES, TRANSFORM)


LOGS = Input("logs", "auto", options=("auto", "none", "positive", "log"), alias="transform")
_LOG_CHOICE = Block(Call("ChosenLogs", Source.ALL, LOGS), room=2)
CHOSEN_LOGS = _LOG_CHOICE.cell("transform")
ALL, FIRST, OTHERS = (
    Call("TransformedSeries", source, CHOSEN_LOGS) for source in (Source.ALL, Source.SERIES, Source.OTHERS)
)
DUMMIES = Input("dummies", "auto", options=("auto", "none"))
SEASONAL = Input("seasonal_dummies", "auto", options=("auto", "yes", "no"), alias="seasonal")
SEASONS = Block(Call("SeasonalDummies", ALL, SEASONAL, Source.TIMES), room=2)
SEASONS_IN_ROOM = 11  # the dummies of months, in each equation
OUTSIDE = {"seasonal": SEASONS.cell("period"), "fixed": DUMMIES}

_ANGLES = [math.radians(degrees) for degrees in range(0, 361, 5)]
_CIRCLE = Trace(
    tuple(round(math.cos(a), 6) for a in _ANGLES), tuple(round(math.sin(a), 6) for a in _ANGLES), Pen.GUIDE
)


def over_time(
    series: object,
    pen: Pen = Pen.LINE,
    legend: Name | None = None,
    last: int | None = None,
    column: int | None = None,
) -> Trace:
    """A series on the rows of the data, or a simulated one."""
    is_simulated = isinstance(series, Call) and not series.reads_data
    placing = {} if is_simulated else {"times": Source.TIMES, "axis": Source.AXIS}
    points = Call("ChartPoints", series, last=last, column=column, **placing)
    room = last and last + 1
    return Trace(Fed(points, "time", room), Fed(points, "value", room), pen, legend)


def dated(table: Block, column: str, pen: Pen = Pen.LINE, legend: Name | None = None) -> Trace:
    """A column of a table that has its own positions in time."""
    return Trace(Plotted(table, "position", is_time=True), Plotted(table, column), pen, legend)


def residual_chart(residuals: Call, title: str = "residuals") -> Chart:
    return Chart(title, "time", "e_of_t", [over_time(residuals)], "time")


def interval(alpha: Input | float = USUAL_ALPHA) -> Phrase:
    return Phrase("interval_at", {"level": Level(alpha)})


def bounds(alpha: Input | float = USUAL_ALPHA) -> Phrase:
    return Phrase("bounds_at", {"level": Level(alpha)})


def fan(x: Plotted, alpha: Input | float = USUAL_ALPHA) -> Trace:
    """The interval of the table that `x` is from."""
    return Trace(x, Plotted(x.block, "lower"), Pen.FAN, interval(alpha), Plotted(x.block, "upper"))


def fan_chart(forecasts: Block, *inner: Trace, name: Pick = SERIES_NAME) -> Chart:
    traces = [
        fan(Plotted(forecasts, "position", is_time=True), ALPHA),
        *inner,
        over_time(Source.SERIES, legend="observed", last=_HISTORY_SHOWN),
        dated(forecasts, "forecast", Pen.FORECAST, "forecast"),
    ]
    return Chart("forecast", "time", name, traces, "time")


def in_rows(charts: Sequence[Chart]) -> list[Sequence[Item]]:
    across = 2 if len(charts) == 4 else 3
    return [charts[first : first + across] for first in range(0, len(charts), across)]


def one_series(section: str = "series") -> Section:
    """The series as it is analysed, and its diagnosis."""
    history = Chart("modelled_chart", "time", ANALYSED_NAME, [over_time(ANALYSED)], "time")
    return Section(section, [[SUMMARY], [TRANSFORM, PERIOD], [DIAGNOSIS, history]])


def raw_series() -> Section:
    """For a sheet that works in the data's own units."""
    return Section("series", [[SUMMARY], [PERIOD], [FOUND_SEASON]])


def several_series(count: int, section: str) -> tuple[list[Pick], Section]:
    """The cells that name the series as they are analysed, and a section that describes and draws them."""
    summary = Block(Call("SeriesSummary", ALL, Source.TIMES), count + 1)
    diagnoses = Block(Call("Diagnoses", Source.ALL, CHOSEN_LOGS, Source.TIMES), count + 2, series=count)
    names = [summary.cell("series", row) for row in range(1, count + 1)]
    charts = [
        Chart(name, "time", "level", [over_time(ALL, column=at)], "time") for at, name in enumerate(names, 1)
    ]
    return names, Section(section, [[LOGS], [_LOG_CHOICE], [diagnoses], [summary], *in_rows(charts)])


def break_tables(coefficients: int, *arguments: object) -> tuple[Block, Block]:
    """The regimes, and the criteria by which their number is chosen."""
    most_regimes = bai_perron.MOST_BREAKS + 1
    return (
        Block(Call("Breaks", *arguments), 1 + most_regimes * coefficients, quiet=("labels",)),
        Block(Call("BreakCriteria", *arguments), 1 + most_regimes),
    )


def restrictions(y: Call, x: Call, **model: object) -> tuple[tuple[Pick, ...], Section]:
    """The sentences for the findings, and the section."""
    typed, said = Input("restrictions", accumulates=True), ("hypothesis", "verdict", "caution")
    test = Block(Call("WaldTest", y, x, typed, **model), 5)
    return tuple(map(test.note, said)), Section("wald", [[typed], [test]], asked_by=typed)


def description(count: int) -> Section:
    described = Block(Call("Describe", ALL), 11, series=count)
    correlations = Block(Call("CorrelationMatrix", ALL), count + 1, "correlation_matrix", series=count)
    return Section("description", [[described], [correlations]])


def unit_root_table(count: int, alpha: Input | None = None) -> list[list[Item]]:
    """A section's lines."""
    test = Input("unit_root_test", "adf", options=("adf", "pp"), alias="test")
    return [[test], [Block(Call("UnitRootTable", ALL, test, alpha), 2 * count + 1)]]


def process_inputs(ar: tuple[float, ...], terms: int) -> tuple[Input, Input, Input, Input]:
    return (
        Input("ar", ar, cells=terms),
        Input("ma", (0,), cells=terms),
        Input("constant", 0),
        Input("variance", 1),
    )


def trace(block: Block, x: str, y: str, pen: Pen, legend: Name | None = None) -> Trace:
    return Trace(Plotted(block, x), Plotted(block, y), pen, legend)


def correlation_chart(
    title: str,
    table: Block | Call,
    column: str,
    season: Pick | None = None,
    alpha: Input | float = USUAL_ALPHA,
) -> Chart:
    """Of a table on the sheet, or of a call that is made for the chart alone."""

    def points(name: str) -> Plotted | Fed:
        return Plotted(table, name) if isinstance(table, Block) else Fed(table, name, _CORRELOGRAM_ROOM)

    traces = [
        Trace(points("lag"), points(column), Pen.BARS),
        Trace(points("lag"), points("lower"), Pen.BAND, bounds(alpha)),
        Trace(points("lag"), points("upper"), Pen.BAND),
    ]
    return Chart(title, "lag", "correlation", traces, "correlation", season)


def cv_chart(cv: Block) -> Chart:
    lowest = Trace(
        Plotted(cv, "order_d"), Plotted(cv, "cv", where_marked="chosen"), Pen.RINGS, "chosen_order"
    )
    return Chart(
        "cv_chart", "order_axis", "cv_axis", [trace(cv, "order_d", "cv", Pen.MARKED_LINE), lowest], "steps"
    )


def fitted_roots(ar: Call, ma: Call, most: int) -> Chart:
    """A fitted model's inverse roots are never outside the circle, so the axes are fixed."""
    dots = [
        Trace(Fed(call, "g_real", most + 1), Fed(call, "g_imaginary", most + 1), pen, legend)
        for call, pen, legend in ((ar, Pen.DOTS, "ar_part"), (ma, Pen.RINGS, "ma_part"))
    ]
    return Chart("unit_circle", "real_axis", "imaginary_axis", [_CIRCLE, *dots], "unit_square")


def unit_circle(*roots: tuple[Block, Pen, str | None]) -> Chart:
    traces = [_CIRCLE, Trace((-1.1, 1.1), (-1.1, 1.1), Pen.INVISIBLE)]
    for block, pen, legend in roots:
        real = Plotted(block, "g_real", zero_for_none=True)
        traces.append(Trace(real, Plotted(block, "g_imaginary"), pen, legend))
        # Unseen points on the diagonal make both axes stretch alike for a root far outside.
        for negated in (False, True):
            reach = Plotted(block, "g_modulus", negated=negated, zero_for_none=True)
            traces.append(Trace(reach, reach, Pen.INVISIBLE))
    return Chart("unit_circle", "real_axis", "imaginary_axis", traces, "square")
