"""A series' calendar: its axis, its seasonal period, its order, its gaps and the dates that come next."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from xl_tsa.locales import Text
from xl_tsa.stats.series import Array

Ticks = NDArray[np.int64]
Unit = Literal["count", "period", "day", "minute"]

EVERY_DAY = "1111111"
_LONGEST_HOLIDAY = 6  # working days
EPOCH = np.datetime64("1970-01-01")
HIJRI_YEARS = range(1300, 1501)  # 1882 to 2077; nobody has monthly figures for the Gregorian ones
# Rules of thumb.
_LONGEST_STEP = 1.5  # of the usual one: a weekly date may move by a day or two around a holiday
_SAME_DAY_SHARE = 0.25  # of the moves; with more within one day, the clock matters
_SHORTEST_MONTH = 25  # days between monthly dates
_MOVES_PER_EARLY_DATE, _FEWEST_MOVES_FOR_EARLY_DATE = 20, 6


@dataclass(frozen=True)
class Timeline:
    """Each observation's time as a whole number of units.

    A period tick is year × parts + (part − 1). A day tick counts, from 1970, the weekdays in `week`.
    """

    ticks: Ticks
    unit: Unit = "count"
    parts: int = 1
    week: str = EVERY_DAY
    # Only where a few dates fall outside the week, and share a tick with the day before.
    dates: NDArray[np.datetime64] | None = None
    from_hijri: bool = False  # the days were given as Hijri dates

    @classmethod
    def counting(cls, n: int) -> "Timeline":
        return cls(np.arange(1, n + 1))

    @cached_property
    def _moves(self) -> Ticks:
        return np.diff(self.ticks)

    @property
    def keys(self) -> Ticks:
        """What to sort by."""
        return self.ticks if self.dates is None else self.dates.astype(np.int64)

    @property
    def starts(self) -> NDArray[np.datetime64]:
        """The minute at which each observation begins."""
        if self.unit in ("count", "period"):
            return (
                (self.ticks * (12 // self.parts) - 1970 * 12).astype("datetime64[M]").astype("datetime64[m]")
            )
        return self._moments(slice(None)).astype("datetime64[m]")

    @property
    def is_hijri(self) -> bool:
        """Whether the periods are Hijri years, or parts of them."""
        if self.unit != "period":
            return False
        return int(self.positions.min()) in HIJRI_YEARS and int(self.positions.max()) in HIJRI_YEARS

    @property
    def is_working_week(self) -> bool:
        return self.unit == "day" and self.week != EVERY_DAY and self.step == 1

    @property
    def days_in_a_step(self) -> int:
        """7 for weeks, each of which runs from the date that labels it; 1 for days and for less."""
        return self.step if self.unit == "day" and self.week == EVERY_DAY else 1

    def closed_too_long(self, days: NDArray[np.datetime64]) -> bool:
        """Whether any of these days, which have no observation, lies in a break longer than a holiday."""
        after = np.searchsorted(self.starts, days).clip(1, len(self.ticks) - 1)
        return bool((self._moves[after - 1] > 1 + _LONGEST_HOLIDAY).any())

    @cached_property
    def step(self) -> int:
        """The commonest distance between neighbours."""
        sizes, counts = np.unique(np.abs(self._moves[self._moves != 0]), return_counts=True)
        return int(sizes[counts.argmax()]) if len(sizes) else 1

    @property
    def newest_first(self) -> bool:
        moves = np.diff(self.keys)
        return bool((moves <= 0).all() and (moves < 0).any())

    @property
    def in_order(self) -> bool:
        return bool((np.diff(self.keys) >= 0).all())

    @property
    def regularity(self) -> float:
        """The share of neighbours that are one step apart."""
        return float((np.abs(self._moves) == self.step).mean()) if len(self._moves) else 1.0

    @property
    def season(self) -> int:
        """Observations in a year, week or day; 1 where there is no season."""
        cycle = {"count": 1, "period": self.parts, "day": self.week.count("1"), "minute": 1440}[self.unit]
        if self.unit == "day" and self.step == 7:
            return 52
        return cycle // self.step if cycle % self.step == 0 else 1

    @cached_property
    def positions(self) -> Array:
        """For a chart's axis: years with their fraction, or the count."""
        if self.unit in ("count", "period"):
            return self.ticks / self.parts
        moments = self._moments(slice(None))
        years = moments.astype("datetime64[Y]")
        start, end = years.astype(moments.dtype), (years + 1).astype(moments.dtype)
        positions: Array = 1970 + years.astype(float) + (moments - start) / (end - start)
        return positions

    def label(self, index: int) -> str:
        if self.unit in ("day", "minute"):
            return str(self._moments([index])[0]).replace("T", " ")
        year, part = divmod(int(self.ticks[index]), self.parts)
        return str(year) + {1: "", 2: f"S{part + 1}", 4: f"Q{part + 1}", 12: f"M{part + 1:02}"}[self.parts]

    def labels(self) -> list[str]:
        return [self.label(index) for index in range(len(self.ticks))]

    def canonical(self) -> list[Any]:
        """Labels that read back as this timeline: whole numbers, `2010Q1`, `2010M01` or dates."""
        if self.unit in ("day", "minute"):
            return list(self._moments(slice(None)).tolist())
        if self.parts == 1:
            return list(self.ticks.tolist())
        return self.labels()

    def head(self, count: int) -> "Timeline":
        return self.taking(slice(count))

    def taking(self, places: Any) -> "Timeline":
        return replace(
            self, ticks=self.ticks[places], dates=None if self.dates is None else self.dates[places]
        )

    def following(self, count: int) -> "Timeline":
        return replace(self, ticks=self.ticks.max() + self.step * np.arange(1, count + 1), dates=None)

    def warnings(self) -> list[Text]:
        """What breaks the rule that one row is one step later than the row above."""
        if not self.in_order:
            return [Text("time.newest_first" if self.newest_first else "time.out_of_order")]
        skipped = self._moves > _LONGEST_STEP * self.step
        closed = skipped & (self._moves <= 1 + _LONGEST_HOLIDAY) & self.is_working_week
        kinds = {"repeated": np.diff(self.keys) == 0, "skipped": skipped & ~closed, "closed": closed}
        if self.dates is not None:
            kinds["stray"] = ~np.is_busday(self.dates, weekmask=self.week)
        return [
            Text(f"time.{kind}", count=int(where.sum()), label=self.label(int(where.argmax())))
            for kind, where in kinds.items()
            if where.any()
        ]

    def _moments(self, places: slice | list[int]) -> NDArray[np.datetime64]:
        if self.unit == "minute":
            return self.ticks[places].astype("datetime64[m]")
        if self.dates is not None:
            return self.dates[places]
        return np.busday_offset(EPOCH, self.ticks[places], roll="forward", weekmask=self.week)


def timeline_of_dates(moments: NDArray[np.datetime64]) -> Timeline:
    """The coarsest calendar that the dates keep to: a date each month is monthly data, whatever the day."""
    days = moments.astype("datetime64[D]")
    moves = np.abs(np.diff(days).astype(np.int64))
    if (days != moments).any() and (moves == 0).mean() > _SAME_DAY_SHARE:
        return Timeline(moments.astype("datetime64[m]").astype(np.int64), "minute")
    return _of_months(days) or _of_days(days)


def _of_months(days: NDArray[np.datetime64]) -> Timeline | None:
    """A price site adds today's date to its monthly ones, so a few may come early."""
    moves, months = np.diff(np.unique(days)).astype(np.int64), days.astype("datetime64[M]").astype(np.int64)
    repeats = len(moves) + 1 - len(np.unique(months))
    early = max(int((moves < _SHORTEST_MONTH).sum()), repeats)
    allowed = max(1, len(moves) // _MOVES_PER_EARLY_DATE) if len(moves) >= _FEWEST_MOVES_FOR_EARLY_DATE else 0
    # Dates four weeks apart fall twice in some month, and are not monthly.
    if not len(moves) or early > allowed or (repeats and np.median(moves) == 28):
        return None
    span = next(span for span in (12, 6, 3, 1) if not (np.diff(months) % span).any())
    return Timeline((months + 1970 * 12) // span, "period", 12 // span)


def _of_days(days: NDArray[np.datetime64]) -> Timeline:
    counts = np.bincount(((np.unique(days) - EPOCH).astype(np.int64) + 3) % 7, minlength=7)  # Monday is 0
    usual = 3 * counts > np.median(counts[counts > 0])
    # Ten days of data show which days are the weekend: Saturday and Sunday, or Friday and Saturday.
    has_weekend = np.ptp(days) >= np.timedelta64(9, "D") and counts.sum() >= 8 and usual.sum() >= 5
    week = "".join("1" if is_usual else "0" for is_usual in usual) if has_weekend else EVERY_DAY
    rolled = np.busday_offset(days, 0, roll="backward", weekmask=week)
    ticks = np.busday_count(np.busday_offset(EPOCH, 0, roll="forward", weekmask=week), rolled, weekmask=week)
    return Timeline(ticks.astype(np.int64), "day", week=week, dates=days if (rolled != days).any() else None)
