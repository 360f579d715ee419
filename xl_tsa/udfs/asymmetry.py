"""The asymmetric ARDL."""

from dataclasses import replace
from typing import Annotated

import scipy

from xl_tsa import limits
from xl_tsa.explain.conclusions import asymmetry
from xl_tsa.explain.regression_tables import Row
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.ardl.asymmetry import multipliers
from xl_tsa.stats.ardl.model import Levels, Orders
from xl_tsa.stats.ardl.partial_sums import Pair, pairs_in
from xl_tsa.udf_base.arguments import Alpha, PlacedSeries, Whole
from xl_tsa.udf_base.asymmetric import Asymmetric, name_of, split_in_two, with_partial_sums
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.equation_arguments import Case, Fixed, OrdersText, variables_of
from xl_tsa.udf_base.frames import One, Range, Several, series_names
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, RATIO, VALUE, columns
from xl_tsa.udf_base.tables import Beside, Table, numbered, yes_or_no
from xl_tsa.udfs.bounds_test import GDP, INVESTMENT, fitted_levels


@worksheet_function(Sample("sales"))
def PartialSums(data: PlacedSeries) -> Beside:
    return Beside([(each.name, each.name_row, each.offset, each.values) for each in split_in_two(data)])


def _levels(y: Range, x: Range, orders: Orders, asked: tuple[object, ...], case: int, fixed: Fixed) -> Levels:
    named = [replace(each, name=name) for each, name in zip(x.columns, series_names(x), strict=True)]
    split = with_partial_sums(replace(x, columns=named), asked)
    return fitted_levels(variables_of(y, split, fixed, case).variables, orders)


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    1,
    table=columns(
        series=LABEL, part=LABEL, of_rises=VALUE, of_falls=VALUE, f=RATIO, p_value=RATIO, symmetric=MARK
    ).noting("long_run", "trend", "short_run", "marginal", "caution", "unasked"),
)
def AsymmetryTest(
    y: One,
    x: Several,
    orders: OrdersText,
    asymmetric: Asymmetric = (),
    deterministic: Case = 3,
    fixed: Fixed = None,
    alpha: Alpha = 0.05,
) -> Table:
    levels = _levels(y, x, orders, asymmetric, deterministic, fixed)
    if not pairs_in(levels.variables.data):
        return Table([], [*[None] * 5, Text("sheet.nothing_is_asymmetric")])
    found = asymmetry.conclude(levels, alpha)
    rows: list[Row] = [
        (
            each.name,
            Text(f"term.{part}"),
            rises,
            falls,
            test.f,
            test.p_value,
            yes_or_no(test.p_value >= alpha),
        )
        for each in found
        for part, (rises, falls, test) in (("long_run", each.long_run), ("short_run", each.short_run))
    ]
    notes = [
        asymmetry.short_run_in_words(found, alpha),
        asymmetry.short_run_doubt(found),
        asymmetry.caution_in_words(found),
        None,
    ]
    return Table(rows, [*asymmetry.long_run_in_words(found, alpha), *notes])


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    1,
    4,
    table=columns(
        step=COUNT, to_a_rise=VALUE, to_a_fall=VALUE, asymmetry=VALUE, lower=VALUE, upper=VALUE, series=LABEL
    ),
)
def DynamicMultipliers(
    y: One,
    x: Several,
    orders: OrdersText,
    asymmetric: Asymmetric = (),
    horizon: Annotated[int, Whole(1, limits.SYSTEM_HORIZON)] = 20,
    deterministic: Case = 3,
    fixed: Fixed = None,
) -> Table:
    levels, rows = _levels(y, x, orders, asymmetric, deterministic, fixed), []
    for pair in pairs_in(levels.variables.data) or [Pair(1, 1)]:
        path, name = multipliers(levels, pair, horizon), name_of(pair, levels.variables.names)
        margin = -scipy.special.stdtrit(levels.fit.freedom, SIGNIFICANCE / 2) * path.errors
        figures = path.rise, path.fall, path.difference, path.difference - margin, path.difference + margin
        rows += [(*row, name) for row in numbered(*figures, start=0)]
    return Table(rows)
