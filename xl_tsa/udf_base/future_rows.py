"""A series beside regressors that may run on below it, as their values for a forecast."""

from typing import NamedTuple

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.stats.series import Array
from xl_tsa.udf_base.frames import Range, series_names


class WithFuture(NamedTuple):
    y: Array
    x: Array  # from y's first row, to beyond its last where every regressor goes on
    name: str
    names: list[str]  # of the regressors
    offset: int

    @property
    def past(self) -> Array:
        return self.x[: len(self.y)]

    def future(self, horizon: int) -> Array:
        rows = self.x[len(self.y) :][:horizon]
        if self.names and len(rows) < horizon:
            raise BadInput("problem.no_future_x", horizon=horizon)
        return rows if self.names else np.empty((horizon, 0))


def _is_one_row_out(y: Range, x: Range) -> bool:
    """One opens with a number and the other with a header or, where their heights differ, with a blank."""
    return any(
        late.offset and not early.offset and (x.height != y.height or (late.name and not late.name_row))
        for first, second in ((y, x), (x, y))
        for late in first.columns
        for early in second.columns
    )


def with_future(y: Range, x: Range) -> WithFuture:
    (series,), columns = y.columns, [*y.columns, *x.columns]
    if _is_one_row_out(y, x):
        raise BadInput("problem.one_row_out")
    if x.height < y.end:
        facts = {"first": y.argument, "other": x.argument, "first_rows": y.height, "other_rows": x.height}
        raise BadInput("problem.heights", **facts)
    start = max(column.offset for column in columns)
    end = min((column.offset + len(column.values) for column in x.columns), default=y.end)
    if min(end, y.end) <= start:
        raise BadInput("problem.no_shared_rows")
    values = [column.values[start - column.offset : end - column.offset] for column in x.columns]
    name, *names = series_names(y, x)
    return WithFuture(
        series.values[start - series.offset : end - series.offset],
        np.reshape(values, (len(values), end - start)).T,
        name,
        names,
        start,
    )
