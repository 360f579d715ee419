"""Reads several series, and lines up series that come from different ranges."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.stats.diagnosis import takes_logs, transformed
from xl_tsa.stats.diagnosis.logs import is_amount
from xl_tsa.stats.series import Array, is_dummy
from xl_tsa.udf_base.cells import as_grid, is_blank
from xl_tsa.udf_base.columns import Column, filled_columns, read_column


@dataclass(frozen=True)
class Range:
    """The series of one argument, each still in its own rows."""

    argument: str
    columns: list[Column]
    height: int

    @property
    def end(self) -> int:
        return max(column.offset + len(column.values) for column in self.columns)

    def transformed(self, transform: str) -> "Range":
        """A series that is put in logs says so in its name. A 0/1 column stays as it is."""
        return replace(self, columns=[_transformed(column, transform) for column in self.columns])


def log_name(name: str) -> str:
    return f"log {name}"


def transform_for(column: Column, transform: str) -> str:
    """What a choice for several series means for this one."""
    if is_dummy(column.values):
        return "none"
    if transform == "amounts":
        return "log" if is_amount(column.values, column.name or "") else "none"
    return transform


def _transformed(column: Column, choice: str) -> Column:
    transform = transform_for(column, choice)
    name = log_name(column.name) if column.name and takes_logs(column.values, transform) else column.name
    return replace(column, name=name, values=transformed(column.values, transform))


@dataclass(frozen=True)
class Frame:
    """Series side by side, on the rows that they all share."""

    values: Array
    names: list[str]
    offset: int


def read_several(value: object, argument: str) -> Range:
    grid = as_grid(value, argument)
    lines = grid if len(grid) == 1 else filled_columns(grid)
    if not lines:
        raise BadInput("problem.no_numbers", argument=argument)
    limits.require_at_most(len(lines), limits.SERIES, "limit.series")
    labels = (
        [argument] if len(lines) == 1 else [f"{argument} {number}" for number in range(1, len(lines) + 1)]
    )
    return Range(argument, list(map(read_column, lines, labels)), len(lines[0]))


def _one(value: object, argument: str) -> Range:
    series = read_several(value, argument)
    if len(series.columns) > 1:
        raise BadInput("problem.not_one_column", argument=argument, columns=len(series.columns))
    return series


def _several_or_none(value: object, argument: str) -> Range | None:
    is_empty = all(is_blank(cell) for row in as_grid(value, argument) for cell in row)
    return None if is_empty else read_several(value, argument)


Several = Annotated[Range, read_several, "several"]
OptionalSeveral = Annotated[Range | None, _several_or_none, "optional"]
One = Annotated[Range, _one]


def align(*ranges: Range) -> Frame:
    """Ranges may differ in height only by blanks at the end, as whole columns do."""
    first = ranges[0]
    for other in ranges[1:]:
        if other.height != first.height and other.end != first.end:
            facts = {"first": first.argument, "other": other.argument}
            raise BadInput("problem.heights", **facts, first_rows=first.height, other_rows=other.height)
    columns = [column for each in ranges for column in each.columns]
    start = max(column.offset for column in columns)
    end = min(column.offset + len(column.values) for column in columns)
    if end <= start:
        raise BadInput("problem.no_shared_rows")
    values = np.column_stack(
        [column.values[start - column.offset : end - column.offset] for column in columns]
    )
    return Frame(values, series_names(*ranges), start)


def series_names(*ranges: Range) -> list[str]:
    names: list[str] = []
    for each in ranges:
        stem = "y" if each.argument == "data" else each.argument
        for number, column in enumerate(each.columns, 1):
            name = column.name or (f"{stem}{number}" if len(each.columns) > 1 else stem)
            names.append(f"{name} ({len(names) + 1})" if name in names else name)
    return names
