"""Checking a regression: its residuals and its stability."""

from typing import Annotated, NamedTuple

from xl_tsa import limits
from xl_tsa.explain.conclusions.equation_checks import check_residuals, checks_in_words, stability_in_words
from xl_tsa.explain.equations import p_is
from xl_tsa.explain.regression_tables import Row
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.ardl.model import Levels, fit_levels
from xl_tsa.stats.single_equations import checks, stability
from xl_tsa.udf_base.arguments import Whole
from xl_tsa.udf_base.declare import worksheet_function
from xl_tsa.udf_base.equation_arguments import Case, Fixed, OptionalOrders, orders_for, variables_of
from xl_tsa.udf_base.frames import One, Several, align
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, RATIO, Look, columns
from xl_tsa.udf_base.tables import Table, yes_or_no
from xl_tsa.udf_base.time_axis import Times, timeline_for
from xl_tsa.udfs.bounds_test import GDP, INVESTMENT

_HIGH_INFLATION = 10  # the usual rule of thumb for a variance inflation factor


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    table=columns(
        test=LABEL, statistic=RATIO, freedom=COUNT, residual_freedom=COUNT, p_value=RATIO, passes=MARK
    ).noting("verdict", "short", "inflation"),
)
def RegressCheck(
    y: One,
    x: Several,
    orders: OptionalOrders = None,
    lags: Annotated[int, Whole(1, limits.ORDER)] = 2,
    fixed: Fixed = None,
    deterministic: Case = 3,
) -> Table:
    variables = variables_of(y, x, fixed, deterministic).variables
    levels = fit_levels(variables, orders_for(variables, orders))
    tests, is_full = found = check_residuals(levels, lags)
    rows: list[Row] = [
        (name, *test, yes_or_no(test.p_value >= SIGNIFICANCE)) if test else (name,)
        for name, _fault, test in tests
    ]
    inflation = checks.variance_inflation(levels.fit, levels.x)
    rows += [
        (Text("term.vif", name=name), value) for name, value in zip(levels.names, inflation, strict=True)
    ]
    short = None if is_full else Text("verdict.white_without_products")
    collinear = Text("verdict.inflation_with_lags" if any(levels.orders) else "verdict.inflation_high")
    return Table(
        rows,
        [
            checks_in_words(found),
            short if all(test for _name, _fault, test in tests) else Text("verdict.checks_left_blank"),
            collinear if inflation.max() > _HIGH_INFLATION else None,
        ],
    )


class Stability(NamedTuple):
    rows: list[Row]
    verdict: Text
    caution: Text | None


def stability_of(levels: Levels, times: Times, offset: int, end: int) -> Stability:
    """CUSUM and CUSUM of squares, for data that stand from row `offset` to row `end`."""
    rows, residuals = stability.recursive_residuals(levels.y, levels.x, levels.fit.require_errors().constant)
    paths = stability.cusums(residuals)
    labelled = timeline_for(times, offset, end - offset)
    line = labelled.timeline.taking([row + max(levels.orders) for row in rows])
    crossings = [None if path.first_crossing is None else line.label(path.first_crossing) for path in paths]
    figures = (part for path in paths for part in (path.values, path.lower, path.upper))
    return Stability(
        list(zip(line.labels(), *figures, line.positions, strict=True)),
        stability_in_words(crossings),
        labelled.fault or (Text("verdict.cusum_skipped") if rows[-1] - rows[0] >= len(rows) else None),
    )


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    table=columns(
        time=MARK,
        cusum=RATIO,
        lower=RATIO,
        upper=RATIO,
        cusum_of_squares=RATIO,
        squares_lower=RATIO,
        squares_upper=RATIO,
        position=Look.UNSEEN,
    ).noting("verdict", "skipped"),
)
def CUSUM(
    y: One,
    x: Several,
    orders: OptionalOrders = None,
    fixed: Fixed = None,
    deterministic: Case = 3,
    times: Times = None,
) -> Table:
    variables, offset = variables_of(y, x, fixed, deterministic)
    levels = fit_levels(variables, orders_for(variables, orders))
    rows, *notes = stability_of(levels, times, offset, max(y.end, x.end))
    return Table(rows, notes)


@worksheet_function(
    INVESTMENT,
    GDP,
    61,
    table=columns(f=RATIO, freedom=COUNT, residual_freedom=COUNT, p_value=RATIO).noting("verdict"),
)
def ChowTest(
    y: One, x: Several, first: Annotated[int | None, Whole(1, limits.LENGTH)] = None, times: Times = None
) -> Table:
    frame = align(y, x)
    rejection = "verdict.chow_break" if first else "verdict.chow_halves_differ"
    first = first or len(frame.values) // 2 + 1
    test = stability.chow(frame.values[:, 0], frame.values[:, 1:], frame.names[1:], first)
    time = timeline_for(times, frame.offset, max(y.end, x.end) - frame.offset).timeline.label(first - 1)
    key = rejection if test.p_value < SIGNIFICANCE else "verdict.chow_no_break"
    return Table([test], [Text(key, time=time, p=p_is(test.p_value))])
