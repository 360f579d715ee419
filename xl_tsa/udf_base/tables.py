"""The shapes that a worksheet function returns, and their translation into plain cells."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_tsa import limits
from xl_tsa.errors import NoAnswer, Problem
from xl_tsa.locales import Text
from xl_tsa.stats.series import Array
from xl_tsa.udf_base.cells import Cell
from xl_tsa.udf_base.shape import Shape

Rows = list[list[Cell]]
Entry = Text | str | float | None


@dataclass(frozen=True)
class Table:
    """The rows under the declared header; short ones are filled with blanks.

    Sentences go in `notes`, a last column read from the top. There they can run on over the empty cells
    beside the table, and each keeps its address however many rows the table has.
    """

    rows: Iterable[Sequence[Any]]
    notes: Sequence[Text | None] = ()
    headings: Mapping[str, Sequence[Entry]] = field(default_factory=dict)

    def entries(self, shape: Shape) -> list[list[Any]]:
        """With the header and the notes in their places."""
        lines = [shape.header(self.headings), *self.rows]
        width = len(lines[0])
        lines += [()] * (len(self.notes) + 1 - len(lines))
        rows = [[*line, *[None] * (width - len(line))] for line in lines]
        for row, note in zip(rows[1:], self.notes, strict=False):
            row[-1] = note
        return rows

    def cells(self, shape: Shape, lang: str) -> Rows:
        return [[_cell(entry, lang) for entry in row] for row in self.entries(shape)]


@dataclass(frozen=True)
class Bare:
    """A series or a matrix with no header, so that calls nest. `blanks` keeps it level with its data."""

    values: Array
    blanks: int = 0

    def cells(self) -> Rows:
        if not np.isfinite(self.values).all():
            raise NoAnswer("problem.overflow")
        blanks: Rows = [[""] for _ in range(self.blanks)]
        rows: list[Any] = self.values.reshape(len(self.values), -1).tolist()
        return blanks + rows


@dataclass(frozen=True)
class Beside:
    """Series side by side, each in its own rows: (name, the name's row, the first value's row, values)."""

    columns: Sequence[tuple[str | None, int, int, Array]]

    def cells(self) -> Rows:
        if not all(np.isfinite(values).all() for *_, values in self.columns):
            raise NoAnswer("problem.overflow")
        height = max(start + len(values) for *_, start, values in self.columns)
        lines: list[list[Cell]] = [[""] * height for _ in self.columns]
        for line, (name, name_row, start, values) in zip(lines, self.columns, strict=True):
            line[name_row] = name or ""
            line[start : start + len(values)] = values.tolist()
        return list(map(list, zip(*lines, strict=True)))


@dataclass(frozen=True)
class Repeated:
    """Another function's table, as it came."""

    rows: Rows

    def cells(self) -> Rows:
        return self.rows


def terms(*names: str) -> list[Entry]:
    """Row labels from the catalogue's common terms."""
    return [Text(f"term.{name}") for name in names]


def yes_or_no(holds: bool) -> Text:
    return Text("term.yes" if holds else "term.no")


def verdict_when(rejected: bool, null: Text, alpha: float = 0.05, test: str | None = None) -> Text:
    """The null hypothesis, and whether it is rejected. Among several tests, it names its own."""
    key = "verdict.rejected" if rejected else "verdict.not_rejected"
    return Text(f"{key}_by" if test else key, null=null, level=100 * alpha, test=test)


def verdict_on(null: Text, p_value: float, alpha: float = 0.05, test: str | None = None) -> Text:
    return verdict_when(p_value < alpha, null, alpha, test)


def numbered(*columns: NDArray[Any] | Sequence[Any], start: int = 1) -> list[tuple[Any, ...]]:
    """Columns as rows, behind a first column that counts from `start`."""
    lists = [column.tolist() if isinstance(column, np.ndarray) else column for column in columns]
    return list(zip(range(start, start + len(lists[0])), *lists, strict=True))


def failure(problem: Problem, lang: str) -> Rows:
    return [[problem.code], [_cell(problem.text, lang)]]


def is_failure(rows: Rows) -> bool:
    return len(rows) == 2 and rows[0] in (["#VALUE!"], ["#NUM!"], ["#N/A"])


def _cell(entry: Any, lang: str) -> Cell:
    if isinstance(entry, float):
        if not math.isfinite(entry):
            raise NoAnswer("problem.overflow")
        return float(entry) + 0.0  # a plain float, and never −0
    if isinstance(entry, Text):
        entry = entry.render(lang)
    elif isinstance(entry, int | np.integer):
        return int(entry)
    text: str = entry or ""
    return text if len(text) <= limits.CELL_TEXT else text[: limits.CELL_TEXT - 1] + "…"
