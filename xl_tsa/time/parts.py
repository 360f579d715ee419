"""Time that is split over columns: a year and its quarter, a year, month and day, a date and an hour."""

import datetime
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from xl_tsa.numerals import folded, plain, read_number
from xl_tsa.time.hijri import LONGEST_MONTH, HijriDate, timeline_of_hijri_dates
from xl_tsa.time.labels import DateOrder
from xl_tsa.time.reading import read_timeline, read_year_and_part
from xl_tsa.time.seasons import season_named
from xl_tsa.time.timeline import Timeline, timeline_of_dates

_NAMES = {
    "year": "years?|yr|yyyy|annees?|an|(ال)?(سن[ةه]|عام)",
    "month": "months?|mo|mon|mm|mois|(ال)?شهر",
    "day": "days?|dy|dd|jour|(ال)?يوم",
    "day of the year": "doy|yday|jday|day of (the )?year|julian( day)?|jour (julien|de l.annee)",
    "hour": "hours?|hr|hh|heures?|time|(ال)?(ساع[ةه]|وقت)",
    "minute": "minutes?|(ال)?دقيق[ةه]",
}
_HIGHEST = {"year": 2999, "month": 12, "day": 31, "day of the year": 366, "hour": 24, "minute": 59}
_CLOCK = re.compile(r"(\d\d?)[:h](\d\d)(?::\d\d)?")


def part_named(header: str | None) -> str | None:
    return next((part for part, names in _NAMES.items() if re.fullmatch(names, folded(header or ""))), None)


def names_an_amount(header: str | None) -> bool:
    """`hours` and `days` are more often counted than told."""
    return folded(header or "").endswith("s")


def may_be_part(header: str | None, numbers: Sequence[float]) -> bool:
    """`hour` may be, up to 24, and `mm` of rain is not."""
    part = part_named(header)
    if part is None or names_an_amount(header):
        return False
    return all(0 <= number <= _HIGHEST[part] for number in numbers)


def is_clock(cell: Any) -> bool:
    return isinstance(cell, datetime.time) or (isinstance(cell, str) and bool(_CLOCK.fullmatch(plain(cell))))


def read_parts(columns: Sequence[Sequence[Any]], order: DateOrder | None = None) -> Timeline | None:
    """The columns come largest unit first."""
    if len(columns) == 1:
        return read_timeline(columns[0], order)
    if len(columns) == 2 and (timeline := read_year_and_part(*columns)):
        return timeline
    try:
        if len(columns) == 3 and (years := read_timeline(columns[0], order)) and years.is_hijri:
            return _of_hijri_days(years, *columns[1:])
        days, clock = _days(columns, order)
        minutes = sum(
            _minutes(column, unit) for column, unit in zip(clock, (60, 1)[: len(clock)], strict=True)
        )
    except (ValueError, OverflowError):
        return None
    return timeline_of_dates(days.astype("datetime64[m]") + np.asarray(minutes, "timedelta64[m]"))


def _of_hijri_days(years: Timeline, months: Sequence[Any], days: Sequence[Any]) -> Timeline | None:
    parts = years.ticks.tolist(), _whole(months, 1, 12).tolist(), _whole(days, 1, LONGEST_MONTH).tolist()
    return timeline_of_hijri_dates(list(map(HijriDate, *parts)))


def _days(columns: Sequence[Sequence[Any]], order: DateOrder | None) -> tuple[Any, Sequence[Sequence[Any]]]:
    """The dates, and the columns left over for the time of day."""
    first, second, *rest = columns
    start = read_timeline(first, order)
    if start is None or start.unit == "count":
        raise ValueError
    if start.unit != "period" or start.parts != 1:
        return start.starts.astype("datetime64[D]"), columns[1:]
    years, parts = start.starts.astype("datetime64[Y]"), _whole(second, 1, 366)
    if not rest and parts.max() <= 12:
        raise ValueError  # months that keep no rhythm, not the first days of January
    if parts.max() > 12:
        larger, days = years, parts
    else:
        larger, days = years.astype("datetime64[M]") + (parts - 1), _whole(rest.pop(0), 1, 31)
    dates = larger.astype("datetime64[D]") + (days - 1)
    if (dates.astype(larger.dtype) != larger).any():
        raise ValueError
    return dates, rest


def _month_number(name: str) -> int | None:
    season = season_named(name)
    return season.part if season and season.parts == 12 else None


def _whole(cells: Sequence[Any], low: int, high: int) -> Any:
    numbers = [read_number(c, ".") or _month_number(c) or c if isinstance(c, str) else c for c in cells]
    try:
        values = np.array(numbers, dtype=float)
    except TypeError as error:
        raise ValueError from error
    if not ((values == values.round()) & (values >= low) & (values <= high)).all():
        raise ValueError
    return values.astype(np.int64)


def _minutes(cells: Sequence[Any], unit: int) -> Any:
    if all(map(is_clock, cells)):
        clocks = (re.findall(r"\d+", plain(str(cell))) for cell in cells)
        return np.array([60 * int(clock[0]) + int(clock[1]) for clock in clocks])
    if all(isinstance(cell, float) and 0 <= cell < 1 for cell in cells):
        return (np.array(cells) * 1440).round().astype(np.int64)  # Excel's times of day
    return unit * _whole(cells, 0, 24 if unit == 60 else 59)
