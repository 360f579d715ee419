"""The arguments of a structural VAR: its restrictions, and the series whose responses are cumulated."""

import math
import re
from collections.abc import Sequence
from typing import Annotated, Final, Literal, NamedTuple

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain, read_number
from xl_tsa.stats.vector_autoregression.restrictions import LONG_RUN, Restrictions, Zeros
from xl_tsa.udf_base.cells import Grid, as_grid, describe, is_blank, number_in
from xl_tsa.udf_base.differences import cumulated_name, for_each_column, read_each
from xl_tsa.udf_base.frames import Frame, Range, series_names

RECURSIVE: Final = "recursive"
Given = Restrictions | Literal["recursive"]

_WORDS: dict[str, Given] = {"long-run": LONG_RUN, "recursive": RECURSIVE}
_FREE = ("x", "*", "na")  # besides a blank: as in textbooks, and as in EViews and R
_BETWEEN_ROWS = re.compile("[;؛]")


def typed_rows(text: str) -> Grid:
    """The cells of `x 0; x x`. Two commas with nothing between them hold a blank."""
    rows = _BETWEEN_ROWS.split(plain(text).removesuffix(";"))
    return [re.split(r"\s*,\s*|\s+", row.strip()) for row in rows]


def written_restrictions(restrictions: Restrictions) -> str:
    if not isinstance(restrictions, Zeros):
        return restrictions
    return "; ".join(" ".join("x" if free else "0" for free in row) for row in restrictions.free)


def _is_zero(cell: object, row: int, column: int) -> bool:
    if is_blank(cell) or (isinstance(cell, float) and math.isnan(cell)):
        return False
    if isinstance(cell, str) and plain(cell).lower() in _FREE:
        return False
    if (read_number(cell, ".") if isinstance(cell, str) else number_in(cell)) != 0:
        raise BadInput("problem.restriction_cell", row=row, column=column, found=describe(cell))
    return True


def _zeros_in(grid: Grid) -> Zeros:
    """Blanks are free elements, so no blank row or column is cut off."""
    for row in grid:
        if len(row) != len(grid):
            raise BadInput("problem.restrictions_not_square", rows=len(grid), columns=len(row))
    is_zero = [
        [_is_zero(cell, row, column) for column, cell in enumerate(cells, 1)]
        for row, cells in enumerate(grid, 1)
    ]
    return Zeros.where(np.array(is_zero))


def read_restrictions(value: object, argument: str) -> Given | None:
    grid = as_grid(value, argument)
    if len(grid) > 1 or len(grid[0]) > 1:
        return _zeros_in(grid)
    cell = grid[0][0]
    if is_blank(cell):
        return None
    text = plain(cell) if isinstance(cell, str) else ""
    if word := _WORDS.get(re.sub("[ _]", "-", text.lower())):
        return word
    if not _BETWEEN_ROWS.search(text):
        raise BadInput("problem.restrictions_unread", found=describe(cell))
    return _zeros_in(typed_rows(text))


GivenRestrictions = Annotated[Given, read_restrictions, "structural"]
Cumulate = Annotated[tuple[int, ...] | None, read_each]


class Shocks(NamedTuple):
    """What identifies them, how often each series' responses are summed, and what those are then of."""

    restrictions: Restrictions
    sums: tuple[int, ...]
    responding: list[str]


def shocks_of(data: Range, frame: Frame, given: Given, cumulate: Sequence[int] | None) -> Shocks:
    """`frame` lacks the data's 0/1 columns. The arguments may count those or not."""
    count, columns = len(frame.names), series_names(data)
    kept = [columns.index(name) for name in frame.names]
    restrictions = Zeros.recursive(count) if given == RECURSIVE else given
    if isinstance(restrictions, Zeros) and restrictions.size != count:
        if restrictions.size != len(columns):
            raise BadInput("problem.restrictions_size", size=restrictions.size, series=count)
        restrictions = restrictions.among(kept)
    sums = tuple(cumulate or [0] * count)
    if len(sums) != count:
        each = for_each_column(data, sums)
        sums = tuple(each[at] for at in kept)
    return Shocks(restrictions, sums, list(map(cumulated_name, frame.names, sums)))
