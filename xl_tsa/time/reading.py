"""Turns a column of time labels, of any kind, into a timeline."""

import datetime
import re
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain, read_number
from xl_tsa.stats.series import Array
from xl_tsa.time.hijri import HijriDate, timeline_of_hijri_dates
from xl_tsa.time.labels import DateOrder, Period, first_of_two_years, read_label, suits_year
from xl_tsa.time.seasons import season_named
from xl_tsa.time.timeline import Timeline, timeline_of_dates

EXCEL_EPOCH = datetime.datetime(1899, 12, 30)
_CLOCK = re.compile(r"[ Tt](?=\d\d?:\d\d)")
_GROUPED_YEAR = re.compile(r"1[,.][349]\d\d|2[,.]0\d\d")
_LEAST_COVERAGE = 0.6  # rule of thumb: the share of a calendar that rightly read dates fill
_LEAST_REGULARITY = 0.7  # rule of thumb for years beside quarters or months
FIRST_SURE_SERIAL, END_SERIAL = 10_000, 110_000  # Excel's days in 1927 and in 2201
_TWO_DECIMALS = 0.006  # a little over the error of a year rounded to 1958.08


class AmbiguousDates(BadInput):
    """The dates make equal sense with the day first and with the month first."""


def read_timeline(labels: Sequence[Any], order: DateOrder | None = None) -> Timeline | None:
    """The timeline that the labels spell, or None when they are not all times of one kind."""
    if len(labels) < 2:
        return None
    if all(isinstance(label, datetime.date) for label in labels):
        return _of_dates(labels)
    if (numbers := _numbers(labels)) is not None:
        return _of_numbers(numbers)
    texts = [_as_text(label) for label in labels]
    # On its own, `2010/11` would be November.
    if all(map(first_of_two_years, texts)):
        return Timeline(np.array([first_of_two_years(text) for text in texts]), "period")
    if order or all(text[:4].isdecimal() for text in texts):
        return _of_texts(texts, order or "dmy")
    day_first, month_first = _of_texts(texts, "dmy"), _of_texts(texts, "mdy")
    if day_first is None or month_first is None or np.array_equal(day_first.ticks, month_first.ticks):
        return day_first or month_first
    # Read the wrong way round, a regular calendar is mostly holes.
    wrong, right = sorted((day_first, month_first), key=_coverage)
    if _coverage(right) < max(_LEAST_COVERAGE, 2 * _coverage(wrong)):
        example = next(text for text in texts if read_label(text, "dmy") != read_label(text, "mdy"))
        raise AmbiguousDates("time.ambiguous", label=example)
    return right


def read_year_and_part(years: Sequence[Any], parts: Sequence[Any]) -> Timeline | None:
    """Years beside quarters or months. A blank year repeats the one above."""
    if len(years) < 2 or len(years) != len(parts):
        return None
    filled = filled_down(years)
    year = _numbers(filled)
    if year is None:
        year = _numbers([_year_number(label) for label in filled])
    if year is None or not _whole_within(year, 1000, 2999):
        return None
    named = {label: season_named(label) for label in set(parts) if isinstance(label, str)}
    seasons = {label: season for label, season in named.items() if season}
    part = _numbers([seasons[label].part if label in seasons else label for label in parts])
    counts = {season.parts for season in seasons.values() if season.parts}
    if part is None or len(counts) > 1 or not _whole_within(part, 1, max(counts, default=12)):
        return None
    if not all(suits_year(season, int(year[0])) for season in seasons.values()):
        return None
    count = counts.pop() if counts else parts_numbered_to(int(part.max()), len(part))
    timeline = Timeline((year * count + part - 1).astype(np.int64), "period", count)
    in_order = Timeline(np.unique(timeline.ticks))
    is_regular = len(in_order.ticks) > 1 and in_order.step == 1 and in_order.regularity >= _LEAST_REGULARITY
    return timeline if is_regular else None


def filled_down(cells: Sequence[Any]) -> Sequence[Any]:
    """A blank cell repeats the one above, as under a merged one."""
    if "" not in cells and None not in cells:
        return cells
    return list(accumulate(cells, lambda above, cell: cell or above))


def parts_numbered_to(highest: int, count: int) -> int:
    """How many parts a year has, from `count` bare numbers of them."""
    if highest > 4:
        return 12
    return 2 if highest == 2 and count > 2 else 4


def _year_number(label: Any) -> Any:
    """`1437هـ` is a year. A fiscal one is not, since its months lie in two."""
    period = read_label(label, "dmy") if isinstance(label, str) and not first_of_two_years(label) else None
    return period.year if isinstance(period, Period) and period.parts == 1 else label


def _as_text(label: Any) -> str:
    if isinstance(label, datetime.date):
        return label.isoformat()
    return f"{label:g}" if isinstance(label, float) else str(label)


def _numbers(labels: Sequence[Any]) -> Array | None:
    if labels and all(isinstance(label, str) and _GROUPED_YEAR.fullmatch(label) for label in labels):
        return np.array([label[0] + label[2:] for label in labels], dtype=float)
    numbers = []
    for label in labels:
        number = read_number(label.replace(",", "."), ".") if isinstance(label, str) else label
        if isinstance(number, bool) or not isinstance(number, int | float) or not abs(number) < 1e9:
            return None
        numbers.append(number)
    return np.array(numbers, dtype=float)


def _whole_within(numbers: Array, low: int, high: int) -> bool:
    return bool((numbers == numbers.round()).all() and low <= numbers.min() and numbers.max() <= high)


def _of_numbers(numbers: Array) -> Timeline | None:
    if _whole_within(numbers, 1000, 2999):
        return Timeline(numbers.astype(np.int64), "period")
    if numbers.min() >= 1000 and numbers.max() < 3000:
        return _of_fractional_years(numbers) or _of_dotted_periods(numbers)
    in_either_calendar = _whole_within(numbers, 180001, 220012) or _whole_within(numbers, 130001, 150012)
    if in_either_calendar and _whole_within(numbers % 100, 1, 12):
        return _of_texts([f"{n // 100:.0f}M{n % 100:.0f}" for n in numbers], "dmy")
    if _whole_within(numbers, 18000101, 22001231):
        return _of_texts([f"{n // 10000:.0f}-{n // 100 % 100:.0f}-{n % 100:.0f}" for n in numbers], "dmy")
    if _whole_within(numbers, 13000101, 15001230):
        texts = [f"{n // 10000:.0f}-{n // 100 % 100:.0f}-{n % 100:.0f}" for n in numbers]
        if hijri := _of_texts(texts, "dmy"):
            return hijri
    counting = Timeline(numbers.astype(np.int64)) if _whole_within(numbers, 0, 10**9) else None
    if numbers.min() > 0 and numbers.max() < END_SERIAL:
        # Excel hands a date over as its serial number. Before 1927 only a monthly rhythm gives it away.
        dates = timeline_of_dates(
            np.datetime64(EXCEL_EPOCH, "m") + (numbers * 1440).round().astype("timedelta64[m]")
        )
        monthly = dates.unit == "period" and dates.step == 1 and dates.regularity == 1
        if numbers.min() >= FIRST_SURE_SERIAL or (monthly and _on_month_edges(numbers)):
            return dates
    return counting


def _on_month_edges(serials: Array) -> bool:
    days = np.datetime64(EXCEL_EPOCH, "D") + serials.astype("timedelta64[D]")
    return any((day == day.astype("datetime64[M]")).all() for day in (days, days + 1))


def _of_fractional_years(numbers: Array) -> Timeline | None:
    for parts in (4, 12):
        ticks = (numbers * parts).round()
        if np.abs(numbers - ticks / parts).max() < _TWO_DECIMALS:
            return Timeline(ticks.astype(np.int64), "period", parts)
    return None


def _of_dotted_periods(numbers: Array) -> Timeline | None:
    """`2010.1` to `2010.4` for quarters, and `2010.01` to `2010.12` for months, as gretl writes them."""
    years = np.floor(numbers)
    for parts, scale in ((4, 10), (12, 100)):
        part = ((numbers - years) * scale).round(6)
        if _whole_within(part, 1, parts):
            return Timeline((years * parts + part - 1).astype(np.int64), "period", parts)
    return None


def _of_clock_times(texts: list[str], order: DateOrder) -> Timeline | None:
    """Long intraday series repeat their days and their hours, so each is read once."""

    @cache
    def minutes(text: str) -> int | None:
        label = read_label(text, order)
        if isinstance(label, HijriDate):
            label = label.gregorian()
        if not isinstance(label, datetime.datetime):
            return None
        return (label - datetime.datetime(1970, 1, 1)) // datetime.timedelta(minutes=1)

    ticks = []
    for text in texts:
        day, *clock = _CLOCK.split(plain(text), maxsplit=1)
        midnight, since = minutes(day), minutes(f"1970-01-01 {clock[0]}") if clock else 0
        if midnight is None or since is None:
            return None
        ticks.append(midnight + since)
    return timeline_of_dates(np.array(ticks).astype("datetime64[m]"))


def _of_texts(texts: list[str], order: DateOrder) -> Timeline | None:
    if any(map(_CLOCK.search, texts[:2])):
        return _of_clock_times(texts, order)
    periods, dates, hijri = [], [], []
    for text in texts:
        label = read_label(text, order)
        if label is None:
            return None
        if isinstance(label, Period):
            periods.append(label)
        elif isinstance(label, HijriDate):
            hijri.append(label)
        else:
            dates.append(label)
    if hijri:
        return None if periods or dates else timeline_of_hijri_dates(hijri)
    if not periods:
        return _of_dates(dates)
    if dates or len({period.parts for period in periods}) > 1:
        return None
    ticks = [period.year * period.parts + period.part - 1 for period in periods]
    if periods[0].parts == 12 and not any(char.isalpha() for char in texts[0]):
        # `2010-4` followed by `2011-1` is a quarter, and not April.
        quarters = Timeline(np.array([4 * period.year + period.part - 1 for period in periods]), "period", 4)
        if (
            len(periods) > 4 == max(period.part for period in periods)
            and quarters.regularity == quarters.step == 1
        ):
            return quarters
    if periods[0].parts == 12:
        return timeline_of_dates((np.array(ticks) - 1970 * 12).astype("datetime64[M]"))
    return Timeline(np.array(ticks), "period", periods[0].parts)


def _of_dates(dates: Sequence[datetime.date]) -> Timeline:
    return timeline_of_dates(np.array([date.isoformat()[:16] for date in dates], dtype="datetime64[m]"))


def _coverage(timeline: Timeline) -> float:
    return len(timeline.ticks) / (1 + float(np.abs(np.diff(timeline.ticks)).sum()) / timeline.step)
