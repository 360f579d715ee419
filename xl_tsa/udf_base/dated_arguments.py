"""What a pandas index settles for a call: which rows go together, the time labels and the seasonal period."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.time.timeline import Timeline
from xl_tsa.udf_base.dataframes import Indexed, Unpacked, unpacked
from xl_tsa.udf_base.tables import Bare, Beside, Rows

_TIMES, _PERIOD, _X = "times", "period", "x"


def settled_by_index(given: Mapping[str, Any], *, fills_period: bool) -> dict[str, Any]:
    """The arguments by name, with each pandas object unpacked."""
    cells = {name: unpacked(value) or _without_booleans(value) for name, value in given.items()}
    frames = {name: each for name, each in cells.items() if isinstance(each, Unpacked) and name != _TIMES}
    if not frames:
        return cells
    first = next(iter(cells))
    dated = {name: each for name, each in frames.items() if len(frames) > 1 and each.is_dated}
    shared = _shared_rows(dated) if len(dated) > 1 else {}
    if _X in shared and "horizon" in cells:  # its later rows are its values for a forecast
        shared[_X] += range(shared[_X][-1] + 1, len(dated[_X].rows))
    cells |= {name: dated[name].taking(places) for name, places in shared.items()}
    if first not in frames:
        return cells
    times = cells.get(_TIMES)
    if first in shared and isinstance(times, Unpacked) and len(times.rows) == len(frames[first].rows):
        cells[_TIMES] = times.taking(shared[first])
    if _TIMES in cells and times is None:
        cells[_TIMES] = cells[first].times
    if fills_period and cells[_PERIOD] is None:
        timeline = cells[first].timeline
        # Days and weeks have several cycles, and a choice among them is the user's.
        cells[_PERIOD] = timeline.season if timeline and timeline.unit == "period" else None
    return cells


def with_index(rows: Rows, result: object, first: object) -> Rows:
    """The result of a call whose first argument was `first`."""
    if not isinstance(first, Unpacked) or first.index is None:
        return rows
    names = None
    if isinstance(result, Beside):
        names = [name for name, *_ in result.columns]
    elif isinstance(result, Bare):
        if result.values.ndim > 1:
            return rows
        names = first.names if len(first.names) == 1 else [None]
    return Indexed(rows, first, names) if names is None or len(rows) <= len(first.rows) else rows


def _without_booleans(value: Any) -> Any:
    is_dummy = isinstance(value, np.ndarray) and value.ndim and value.dtype == bool
    return value.astype(float) if is_dummy else value


def _shared_rows(dated: dict[str, Unpacked]) -> dict[str, list[int]]:
    """Each argument's rows for the span that all cover, in the order of the first. Empty if they agree."""
    (first, leader), *others = dated.items()
    if all(other.index.equals(leader.index) for _, other in others):
        return {}
    timelines = {name: _in_zone_of(leader, each) for name, each in dated.items()}
    rows = {name: _rows_by_moment(name, timeline) for name, timeline in timelines.items()}
    for name, timeline in timelines.items():
        if (timeline.unit, timeline.parts) != (timelines[first].unit, timelines[first].parts):
            raise BadInput("problem.other_frequency", first=first, other=name)
    start, end = max(map(min, rows.values())), min(map(max, rows.values()))
    if start > end:
        raise BadInput("problem.no_shared_dates", names=", ".join(dated))
    # Dropping a date from the middle would make neighbours of observations that are not.
    for name, own in rows.items():
        for other in rows:
            absent = [row for at, row in own.items() if start <= at <= end and at not in rows[other]]
            if absent:
                label = timelines[name].label(absent[0])
                raise BadInput("problem.date_absent", first=name, other=other, label=label)
    moments = [moment for moment in rows[first] if start <= moment <= end]
    return {name: [own[moment] for moment in moments] for name, own in rows.items()}


def _in_zone_of(leader: Unpacked, frame: Unpacked) -> Timeline:
    """Times of day are compared on one clock. A day is the same day wherever its market is."""
    zone, timeline = getattr(leader.index, "tz", None), frame.timeline
    if timeline and timeline.unit == "minute" and zone and getattr(frame.index, "tz", None):
        timeline = Unpacked([], [], frame.index.tz_convert(zone)).timeline
    assert timeline is not None
    return timeline


def _rows_by_moment(name: str, timeline: Timeline) -> dict[int, int]:
    rows: dict[int, int] = {}
    for row, moment in enumerate(timeline.starts.astype(np.int64).tolist()):
        if rows.setdefault(moment, row) != row:
            raise BadInput("problem.date_repeated", argument=name, label=timeline.label(row))
    return rows
