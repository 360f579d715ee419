"""Events at typed dates, and the regressors that stand for them."""

import re
from typing import Annotated, Literal, NamedTuple, get_args

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain, read_number
from xl_tsa.stats.series import Array
from xl_tsa.time.labels import Label, Period
from xl_tsa.time.placing import place_of, place_of_tick, readings_of
from xl_tsa.time.timeline import Timeline
from xl_tsa.udf_base.arguments import single_cell
from xl_tsa.udf_base.cells import Grid, describe, is_blank, number_in
from xl_tsa.udf_base.columns import filled_span, one_line
from xl_tsa.udf_base.time_axis import timeline_for

Kind = Literal["step", "pulse", "ramp"]

RAMADAN, NO_EVENTS = "ramadan", "none"
_WRITTEN = re.compile(rf"({'|'.join(get_args(Kind))}) +(.+)")
_REFUSED_LABELS = ("time.unreadable", "time.other_length")


class PlacedEvent(NamedTuple):
    kind: Kind
    place: int  # its first observation, from 0
    time: str

    def regressor(self, length: int) -> Array:
        """A ramp is 1 at its first observation."""
        since = np.arange(length) - self.place
        shapes = {"step": since >= 0, "pulse": since == 0, "ramp": np.maximum(since + 1, 0)}
        return np.asarray(shapes[self.kind], float)


class TypedEvents(NamedTuple):
    dated: tuple[tuple[Kind, object], ...] = ()
    has_ramadan: bool = False


def _as_read(label: Label) -> str:
    if isinstance(label, Period):
        return Timeline(np.array([label.year * label.parts + label.part - 1]), "period", label.parts).label(0)
    return f"{label.year}-{label.month:02}-{label.day:02}"


def placed(kind: Kind, date: object, timeline: Timeline) -> PlacedEvent:
    """Where the labels only count, so does the date."""
    ends = {"first": timeline.label(0), "last": timeline.label(len(timeline.ticks) - 1)}
    if timeline.unit == "count":
        number = read_number(date, ".") if isinstance(date, str) else number_in(date)
        if number is None or number % 1 or (place := place_of_tick(number, timeline)) is None:
            raise BadInput("problem.event_undated", found=describe(date), **ends)
        return PlacedEvent(kind, place, timeline.label(place))
    readings = readings_of(date, timeline.parts)
    if not readings:
        raise BadInput("problem.event_date", found=describe(date), example=ends["last"])
    place, *others = {place_of(label, timeline) for label in readings}
    if others:
        raise BadInput("problem.event_ambiguous", found=describe(date), example=ends["last"])
    if place is None:
        raise BadInput("problem.event_outside", date=_as_read(readings[0]), **ends)
    return PlacedEvent(kind, place, timeline.label(place))


def labels_alone(times: Grid) -> tuple[Timeline, int]:
    """The timeline of labels that come with no series, and their first row, which may be under a header."""
    start, end = min(filled_span(line).start for line in times), filled_span(times[-1]).end
    for offset in range(start, min(start + 2, end)):
        timeline, warnings = timeline_for(times, offset, end - offset)
        if ambiguous := next((each for each in warnings if each.key == "time.ambiguous"), None):
            raise BadInput(ambiguous.key, **ambiguous.facts)
        if not any(each.key in _REFUSED_LABELS for each in warnings):
            return timeline, offset
    raise BadInput("problem.no_times")


def _dates(value: object, argument: str) -> tuple[object, ...] | None:
    return tuple(cell for cell in one_line(value, argument) if not is_blank(cell)) or None


def _events(value: object, argument: str) -> TypedEvents | None:
    """Text such as `step 2008M09; ramadan`."""
    if (cell := single_cell(value, argument)) is None:
        return None
    parts = [part.strip() for part in re.split("[;؛]", plain(str(cell)).lower()) if part.strip()]
    dated = [_WRITTEN.fullmatch(part) for part in parts if part not in (RAMADAN, NO_EVENTS)]
    if None in dated:
        raise BadInput("problem.events", found=describe(cell))
    kinds: dict[str, Kind] = {kind: kind for kind in get_args(Kind)}
    return TypedEvents(tuple((kinds[each[1]], each[2]) for each in dated if each), RAMADAN in parts)


def written(events: list[PlacedEvent], has_ramadan: bool) -> str:
    parts = [f"{event.kind} {event.time}" for event in events]
    return "; ".join([*parts, RAMADAN] if has_ramadan else parts) or NO_EVENTS


Date = Annotated[object, single_cell, "dated"]
Dates = Annotated[tuple[object, ...], _dates, "dated"]
Events = Annotated[TypedEvents, _events, "intervention"]
