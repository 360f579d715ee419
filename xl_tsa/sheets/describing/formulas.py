"""What a block computes: a tree that can be written as a formula or evaluated in Python."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any, Literal, Protocol

from xl_tsa.legacy.wrappers import Wrappers, written_call
from xl_tsa.udf_base.shape import Look
from xl_tsa.udfs import DECLARATIONS


class Source(Enum):
    """The user's data, wherever it stands."""

    TIMES = "the time labels"
    SERIES = "the first series"
    OTHERS = "the series after the first"
    ALL = "all the series"
    AXIS = "how the charts place the data's rows in time"


@dataclass(frozen=True, eq=False)
class Input:
    """A labelled cell, row or square. `name` is its label in the catalogue, `name_hint` its hint."""

    name: str
    default: Any = None
    options: tuple[str | float, ...] = ()
    whole: tuple[int, int] | None = None
    cells: int = 1
    alias: str = ""
    floor: int | None = None  # for a default that repeats a result
    is_list: bool = False  # so a typed 1,2 is two numbers
    accumulates: bool = False  # so a second `--set` adds to the first
    sides: tuple["Pick", ...] = ()  # of a square: the cells that name its rows, and its columns alike
    read_if: tuple["Input", str] | None = None  # another input, and the option under which this one counts
    is_text: bool = False  # so that the host does not turn a typed 1,0,1 into a number or a date

    @property
    def option(self) -> str:
        """Its name in `--set`."""
        return self.alias or self.name


@dataclass(frozen=True)
class Plus:
    cell: Input
    amount: int


class Call:
    """Arguments go by position or by name, as in Python. One that is left out keeps its default."""

    def __init__(self, function: str, /, *leading: object, **named: object) -> None:
        self.declaration = DECLARATIONS[function]
        names = [argument.name for argument in self.declaration.arguments]
        if len(leading) > len(names):
            raise TypeError(f"too many arguments for {self.declaration.usage}")
        for name in named:
            _place(name, names[len(leading) :], function)
        self.arguments = (*leading, *map(named.get, names[len(leading) :]))

    @property
    def reads_data(self) -> bool:
        return any(isinstance(a, Source) or (isinstance(a, Call) and a.reads_data) for a in self.arguments)

    def column(self, name: str) -> int:
        return _place(name, [each for each, _ in self.declaration.shape.looks(1)], self.declaration.name)


@dataclass(frozen=True, eq=False)
class Block:
    """A spilled result. `room` is the most rows that the sheet's inputs allow; None follows the data."""

    call: Call
    room: int | None
    caption: str | None = None
    series: int = 1  # how many its table is about
    quiet: tuple[str, ...] = ()  # notes that the sheet leaves out, since it says them elsewhere
    # But for a table, it stands out of sight: only its notes show, or its working, spread over the page.
    shown: Literal["table", "notes", "working"] = "table"
    may_outgrow: bool = False  # with typed text or other data, which a live sheet then refuses
    is_cut_in_print: bool = False  # at the foot of its page, since only a sheet's last header can repeat

    def __post_init__(self) -> None:
        for name in self.quiet:
            self.note(name)

    @cached_property
    def looks(self) -> list[Look]:
        return [look for _, look in self.call.declaration.shape.looks(self.series)] or [Look.VALUE]

    @property
    def shown_columns(self) -> int:
        return len(self.looks) - self.looks.count(Look.UNSEEN)

    def column(self, name: str, series: int = 1) -> int:
        names = [each for each, _ in self.call.declaration.shape.looks(self.series)]
        return _place(name, names, self.call.declaration.name) + series - 1

    def cell(self, column: str, row: str | int = 1) -> "Pick":
        """`row` is a declared name, or counts from the first row under the header."""
        function = self.call.declaration
        if isinstance(row, str):
            row = 1 + _place(row, function.shape.rows, function.name)
        return Pick(self, row, self.column(column))

    def heading(self, column: str) -> "Pick":
        return Pick(self, 0, self.column(column))

    def note(self, name: str, series: int = 1) -> "Pick":
        function = self.call.declaration
        return self.cell(
            "notes", _place(name, function.shape.note_names(self.series), function.name) + series
        )

    def notes(self) -> list["Pick"]:
        names = self.call.declaration.shape.note_names(self.series)
        return [self.cell("notes", row) for row, name in enumerate(names, 1) if name not in self.quiet]

    @property
    def corner(self) -> "Pick":
        """Where a failed call has its error."""
        return Pick(self, 0, 0)

    @property
    def reason(self) -> "Pick":
        """Where a failed call has its sentence."""
        return Pick(self, 1, 0)


@dataclass(frozen=True)
class Pick:
    """One cell of a block, counted from its top left corner."""

    block: Block
    row: int
    column: int


def _place(name: str, names: Sequence[str], function: str) -> int:
    if name not in names:
        raise LookupError(f"{function} has no {name!r} among {', '.join(names)}")
    return names.index(name)


class Addresses(Protocol):
    wrappers: Wrappers | None

    def address(self, thing: Source | Input | Pick | Block) -> str: ...


def formula_of(node: object, sheet: Addresses) -> str:
    """Only our own descriptions reach a formula; a user's text is always behind a reference."""
    if isinstance(node, Call):
        written = [formula_of(argument, sheet) for argument in node.arguments]
        while written and not written[-1]:
            written.pop()
        # LibreOffice would turn a skipped argument into 0; empty text means the default everywhere.
        return written_call(node.declaration.name, [each or '""' for each in written], sheet.wrappers)
    if isinstance(node, Source | Input | Pick | Block):
        return sheet.address(node)
    if isinstance(node, Plus):
        return f"{sheet.address(node.cell)}+{node.amount}"
    if isinstance(node, str):
        return f'"{node}"'
    return "" if node is None else str(node).upper()
