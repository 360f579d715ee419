"""Gives each row a whole label, where years, their parts and their totals are listed among one another."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, islice, pairwise
from typing import Any, NamedTuple

import numpy as np

from xl_tsa.files.grid.cells import as_name, is_word, listed
from xl_tsa.files.grid.marks import is_figure
from xl_tsa.files.layout.table import Table
from xl_tsa.locales import Text
from xl_tsa.numerals import is_number
from xl_tsa.time.kinds import Kind, Meaning, is_year, meaning_of
from xl_tsa.time.labels import Period, first_of_two_years, suits_year
from xl_tsa.time.parts import part_named
from xl_tsa.time.reading import filled_down, parts_numbered_to, read_timeline
from xl_tsa.time.recognition import CALENDAR, SAMPLE, names_calendar_part, time_rank
from xl_tsa.time.seasons import Season

_GLANCE = 30  # cells, which rule out a column of measurements
# Rules of thumb.
_MOSTLY_LABELS = 0.7  # of a column's filled cells
_LEAST_REGULARITY = 0.7  # of the periods that were put together
_FEWEST_PERIODS = 4


class Labelled(NamedTuple):
    table: Table
    time: tuple[int, ...] = ()  # the column, if its labels are of several frequencies or were rewritten


def with_whole_labels(table: Table, notes: list[Text]) -> Labelled:
    """Headings and totals go. Yearly figures stay, as rows of another frequency."""
    samples = {at: _sample(cells) for at, cells in enumerate(table.columns) if _holds_labels(cells)}
    # Of months and the quarters beside them, the months say more.
    for at, sample in sorted(samples.items(), key=lambda item: -_count_of_seasons(item[1])):
        years = _years_beside(table, samples, at)
        if labels := _whole_labels(table, at, sample, years):
            columns = list(table.columns)
            columns[at] = labels
            if years is not None:
                columns[years] = [""] * len(labels)
            tidy = _without_asides(replace(table, columns=columns, is_rearranged=True), at, notes)
            return Labelled(tidy, (at,))
    for at, sample in samples.items():
        if Kind.SUMMARY in sample:
            table = without_summaries(table, at, notes)
    return Labelled(table)


def without_summaries(table: Table, column: int, notes: list[Text], *, years_too: bool = False) -> Table:
    """`years_too` is for labels that are not understood, among which a year is a heading or a total."""
    labels = table.columns[column]
    words = {label for label in set(labels) if meaning_of(label) is Kind.SUMMARY}
    if years_too:
        years = [label for label in labels if is_year(meaning_of(label))]
        if 1 < len(years) < len(labels) / 2:
            words |= set(years)
    rows = [row for row, label in enumerate(labels) if label in words]
    if not rows or len(rows) == len(labels):
        return table
    if valued := [row for row in rows if _has_figures(table, row, column)]:
        names = listed(dict.fromkeys(as_name(labels[row]) for row in valued))
        notes.append(Text("file.summaries_left_out", count=len(valued), labels=names))
    kept = [row for row, label in enumerate(labels) if label not in words]
    are_together = kept[-1] - kept[0] + 1 == len(kept)
    return replace(table.keeping(kept), is_rearranged=table.is_rearranged or not are_together)


def _without_asides(table: Table, column: int, notes: list[Text]) -> Table:
    """Without totals, nor the rows with no figure that only head the others."""
    table = without_summaries(table, column, notes)
    meanings = _meanings(table.columns[column])
    has_finer = any(each is Kind.DATE or (isinstance(each, Period) and each.parts > 1) for each in meanings)
    return table.keeping(
        [
            row
            for row, meaning in enumerate(meanings)
            if not (meaning in (Kind.OTHER, Kind.BLANK) or (has_finer and is_year(meaning)))
            or _has_figures(table, row, column)
        ]
    )


def _has_figures(table: Table, row: int, labels: int) -> bool:
    """A table in two languages repeats the year at its other end."""
    year = as_name(table.columns[labels][row])
    return any(is_figure(cells[row]) and as_name(cells[row]) != year for cells in table.columns)


def _holds_labels(cells: Sequence[Any]) -> bool:
    first = [meaning_of(cell) for cell in islice((cell for cell in cells if cell != ""), _GLANCE)]
    labels = [each for each in first if each not in (Kind.OTHER, Kind.BLANK)]
    return len(labels) >= _MOSTLY_LABELS * len(first) and any(each is not Kind.SUMMARY for each in labels)


def _sampled(cells: Sequence[Any]) -> Sequence[Any]:
    if len(cells) <= 3 * SAMPLE:
        return cells
    return [*cells[:SAMPLE], *cells[SAMPLE : -SAMPLE : len(cells) // SAMPLE], *cells[-SAMPLE:]]


def _sample(cells: Sequence[Any]) -> list[Meaning]:
    return _meanings(_sampled(cells))


def _meanings(cells: Sequence[Any]) -> list[Meaning]:
    known = {cell: meaning_of(cell) for cell in set(cells)}
    # `2010/11` is November, unless every label of that form spans two years.
    fiscal = {cell: year for cell in known if isinstance(cell, str) and (year := first_of_two_years(cell))}
    if not any(isinstance(each, Period) and each.parts == 12 for c, each in known.items() if c not in fiscal):
        known |= {cell: Period(year, 1, 1) for cell, year in fiscal.items()}
    return [known[cell] for cell in cells]


def _count_of_seasons(sample: list[Meaning]) -> int:
    return len({each for each in sample if isinstance(each, Season)})


def _years_beside(table: Table, samples: dict[int, list[Meaning]], parts: int) -> int | None:
    if any(isinstance(each, Period) for each in samples[parts]):
        return None
    named = (at for at in samples if part_named(table.headers[at]) == "year")
    for at in (parts - 1, parts + 1, *named):
        others = {each for each in samples.get(at, ()) if not is_year(each)}
        if at in samples and others <= {Kind.BLANK, Kind.SUMMARY, Kind.OTHER}:
            return at
    return None


def _whole_labels(table: Table, at: int, sample: list[Meaning], years: int | None) -> list[Any] | None:
    if any(isinstance(each, Season) for each in sample):
        if years is not None:
            return _of_two_columns(table, at, years)
        has_years = any(isinstance(each, Period) or each is Kind.SUMMARY for each in sample)
        return _of_one_column(table, at) if has_years and Kind.DATE not in sample else None
    kinds = {each.parts if isinstance(each, Period) else each for each in sample}
    if len(kinds - {Kind.BLANK, Kind.SUMMARY, Kind.OTHER}) < 2:
        return None
    cells = table.columns[at]
    finer = list(
        dict.fromkeys(c for c, each in zip(_sampled(cells), sample, strict=True) if not is_year(each))
    )
    # Amounts may lie on both sides of 2000.
    if all(map(is_number, finer)) and (
        len(finer) < _FEWEST_PERIODS or time_rank(table.headers[at], finer[:SAMPLE], alone=True) != CALENDAR
    ):
        return None
    return _of_mixed_frequencies(cells)


def _of_mixed_frequencies(cells: list[Any]) -> list[Any]:
    meanings = _meanings(cells)
    dates = list(dict.fromkeys(c for c, meaning in zip(cells, meanings, strict=True) if meaning is Kind.DATE))
    months: dict[Any, str] = {}
    if any(isinstance(each, Period) and each.parts == 12 for each in meanings):
        months = _as_months(dates)
    return [
        _spelt(meaning) if isinstance(meaning, Period) else months.get(cell, cell)
        for cell, meaning in zip(cells, meanings, strict=True)
    ]


def _as_months(dates: list[Any]) -> dict[Any, str]:
    """Excel makes dates of the month names that it knows, and leaves the others as text."""
    timeline = read_timeline(dates * 2, "dmy") if dates else None
    if timeline is None or timeline.unit == "count" or (timeline.unit == "period" and timeline.parts != 12):
        return {}
    months = timeline.starts[: len(dates)].astype("datetime64[M]").astype(str).tolist()
    if len(set(months)) < len(dates):
        return {}
    return {date: month.replace("-", "M") for date, month in zip(dates, months, strict=True)}


def _of_one_column(table: Table, at: int) -> list[Any] | None:
    """A year heads its parts, or gives their total under them."""
    cells = table.columns[at]
    meanings = _meanings(cells)
    marks = {row: each.year for row, each in enumerate(meanings) if isinstance(each, Period)}
    seasons = [row for row, each in enumerate(meanings) if isinstance(each, Season)]
    if not marks:
        marks = _years_of_summaries(cells, meanings)
    if not marks or len(seasons) < _FEWEST_PERIODS:
        return None
    first = min(marks)
    follows = seasons[0] < first and _has_figures(table, first, at) and not _is_finer(meanings[first])
    years = _spread(marks, len(cells), upwards=follows)
    is_fiscal = any(first_of_two_years(as_name(cells[row])) for row in marks)
    return _joined(cells, meanings, years, turns_over=is_fiscal)


def _is_finer(meaning: Meaning) -> bool:
    return isinstance(meaning, Period) and meaning.parts > 1


def _years_of_summaries(cells: list[Any], meanings: list[Meaning]) -> dict[int, int]:
    """The years of `Total 2016`."""
    return {
        row: year.year
        for row, meaning in enumerate(meanings)
        if meaning is Kind.SUMMARY
        for year in map(meaning_of, cells[row].split())
        if isinstance(year, Period)
    }


def _spread(marks: dict[int, int], count: int, *, upwards: bool) -> list[int]:
    """Each row's year. Rows beyond the last mark belong to the year next to it."""
    rows = range(count)[::-1] if upwards else range(count)
    met = [marks[row] for row in rows if row in marks]
    is_falling = met[-1] < met[0] or (met[-1] == met[0] and upwards)
    year, years = met[0] + 1 if is_falling else met[0] - 1, [0] * count
    for row in rows:
        year = years[row] = marks.get(row, year)
    return years


def _of_two_columns(table: Table, at: int, year_column: int) -> list[Any] | None:
    """None too where the two columns are a plain year and part, which are read as they stand."""
    cells, year_cells = list(table.columns[at]), table.columns[year_column]
    meanings, of_years = _meanings(cells), _meanings(year_cells)
    if any(part_named(header) in ("day", "hour") for header in table.headers):
        rows = zip(filled_down(year_cells), meanings, strict=True)
        periods = [(year, season) for year, season in rows if isinstance(season, Season)]
        if len(set(periods)) < len(periods):
            return None
    marks = {row: each.year for row, each in enumerate(of_years) if isinstance(each, Period)}
    counts = {each.parts for each in meanings if isinstance(each, Season)}
    is_fiscal = any(first_of_two_years(as_name(cell)) for cell in set(year_cells))
    for row, year in enumerate(of_years):
        if year is Kind.SUMMARY or (meanings[row] is Kind.BLANK and year is not Kind.BLANK):
            cells[row], meanings[row] = year_cells[row], year
    has_totals = any(each is Kind.SUMMARY or is_year(each) for each in meanings)
    is_named = names_calendar_part(table.headers[at]) or any(map(is_word, set(table.columns[at])))
    if not marks or not is_named or not (has_totals or is_fiscal or len(counts) > 1):
        return None
    return _joined(cells, meanings, _spread(marks, len(cells), upwards=False), turns_over=is_fiscal)


def _joined(
    cells: list[Any], meanings: list[Meaning], years: list[int], *, turns_over: bool
) -> list[Any] | None:
    """`turns_over` says that years are fiscal, so that January may lie in the second of them."""
    seasons = {row: each for row, each in enumerate(meanings) if isinstance(each, Season)}
    bare = [season.part for season in seasons.values() if not season.parts]
    numbered = parts_numbered_to(max(bare, default=4), len(bare))
    opening = _first_month_of_the_year(seasons, years) if turns_over else 1
    periods = {row: each for row, each in enumerate(meanings) if isinstance(each, Period)}
    for row, season in seasons.items():
        if not suits_year(season, years[row]):
            return None
        parts = season.parts or numbered
        year = years[row] + 1 if parts == 12 and season.part < opening else years[row]
        periods[row] = Period(year, season.part, parts)
    if not _keep_step([periods[row] for row in seasons]):
        return None
    return [_spelt(periods[row]) if row in periods else cell for row, cell in enumerate(cells)]


def _first_month_of_the_year(seasons: dict[int, Season], years: list[int]) -> int:
    by_year = groupby((row for row, season in seasons.items() if season.parts == 12), years.__getitem__)
    longest = max(([seasons[row].part for row in rows] for _, rows in by_year), key=len, default=[1])
    is_falling = sum(after < before for before, after in pairwise(longest)) > 1
    return longest[-1] if is_falling else longest[0]


def _keep_step(periods: list[Period]) -> bool:
    ((parts, _count),) = Counter(period.parts for period in periods).most_common(1)
    ticks = np.unique([period.year * parts + period.part for period in periods if period.parts == parts])
    return len(ticks) >= _FEWEST_PERIODS and bool((np.diff(ticks) == 1).mean() >= _LEAST_REGULARITY)


def _spelt(period: Period) -> str:
    part = {1: "", 2: f"S{period.part}", 4: f"Q{period.part}", 12: f"M{period.part:02}"}[period.parts]
    return f"{period.year}{part}"
