"""The differences of several series, a number for each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain
from xl_tsa.stats.series import is_dummy
from xl_tsa.udf_base.arguments import Whole
from xl_tsa.udf_base.cells import describe, is_blank
from xl_tsa.udf_base.columns import Column, filled_span, one_line
from xl_tsa.udf_base.frames import Range

_WRITTEN = re.compile(r"\(?[012](?: ?[,;] ?[012])+\)?")
_SYMBOLS = ("", "Δ", "Δ²")


def read_each(value: object, argument: str) -> tuple[int, ...] | None:
    line = one_line(value, argument)
    cells = line[slice(*filled_span(line))]
    if len(cells) == 1 and isinstance(cells[0], str) and _WRITTEN.fullmatch(plain(cells[0])):
        return tuple(map(int, re.findall(r"\d", plain(cells[0]))))
    if any(map(is_blank, cells)):
        raise BadInput("problem.each_differences", found=describe(None))
    return tuple(Whole(0, 2)(cell, argument) or 0 for cell in cells) or None


def _automatic(value: object, argument: str) -> tuple[int, ...] | None:
    first, *rest = one_line(value, argument)
    is_auto = not rest and isinstance(first, str) and plain(first).lower() == "auto"
    return None if is_auto else read_each(value, argument)


EachDifferences = Annotated[tuple[int, ...] | None, read_each, "each"]
AutomaticDifferences = Annotated[tuple[int, ...] | None, _automatic, "system"]


def written_differences(orders: Sequence[int]) -> str:
    return f"({','.join(map(str, orders))})"


def _differenced(column: Column, times: int) -> Column:
    if not times or is_dummy(column.values):
        return column
    if len(column.values) <= times:
        raise BadInput("problem.no_shared_rows")
    name = column.name and _SYMBOLS[times] + column.name
    return replace(column, name=name, offset=column.offset + times, values=np.diff(column.values, times))


def cumulated_name(name: str, times: int) -> str:
    """Of a series that is summed so often, which undoes as many differences."""
    if not times:
        return name
    for order in reversed(range(1, len(_SYMBOLS))):
        if name.startswith(_SYMBOLS[order]) and name != _SYMBOLS[order]:
            return cumulated_name(_SYMBOLS[order - 1] + name.removeprefix(_SYMBOLS[order]), times - 1)
    return "Σ" * times + name


def for_each_column(data: Range, orders: Sequence[int]) -> list[int]:
    """One number serves for all."""
    if len(orders) not in (1, len(data.columns)):
        raise BadInput("problem.each_differences", found=written_differences(orders))
    return list(orders) * (len(data.columns) // len(orders))


def differenced(data: Range, orders: Sequence[int] | None) -> Range:
    """A 0/1 column stays as it is."""
    if not orders:
        return data
    return replace(data, columns=list(map(_differenced, data.columns, for_each_column(data, orders))))
