"""What each column of a table is: time, a group, a code or counter, a flag, or a measurement.

The file reader and the ribbon both ask here before they choose a series.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from xl_tsa.files.columns.counters import counts
from xl_tsa.files.grid.cells import is_value
from xl_tsa.files.grid.marks import is_figure
from xl_tsa.files.grid.words import looks_like_code, names_weights
from xl_tsa.numerals import folded, is_missing, plain, read_number
from xl_tsa.time.parts import may_be_part, part_named
from xl_tsa.time.reading import filled_down
from xl_tsa.time.recognition import (
    CALENDAR,
    COUNT,
    SAMPLE,
    find_time_columns,
    names_calendar_part,
    names_time,
    time_rank,
)

Columns = Sequence[Sequence[Any]]

_CODE_WORDS = re.compile(
    r"codes?|powercode|ids?|idbank|flags?|status|statut|decimals|decimales|mult|coordinate|coordonnees"
    r"|lat|latitude|lon|longitude|(ال)?(رمز|كود)"
)
_NUMBER_WITH_UNIT = re.compile(r"\D{0,4}\d[\d ,.]*\D{0,12}")
# Rules of thumb.
_REPEATING_BELOW = 0.7  # the share of distinct time labels under which they repeat
_USEFUL_GROUP = 0.2  # the share of the repeats that a column must settle to be a group
_TOLD_APART = 0.98  # the share of the rows that time and groups must tell apart
_SHORTEST_COUNTER = 10  # a shorter 1, 2, 3, … may be data
_FIRST_YEAR, _LAST_YEAR = 1500, 2200


@dataclass(frozen=True)
class Roles:
    time: tuple[int, ...]  # largest unit first
    groups: tuple[int, ...]  # what tells apart the rows that share a time
    measurements: list[int]
    others: list[int]  # numbers that are codes, counters or more time, and can still be asked for by name
    repeats: bool  # many rows share a time


def find_roles(headers: Sequence[str | None], columns: Columns, time: tuple[int, ...] = ()) -> Roles:
    """`time` gives the time columns, where they are known."""
    time = time or find_time_columns(headers, columns)
    numeric = [at for at, cells in enumerate(columns) if at not in time and is_numeric(cells)]
    moments = time_keys(columns, time) if time else []
    labelled = [moment for moment in moments if moment not in ("", None)]
    distinct = len(set(labelled))
    groups = _groups(headers, columns, time, numeric, moments) if distinct < len(labelled) else ()
    numeric = [at for at in numeric if at not in groups]
    keys = time_keys(columns, groups) if groups else None
    measurements = [at for at in numeric if not _is_code(headers[at], columns[at], at, keys, bool(time))]
    measurements.sort(key=lambda at: _is_switch(columns[at]) or names_weights(headers[at]))
    # Values with a unit on each are still the series, so that a refusal names them.
    unread = (at for at in range(len(columns)) if at not in (*time, *groups, *numeric))
    measurements = (
        measurements
        or [at for at in unread if not names_time(headers[at]) and _are_spoilt_numbers(columns[at])]
        or [at for at in numeric if not _only_counts(headers[at], columns[at])]
    )
    others = [at for at in numeric if at not in measurements]
    return Roles(time, groups, measurements, others, distinct < _REPEATING_BELOW * len(labelled))


def is_numeric(cells: Sequence[Any]) -> bool:
    """Whether at least half the cells are numbers: a few bad ones must not hide a series."""
    filled = filter(None, cells) if cells and isinstance(cells[0], str) else cells
    sample = list(islice((cell for cell in filled if cell not in ("", None) and not is_missing(cell)), 200))
    return (bool(sample) or 0 in cells) and 2 * sum(map(is_figure, sample)) >= len(sample)


def time_keys(columns: Columns, parts: Sequence[int]) -> Sequence[Any]:
    """A key for each row. Where there are several parts, a blank first one repeats the one above."""
    if len(parts) == 1:
        return columns[parts[0]]
    first, *rest = (columns[at] for at in parts)
    return list(zip(filled_down(first), *rest, strict=True))


def _groups(
    headers: Sequence[str | None],
    columns: Columns,
    time: Sequence[int],
    numeric: list[int],
    moments: Sequence[Any],
) -> tuple[int, ...]:
    """The fewest columns that, with time, tell the rows apart. Names are preferred to codes."""
    count, apart = len(moments), len(set(moments))
    candidates = []
    for at, cells in enumerate(columns):
        kinds = len(set(cells)) if at not in time else 0
        is_key = (
            at not in numeric
            or _names_a_code(headers[at])
            or (_is_whole(cells) and kinds * apart <= 2 * count)
        )
        if 1 < kinds <= count / 2 and is_key and not names_calendar_part(headers[at]):
            candidates.append(at)
    candidates.sort(key=lambda at: (at in numeric, all(map(looks_like_code, columns[at][:SAMPLE]))))
    chosen: list[int] = []
    while candidates and apart < count:
        scores = []
        for at in candidates:
            scores.append(len(set(zip(moments, columns[at], *(columns[c] for c in chosen), strict=True))))
            if scores[-1] == count:
                break
        # A column that settles few of the repeats is a flag.
        if max(scores) - apart < max(2, _USEFUL_GROUP * min(count - apart, apart)):
            break
        apart = max(scores)
        chosen.append(candidates.pop(scores.index(apart)))
    return tuple(sorted(chosen)) if apart > _TOLD_APART * count else ()


def _numbers(cells: Sequence[Any]) -> list[Any]:
    read = (read_number(cell, ".") if isinstance(cell, str) else cell for cell in cells[:SAMPLE])
    return [number for number in read if isinstance(number, int | float)]


def _is_whole(cells: Sequence[Any]) -> bool:
    numbers = _numbers(cells)
    return bool(numbers) and all(number % 1 == 0 for number in numbers)


def _is_switch(cells: Sequence[Any]) -> bool:
    return set(_numbers(cells)) == {0, 1} and len(set(cells)) <= 3


def _names_a_code(header: str | None) -> bool:
    return any(map(_CODE_WORDS.fullmatch, re.findall(r"[^\W\d_]+", folded(header or ""))))


def _is_code(
    header: str | None, cells: Sequence[Any], at: int, groups: Sequence[Any] | None, timed: bool
) -> bool:
    if names_calendar_part(header):
        return True
    if timed and part_named(header) and (names_time(header) or may_be_part(header, _numbers(cells))):
        return True
    kinds = set(cells) - {"", None}
    if len(cells) > 2 and len(kinds) == 1:
        return True
    if groups is not None and len(kinds) <= len(set(groups)) == len(set(zip(groups, cells, strict=True))):
        return True
    if _names_a_code(header) and (_is_whole(cells) or 2 * len(kinds) <= len(cells)):
        return True
    sample = list(dict.fromkeys(cells[:SAMPLE])) if names_time(header) else cells[:SAMPLE]
    rank = time_rank(None, [cell for cell in sample if cell not in ("", None)])
    if names_time(header) and timed and (rank == CALENDAR or _are_years(cells)):
        return True
    if rank == COUNT and (at == 0 or names_time(header) or len(cells) >= _SHORTEST_COUNTER):
        return True
    return counts(_numbers(cells))


def _only_counts(header: str | None, cells: Sequence[Any]) -> bool:
    return names_calendar_part(header) or counts(_numbers(cells))


def _are_spoilt_numbers(cells: Sequence[Any]) -> bool:
    texts = [plain(cell) for cell in cells[:SAMPLE] if isinstance(cell, str) and not is_missing(cell)]
    spoilt = {text for text in texts if _NUMBER_WITH_UNIT.fullmatch(text) and not is_value(text)}
    return 2 * len(spoilt) > len(set(texts)) > 1


def _are_years(cells: Sequence[Any]) -> bool:
    """Such as a decimal date, 1958.2027."""
    numbers = _numbers(cells)
    in_range = bool(numbers) and min(numbers) >= _FIRST_YEAR and max(numbers) <= _LAST_YEAR
    return in_range and numbers == sorted(numbers)
