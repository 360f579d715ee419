"""Whether a column that could be a finer part of the time is one, and not a trend or the hours worked."""

from collections.abc import Iterable, Sequence
from itertools import combinations, islice, pairwise
from typing import Any

import numpy as np

from xl_tsa.numerals import read_number
from xl_tsa.time.parts import is_clock, names_an_amount, read_parts
from xl_tsa.time.reading import AmbiguousDates
from xl_tsa.time.timeline import Timeline

Row = tuple[Any, ...]  # the parts of one time, largest first

_SAMPLE = 500
# Rules of thumb.
_REGULAR = 0.7  # the share of neighbours that are one step apart
_FULL_ENOUGH = 0.5  # the share of a stacked table's times at which a group has a row


def refines(
    header: str | None, rows: Sequence[Row], others: Iterable[Sequence[Any]], dates: Sequence[Any]
) -> bool:
    """Whether the last part of the rows, which has this header, belongs to their time.

    `others` are the table's other columns, and `dates` is any of them that is a calendar by itself.
    """
    times = list(dict.fromkeys(rows))
    if all(is_clock(time[-1]) for time in times[:_SAMPLE]):
        return True
    for count in range(1, len(times[0])):
        if _are_distinct(time[:count] for time in times) and _is_spare(header, times[:_SAMPLE], count):
            return False
    larger = len({time[:-1] for time in times})
    if larger == len(times):
        return True
    if larger > 1 and _runs_on(times):
        return False
    is_regular = _regularity(_neighbours(times)) >= _REGULAR
    if is_regular and len(times) == len(rows):
        return True
    most = min(len(rows) / larger / _FULL_ENOUGH, len(rows) / 2)
    groups = [cells for cells in others if 1 < len(set(cells)) <= most]
    keys = [*groups, dates] if dates else [*groups]
    if any(_is_another_name(cells, rows) for cells in keys):
        return True
    if not is_regular:  # a country and a quarter, say
        pairs = combinations(groups, 2)
        keys += [list(zip(a, b, strict=True)) for a, b in pairs if len(set(a)) * len(set(b)) <= most]
    return not any(_stands_in(cells, rows) for cells in keys)


def _are_distinct(keys: Iterable[object]) -> bool:
    seen = set()
    for key in keys:
        if key in seen:
            return False
        seen.add(key)
    return True


def _is_spare(header: str | None, times: Sequence[Row], count: int) -> bool:
    """The first `count` parts tell the times apart. The rest may yet be needed, as in steps of 90 minutes."""
    larger = [time[:count] for time in times]
    if (timeline := _timeline(larger)) is None:
        return False
    if timeline.unit == "minute" and not names_an_amount(header):
        return False  # an hour's `minute`
    joined = _regularity(times)
    return joined < _REGULAR or joined <= _regularity(larger)


def _runs_on(times: Sequence[Row]) -> bool:
    """A day or an hour starts again in each larger unit, and a trend does not."""
    if not _are_distinct(time[-1] for time in times):
        return False
    numbers = [read_number(str(time[-1]), ".") for time in times]
    moves = {after - before for before, after in pairwise(each for each in numbers if each is not None)}
    return moves in ({1}, {-1})


def _neighbours(times: Sequence[Row]) -> list[Row]:
    """The first times, with those of each larger unit together, which a stacked table has far apart."""
    units: dict[Row, list[Row]] = {}
    for time in times:
        units.setdefault(time[:-1], []).append(time)
    return list(islice((time for unit in units.values() for time in unit), _SAMPLE))


def _is_another_name(cells: Sequence[Any], rows: Sequence[Row]) -> bool:
    """As `morning` and `evening` are for the hours 8 and 18."""
    pairs = {(row[-1], cell) for row, cell in zip(rows, cells, strict=True)}
    return len(pairs) == len(set(cells)) == len({row[-1] for row in rows})


def _stands_in(cells: Sequence[Any], rows: Sequence[Row]) -> bool:
    """Whether the column tells the rows apart in place of their last part."""
    return _are_distinct((*row[:-1], cell) for row, cell in zip(rows, cells, strict=True))


def _timeline(times: Sequence[Row]) -> Timeline | None:
    columns = list(zip(*times, strict=True))
    try:
        return read_parts(columns)
    except AmbiguousDates:
        return read_parts(columns, "dmy")


def _regularity(times: Sequence[Row]) -> float:
    timeline = _timeline(times)
    return 0 if timeline is None else Timeline(np.unique(timeline.ticks)).regularity
