"""The arguments of a single equation: its lags, its fixed regressors, and how they line up with y and x."""

import re
from dataclasses import replace
from typing import Annotated, NamedTuple

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain
from xl_tsa.stats.ardl.model import Orders, Variables
from xl_tsa.stats.ardl.partial_sums import pairs_in
from xl_tsa.stats.series import is_dummy
from xl_tsa.udf_base.arguments import Choice, Whole
from xl_tsa.udf_base.cells import as_grid, describe, is_blank
from xl_tsa.udf_base.columns import filled_span, one_line
from xl_tsa.udf_base.frames import Range, align, read_several

_WRITTEN = re.compile(r"(?:ardl)? ?\(? ?(\d{1,9}(?: ?[,;] ?\d{1,9})+) ?\)?", re.ASCII)


def _orders(value: object, argument: str) -> Orders | None:
    line = one_line(value, argument)
    cells = line[slice(*filled_span(line))]
    if len(cells) == 1:
        # Where the decimal mark is a comma, Excel has made the number 2.1 of a typed 2,1.
        written = _WRITTEN.fullmatch(plain(cells[0]).lower()) if isinstance(cells[0], str) else None
        if not written:
            raise BadInput("problem.orders", found=describe(cells[0]))
        cells = [float(number) for number in re.findall(r"\d+", written[1])]
    if any(map(is_blank, cells)):
        raise BadInput("problem.orders", found=describe(None))
    return tuple(Whole(0, limits.ARDL_LAGS)(cell, argument) or 0 for cell in cells) or None


def _fixed(value: object, argument: str) -> Range | str | None:
    filled = [cell for row in as_grid(value, argument) for cell in row if not is_blank(cell)]
    word = plain(filled[0]).lower() if len(filled) == 1 and isinstance(filled[0], str) else ""
    if not filled or word == "none":
        return None
    return word if word == "auto" else read_several(value, argument)


OrdersText = Annotated[Orders, _orders]
OptionalOrders = Annotated[Orders | None, _orders, "optional"]
Fixed = Annotated[Range | str | None, _fixed]
Case = Annotated[int, Whole(1, 5), "bounds"]
Dummies = Annotated[str, Choice("auto", "none"), "left_out"]


def without_dummies(x: Range, dummies: str) -> Range:
    """`auto` leaves out the 0/1 columns, for which Engle and Granger's critical values do not allow."""
    kept = [column for column in x.columns if dummies == "none" or not is_dummy(column.values)]
    if not kept:
        raise BadInput("problem.only_dummies")
    return replace(x, columns=kept)


class PlacedVariables(NamedTuple):
    variables: Variables
    offset: int  # the row of their first value


def variables_of(y: Range, x: Range, fixed: Range | str | None, case: int = 3) -> PlacedVariables:
    """`auto` makes a fixed regressor of each 0/1 column of x."""
    frame, lagged = align(y, x, *[fixed] if isinstance(fixed, Range) else []), 1 + len(x.columns)
    kept = [0, *(at for at in range(1, lagged) if not (fixed == "auto" and is_dummy(frame.values[:, at])))]
    rest = [at for at in range(len(frame.names)) if at not in kept]
    if len(kept) == 1:
        raise BadInput("problem.only_dummies")
    names, fixed_names = ([frame.names[at] for at in part] for part in (kept, rest))
    variables = Variables(frame.values[:, kept], names, frame.values[:, rest], fixed_names, case)
    return PlacedVariables(variables, frame.offset)


def orders_for(variables: Variables, orders: Orders | None) -> Orders:
    """None is the regression without lags. One lag may serve for both of a regressor's partial sums."""
    count = len(variables.names)
    rises_of = {pair.falls: pair.rises for pair in pairs_in(variables.data)}
    if orders and len(orders) == count - len(rises_of):
        given = dict(zip((at for at in range(count) if at not in rises_of), orders, strict=True))
        return tuple(given[rises_of.get(at, at)] for at in range(count))
    if orders is not None and len(orders) != count:
        raise BadInput("problem.orders_count", given=len(orders), needed=count, example=",".join("1" * count))
    return orders or (0,) * count
