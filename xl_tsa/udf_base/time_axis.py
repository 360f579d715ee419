"""Matches an optional range of time labels to a series."""

from typing import Annotated, NamedTuple

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.locales import Text
from xl_tsa.time.parts import read_parts
from xl_tsa.time.reading import AmbiguousDates, read_timeline
from xl_tsa.time.timeline import Timeline
from xl_tsa.udf_base.cells import Grid, as_grid, is_blank
from xl_tsa.udf_base.columns import filled_columns, filled_span


def _label_lines(value: object, argument: str) -> Grid | None:
    grid = as_grid(value, argument)
    return (filled_columns(grid) if len(grid) > 1 else [row for row in grid if filled_span(row).end]) or None


Times = Annotated[Grid | None, _label_lines]
GivenTimes = Annotated[Grid, _label_lines, "given"]

_HARMLESS = ("time.closed", "time.stray")  # any calendar of working days has these
_MOST_SEASONS = 53  # weeks


class TimeLabels(NamedTuple):
    timeline: Timeline
    warnings: list[Text]

    @property
    def fault(self) -> Text | None:
        """The first warning that asks for a remedy, for a table with room for one."""
        return next((warning for warning in self.warnings if warning.key not in _HARMLESS), None)


def _lines_from(times: Grid | None, offset: int) -> Grid:
    return [line[offset:] for line in times or [] if not all(map(is_blank, line[offset:]))]


def _numbers_the_seasons(timeline: Timeline) -> bool:
    """As 3, 4, 1, 2, 3, 4, 1 do. Sorting by these would ruin the series."""
    ticks = timeline.ticks
    if timeline.unit != "count" or timeline.in_order or timeline.newest_first or ticks.max() > _MOST_SEASONS:
        return False
    starts_again = (ticks[:-1] == ticks.max()) & (ticks[1:] == 1)
    return bool(((np.diff(ticks) == 1) | starts_again).all())


def timeline_for(times: Grid | None, offset: int, count: int) -> TimeLabels:
    """As `timeline_in_any_order`, for an answer that depends on the order: unsorted labels are refused."""
    found = timeline_in_any_order(times, offset, count)
    timeline, lines = found.timeline, _lines_from(times, offset)
    # In a newest-first table, a series that began later than the others ends above the last label.
    if lines and (labelled := filled_span(lines[-1]).end) != count:
        timeline = timeline_in_any_order(times, offset, labelled).timeline.head(count)
    if not timeline.in_order:
        raise BadInput("time.sort_newest_first" if timeline.newest_first else "time.sort_out_of_order")
    return found


def timeline_in_any_order(times: Grid | None, offset: int, count: int) -> TimeLabels:
    """The labels on the series' rows, with their warnings. Labels that do not fit give way to 1, 2, 3, …"""
    counting = Timeline.counting(count)
    lines = _lines_from(times, offset)
    if not lines:
        return TimeLabels(counting, [])
    # Labels left over from a longer series, or missing for a longer one, are not this series' labels.
    if filled_span(lines[-1]).end != count:
        return TimeLabels(counting, [Text("time.other_length")])
    labels = [line[:count] for line in lines]
    try:
        timeline = read_parts(labels) or (read_timeline(labels[0]) if len(labels) > 2 else None)
    except AmbiguousDates as problem:
        return TimeLabels(counting, [problem.text])
    if not timeline or _numbers_the_seasons(timeline):
        return TimeLabels(counting, [Text("time.unreadable")])
    return TimeLabels(timeline, timeline.warnings())


def labelled_period(times: Grid | None, offset: int, count: int) -> int | None:
    """The seasonal period that the labels give; None where they only count."""
    timeline = timeline_for(times, offset, count).timeline
    return None if timeline.unit == "count" else timeline.season
