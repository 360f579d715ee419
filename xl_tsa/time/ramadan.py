"""How much of each period falls in Ramadan, by the Umm al-Qura calendar."""

from functools import cache

import numpy as np
from hijridate import Hijri
from numpy.typing import NDArray

from xl_tsa.errors import BadInput
from xl_tsa.stats.series import Array
from xl_tsa.time.timeline import Timeline

_YEARS = range(1343, 1501)  # that the calendar's tables cover
_RAMADAN = 9


@cache
def _month_starts() -> NDArray[np.datetime64]:
    """The first day of every month in the tables."""
    days = [Hijri(year, month, 1).to_gregorian().isoformat() for year in _YEARS for month in range(1, 13)]
    return np.array(days, "datetime64[D]")


def _outside_the_tables() -> BadInput:
    first, last = _month_starts()[[0, -1]].astype("datetime64[M]")
    return BadInput(
        "problem.ramadan_years", first=str(first).replace("-", "M"), last=str(last - 1).replace("-", "M")
    )


def _spans(timeline: Timeline) -> tuple[NDArray[np.datetime64], NDArray[np.datetime64]]:
    """Each observation's first day, and the day after its last."""
    if timeline.is_hijri:
        length = 12 // timeline.parts
        months = timeline.ticks * length - 12 * _YEARS.start
        if months.min() < 0 or months.max() + length >= len(_month_starts()):
            raise _outside_the_tables()
        return _month_starts()[months], _month_starts()[months + length]
    first = timeline.starts.astype("datetime64[D]")
    if timeline.unit == "period":
        return first, (first.astype("datetime64[M]") + 12 // timeline.parts).astype("datetime64[D]")
    return first, first + timeline.days_in_a_step


def ramadan_shares(timeline: Timeline) -> Array:
    if timeline.unit == "count":
        raise BadInput("problem.ramadan_needs_dates")
    starts, (first, after) = _month_starts(), _spans(timeline)
    if first.min() < starts[0] or after.max() > starts[-1]:
        raise _outside_the_tables()
    is_ramadan = np.arange(len(starts) - 1) % 12 == _RAMADAN - 1
    so_far = np.concatenate([[0], np.where(is_ramadan, np.diff(starts).astype(int), 0).cumsum()])
    before, through = (np.interp(days.astype(int), starts.astype(int), so_far) for days in (first, after))
    return np.asarray((through - before) / (after - first).astype(int))
