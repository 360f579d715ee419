"""Tells the time column of a table from its series."""

import datetime
import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice
from typing import Any

import numpy as np

from xl_tsa.numerals import is_number, plain
from xl_tsa.time.joining import refines
from xl_tsa.time.labels import read_label
from xl_tsa.time.parts import is_clock, part_named, read_parts
from xl_tsa.time.reading import AmbiguousDates, filled_down, read_timeline, read_year_and_part
from xl_tsa.time.timeline import Timeline

# The first labels show what a column is as well as a million would.
SAMPLE = 500

# Rules of thumb. The less else speaks for time, the more regular the labels' steps must be.
_REGULAR_IF_NAMED, _REGULAR_IF_YEARS, _REGULAR_IF_DAYS, _REGULAR_IF_UNNAMED = 0.5, 0.6, 0.8, 0.9
_NEARLY_ALL = 0.9
_MOSTLY_LABELS = 0.6  # the share of a time column's cells that must be labels
_FEWEST_YEARS_OF_A_GROUP = 3
_ABBREVIATION = 1  # letters, as in Q for the quarter
_FIRST_YEAR, _FIRST_YEAR_ALONE, _LAST_YEAR = 1000, 1600, 2200

_CALENDAR_WORDS = (
    "years?|yr|quarter|qtr|month|week|day|dates?|period|obs|ann[ée]es?|an|semestre|trimestre|mois|semaine"
    "|jour|p[ée]riodes?|(?:ال)?(?:سن[ةه]|سنوات|عام|[أا]عوام|ثلاثي|فصل|ربع|شهر|[أا]شهر|[أا]سبوع|يوم|تاريخ|فتر[ةه])"
)
_CALENDAR = re.compile(_CALENDAR_WORDS)
_TIME = re.compile(rf"{_CALENDAR_WORDS}|t|time|datetime|timestamp|temps|index|(?:ال)?(?:زمن|وقت)")

NOT_TIME, COUNT, CALENDAR = range(3)


def names_time(header: str | None) -> bool:
    """Whether a word of the header speaks of time, as in `observation_date` or `السنة`."""
    return any(map(_TIME.fullmatch, re.findall(r"[^\W\d_]+", plain(header or "").lower())))


def names_calendar_part(header: str | None) -> bool:
    """Whether the whole header is a word such as `month`, which no series is called."""
    return bool(_CALENDAR.fullmatch(plain(header or "").lower()))


def find_time_columns(headers: Sequence[str | None], columns: Sequence[Sequence[Any]]) -> tuple[int, ...]:
    """The index of the time column; or of its parts, largest first; or nothing."""
    samples = [list(islice(filter(_is_filled, column), SAMPLE)) for column in columns]
    numeric = [index for index, cells in enumerate(samples) if _mostly_numbers(cells)]
    ranks = [time_rank(headers[i], cells, alone=numeric == [i]) for i, cells in enumerate(samples)]
    has_words = any(cells and index not in numeric for index, cells in enumerate(samples))
    for index in numeric if len(numeric) > 1 else ():
        if not ranks[index] and (has_words or names_time(headers[index])):
            ranks[index] = _rank_when_stacked(headers[index], columns[index])
    candidates = [index for index, rank in enumerate(ranks) if rank and rank == max(ranks)]
    # Of years and the dates beside them, the dates say more. Of equals, the one that is called time wins.
    variety = {index: len(set(columns[index])) for index in candidates}
    finest = [index for index in candidates if variety[index] > _NEARLY_ALL * max(variety.values())]
    single = max(
        finest,
        key=lambda index: (
            not _is_hijri(samples[index]),
            index not in numeric,
            names_calendar_part(headers[index]),
        ),
        default=None,
    )
    is_calendar = single is not None and ranks[single] == CALENDAR and _timeline(samples[single]) is not None
    for parts in _possible_parts(headers, samples, numeric, single):
        first, *rest = (columns[at] for at in parts)
        filled = list(map(_is_filled, rest[-1]))
        rows = list(compress(zip(filled_down(first), *rest, strict=False), filled))
        times = dict.fromkeys(rows)
        says_more = single is None or single in parts or single in numeric or len(times) > variety[single]
        # An amount between 1000 and 2999 is no year for standing beside `days`.
        opens_with_time = ranks[parts[0]] or names_time(headers[parts[0]]) or part_named(headers[parts[0]])
        second_name = part_named(headers[parts[1]]) if opens_with_time else None
        if len(parts) == 2 and _numbers_groups(headers[parts[1]], list(islice(times, SAMPLE))):
            continue
        if says_more and _are_parts(list(zip(*islice(times, SAMPLE), strict=True)), second_name):
            others = (list(compress(cells, filled)) for at, cells in enumerate(columns) if at not in parts)
            dates = columns[single] if single is not None and is_calendar and single not in parts else []
            if refines(headers[parts[-1]], rows, others, list(compress(dates, filled))):
                return parts
    return () if single is None else (single,)


def _is_hijri(cells: Sequence[Any]) -> bool:
    timeline = _timeline([cells[0], cells[-1]])
    return timeline is not None and (timeline.is_hijri or timeline.from_hijri)


def _rank_when_stacked(header: str | None, cells: Sequence[Any]) -> int:
    """A stacked table repeats each time for every group, so the distinct labels are judged."""
    distinct = list(filter(_is_filled, dict.fromkeys(cells)))
    if len(distinct) < 3 or len(distinct) > _NEARLY_ALL * sum(map(_is_filled, cells[: 20 * len(distinct)])):
        return NOT_TIME
    rank = time_rank(header, sorted(distinct, key=lambda cell: (len(str(cell)), str(cell)))[:SAMPLE])
    return rank if rank == CALENDAR or _TIME.fullmatch(plain(header or "").lower()) else NOT_TIME


def _possible_parts(
    headers: Sequence[str | None], samples: Sequence[Sequence[Any]], numeric: list[int], single: int | None
) -> Iterator[tuple[int, ...]]:
    """By their names first, and then by standing beside the years."""
    named = {part_named(header): at for at, header in reversed(list(enumerate(headers))) if samples[at]}
    clocks = [at for at, cells in enumerate(samples) if cells and all(map(is_clock, cells))]
    clock = clocks[:1] or [named[part] for part in ("hour", "minute") if part in named and "hour" in named]
    finest_first = [clock[:count] for count in range(len(clock), 0, -1)]
    for date in (("year", "month", "day"), ("year", "day of the year"), ("year", "day")):
        if all(part in named for part in date):
            yield from ((*(named[part] for part in date), *each) for each in (*finest_first, []))
    years = [at for at, cells in enumerate(samples) if cells and _starts_with_year(cells, at in numeric)]
    if (
        single is not None
        and single not in clock
        and not _starts_with_year(samples[single], is_numeric=False)
    ):
        yield from ((single, *each) for each in finest_first)
    for year in sorted(years, key=lambda at: _is_hijri(samples[at])):
        if not any(headers) and year + 2 < len(samples):
            yield year, year + 1, year + 2
        if "month" in named:
            yield year, named["month"]
        yield from ((year, part) for part in (year + 1, year - 1) if 0 <= part < len(samples))


def _numbers_groups(header: str | None, times: Sequence[tuple[Any, ...]]) -> bool:
    """A panel's `firm`, numbered from 1, is no quarter or month: each has its years in a block."""
    if not header or names_time(header) or part_named(header) or len(header) <= _ABBREVIATION:
        return False
    first = {time[-1] for time in times[:_FEWEST_YEARS_OF_A_GROUP]}
    return len(first) == 1 and all(map(is_number, first))


def _are_parts(columns: Sequence[Sequence[Any]], second_name: str | None) -> bool:
    if not columns or len(columns[0]) < 3:
        return False
    if len(columns) == 2 and read_year_and_part(*columns):
        return True
    try:
        timeline = read_parts(columns)
    except AmbiguousDates:
        return True
    is_named = second_name in _may_follow(columns) or all(map(is_clock, columns[1]))
    # Any small whole numbers beside a year can be read as its days, so unnamed ones must keep step.
    return timeline is not None and (
        is_named
        or (timeline.unit != "period" and timeline.step == 1 and timeline.regularity >= _REGULAR_IF_UNNAMED)
    )


def _may_follow(columns: Sequence[Sequence[Any]]) -> tuple[str, ...]:
    """What the second column is read as. A year has no hour without a day."""
    if not _starts_with_year(columns[0], is_numeric=False):
        return ("hour",)
    return ("day", "day of the year", "month") if len(columns) > 2 else ("day", "day of the year")


def time_rank(header: str | None, cells: Sequence[Any], *, alone: bool = False) -> int:
    """What filled cells are, a stray word aside. `alone` says that no other column could be the series."""
    labels = [cell for cell in cells if is_number(cell) or _is_label(cell)]
    if len(labels) < max(2, _MOSTLY_LABELS * len(cells)):
        return NOT_TIME
    timeline = _timeline(labels)
    if not _mostly_numbers(labels):
        return CALENDAR
    if timeline is None:
        return CALENDAR if names_calendar_part(header) and not alone else NOT_TIME
    if timeline.unit == "count":
        return COUNT if not alone and _counts(timeline, header) else NOT_TIME
    return CALENDAR if _keeps_calendar(timeline, header, alone) else NOT_TIME


def _counts(timeline: Timeline, header: str | None) -> bool:
    if not (timeline.in_order or timeline.newest_first):
        return False
    # `sales per year` speaks of time without being it.
    if _TIME.fullmatch(plain(header or "").lower()) or (names_time(header) and timeline.step == 1):
        return timeline.regularity >= _REGULAR_IF_NAMED
    return (
        timeline.step == 1 and timeline.regularity >= _REGULAR_IF_UNNAMED and int(timeline.ticks.min()) <= 1
    )


def _keeps_calendar(timeline: Timeline, header: str | None, alone: bool) -> bool:
    """Numbers that can be read as years or date serials may as well be amounts: only their rhythm tells."""
    ordered = timeline.in_order or timeline.newest_first
    if names_calendar_part(header) or (
        names_time(header) and ordered and timeline.regularity >= _REGULAR_IF_NAMED
    ):
        return True
    if timeline.unit == "period":
        years = timeline.positions
        if years.min() < (_FIRST_YEAR_ALONE if alone else _FIRST_YEAR) or years.max() > _LAST_YEAR:
            return False
        unbroken = len(years) > 2 and bool((np.diff(np.sort(timeline.ticks)) == 1).all())
        if alone:
            return ordered and unbroken
        return unbroken or (ordered and timeline.step == 1 and timeline.regularity >= _REGULAR_IF_YEARS)
    return not alone and ordered and timeline.step in (1, 7) and timeline.regularity >= _REGULAR_IF_DAYS


def _timeline(labels: Sequence[Any]) -> Timeline | None:
    try:
        return read_timeline(labels)
    except AmbiguousDates:
        return read_timeline(labels, "dmy")


def _starts_with_year(cells: Sequence[Any], is_numeric: bool) -> bool:
    timeline = _timeline([cells[0]] * 2)
    return timeline is not None and timeline.unit == "period" and (is_numeric or timeline.parts == 1)


def _is_filled(cell: Any) -> bool:
    return bool(plain(cell)) if isinstance(cell, str) else cell is not None


def _is_label(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(read_label(cell, "dmy") or read_label(cell, "mdy"))
    return isinstance(cell, datetime.date)


def _mostly_numbers(cells: Sequence[Any]) -> bool:
    return 2 * sum(map(is_number, cells)) > len(cells)
