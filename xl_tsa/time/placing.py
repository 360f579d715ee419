"""Which observation of a timeline a typed date means."""

import datetime
import re
from typing import get_args

import numpy as np
from hijridate import Gregorian

from xl_tsa.numerals import plain
from xl_tsa.time.hijri import HijriDate
from xl_tsa.time.labels import DateOrder, Label, Period, read_label
from xl_tsa.time.reading import END_SERIAL, EXCEL_EPOCH
from xl_tsa.time.timeline import HIJRI_YEARS, Timeline

_NUMBERED = re.compile(r"(\d{4}):(\d\d?)")
_YEARS = range(1000, 3000)  # a larger number is the serial number of a date


def readings_of(cell: object, parts: int) -> list[Label]:
    """None if it is no date, and two if its day and month could change places.

    `2023:3` is the third of the year's `parts`, as in gretl and EViews.
    """
    cell = getattr(cell, "start_time", cell)  # of a pandas period
    if isinstance(cell, str) and (numbered := _NUMBERED.fullmatch(plain(cell))) and parts > 1:
        year, part = map(int, numbered.groups())
        return [Period(year, part, parts)] if 1 <= part <= parts else []
    if isinstance(cell, datetime.date):
        return [datetime.datetime(*cell.timetuple()[:5])]
    if isinstance(cell, str) and plain(cell).isdecimal():
        cell = float(plain(cell))
    if isinstance(cell, str):
        return [*dict.fromkeys(filter(None, (read_label(cell, order) for order in get_args(DateOrder))))]
    if not isinstance(cell, int | float):
        return []
    if _YEARS.stop <= cell < END_SERIAL:
        return [EXCEL_EPOCH + datetime.timedelta(minutes=round(cell * 1440))]
    if cell % 1 or not _YEARS.start <= cell < 1e8:
        return []
    digits = f"{cell:.0f}"  # a year, then perhaps its month and day
    label = read_label("-".join(filter(None, (digits[:4], digits[4:6], digits[6:]))), "dmy")
    return [label] if label else []


def _month_of(label: Period | HijriDate) -> int:
    """From the start of its own calendar."""
    within = label.month - 1 if isinstance(label, HijriDate) else (label.part - 1) * 12 // label.parts
    return 12 * label.year + within


def _moment_of(label: Label) -> np.datetime64 | None:
    if isinstance(label, Period):
        month = _month_of(label) % 12 + 1
        is_hijri = label.year in HIJRI_YEARS
        label = HijriDate(label.year, month, 1) if is_hijri else datetime.datetime(label.year, month, 1)
    moment = label.gregorian() if isinstance(label, HijriDate) else label
    return np.datetime64(moment, "m") if moment else None


def _hijri_month_of(label: Label) -> int | None:
    if not isinstance(label, datetime.datetime) and label.year in HIJRI_YEARS:
        return _month_of(label)
    if (moment := _moment_of(label)) is None:
        return None
    try:
        return _month_of(
            HijriDate(
                *Gregorian.fromdate(datetime.date.fromisoformat(str(moment)[:10])).to_hijri().datetuple()
            )
        )
    except OverflowError:  # beyond the calendar's tables
        return None


def place_of(label: Label, timeline: Timeline) -> int | None:
    """The period or week that holds its start, or the first day from then on. None is outside them all."""
    if timeline.is_hijri:
        month = _hijri_month_of(label)
        return None if month is None else place_of_tick(month * timeline.parts // 12, timeline)
    if (moment := _moment_of(label)) is None:
        return None
    if timeline.unit == "period":
        month = int(moment.astype("datetime64[M]").astype(int)) + 1970 * 12
        return place_of_tick(month * timeline.parts // 12, timeline)
    starts = timeline.starts
    if timeline.unit == "day":
        starts, moment = starts.astype("datetime64[D]"), moment.astype("datetime64[D]")
    ends = starts + (timeline.days_in_a_step - 1)
    return int(np.searchsorted(ends, moment)) if starts[0] <= moment <= ends[-1] else None


def place_of_tick(tick: float, timeline: Timeline) -> int | None:
    ticks = timeline.ticks
    return int(np.searchsorted(ticks, tick)) if ticks[0] <= tick <= ticks[-1] else None
