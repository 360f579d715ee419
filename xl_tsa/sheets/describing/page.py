"""The parts from which an analysis sheet is described. Strings are names in the `sheet` catalogue."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal

from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick

USUAL_ALPHA = 0.05  # of every function that is given none


@dataclass(frozen=True)
class Plotted:
    """A block's column as chart data: its numbers below the header, and no point for anything else."""

    block: Block
    column: str
    series: int = 1  # where the column stands once for each
    negated: bool = False
    zero_for_none: bool = False  # an X column with no number at all would be drawn as 1, 2, 3, …
    where_marked: str | None = None  # keep only the rows that have something in this column
    where: tuple[tuple[str, Pick | int], ...] = ()  # keep only the rows that have these values
    is_time: bool = False  # years with their fraction, to be shown as the sheet's time axis is
    room: int | None = None  # the most rows that `where` can keep

    def __post_init__(self) -> None:
        for name in (self.column, self.where_marked or self.column, *dict(self.where)):
            self.block.column(name)


@dataclass(frozen=True)
class Fed:
    """A column of a call that is made for a chart alone, out of sight."""

    call: Call
    column: str
    room: int | None = None  # None follows the data

    def __post_init__(self) -> None:
        self.call.column(self.column)


Coordinates = Plotted | Fed | tuple[float, ...]


class Pen(Enum):
    LINE = auto()
    SECOND_LINE = auto()
    THIRD_LINE = auto()
    FOURTH_LINE = auto()
    MARKED_LINE = auto()
    BARS = auto()
    FORECAST = auto()
    DOTS = auto()
    RINGS = auto()
    FAN = auto()
    INNER_FAN = auto()
    BAND = auto()
    GUIDE = auto()
    INVISIBLE = auto()


@dataclass(frozen=True)
class Level:
    """An interval's level, in per cent."""

    alpha: Input | float = USUAL_ALPHA


@dataclass(frozen=True, eq=False)
class Phrase:
    """Words from the catalogue, with facts that follow the sheet."""

    words: str
    facts: Mapping[str, Pick | Level]


Name = str | Pick | Phrase


@dataclass(frozen=True)
class Trace:
    x: Coordinates
    y: Coordinates
    pen: Pen
    legend: Name | None = None
    upper: Coordinates | None = None  # of a fan, whose lower bound is `y`
    needs: Pick | None = None  # as a chart's


@dataclass(frozen=True)
class Chart:
    title: Name
    x_title: str | Pick
    y_title: str | Pick
    traces: Sequence[Trace]
    scale: Literal[
        "free",
        "time",
        "steps",  # whole numbers, such as seasons or orders
        "lags",  # the same, with heights from zero
        "correlation",
        "square",
        "unit_square",
        "triangle",
        "histogram",
        "shares",
        "frequency",
    ] = "free"
    season: Pick | None = None  # by which its lags are ticked
    is_strip: bool = False  # the charts of its line stand one under another, as one figure
    needs: tuple[Pick, ...] = ()  # it is left out if one of these is blank when the sheet is made

    @property
    def is_stepped(self) -> bool:
        return self.scale in ("steps", "lags", "correlation", "shares", "histogram")

    @property
    def is_square(self) -> bool:
        return self.scale in ("square", "unit_square")


Item = Block | Chart | Input


@dataclass(frozen=True, eq=False)
class Section:
    """A heading, a line of explanation (`name_about`), then lines of items set side by side."""

    name: str
    lines: Sequence[Sequence[Item]]
    asked_by: Input | None = None  # a report of values leaves the section out while this is blank

    def items(self) -> Iterator[Item]:
        return (item for line in self.lines for item in line)

    def blocks(self) -> list[Block]:
        return [item for item in self.items() if isinstance(item, Block)]


@dataclass(frozen=True)
class Page:
    findings: Sequence[Pick | tuple[Pick, ...]]  # three to five lines, each of one cell's sentence or more
    sections: Sequence[Section]
    spare_lines: int = 0  # on a live sheet, for findings that a typed input adds


def findings_of(call: Call, *lines: str | tuple[str, ...]) -> list[Pick | tuple[Pick, ...]]:
    """A page's findings, from the function that concludes it. A line names one of its sentences or more."""
    said = Block(call, 1 + len(call.declaration.shape.rows), shown="notes")
    return [
        said.cell("finding", line)
        if isinstance(line, str)
        else tuple(said.cell("finding", name) for name in line)
        for line in lines
    ]


Stage = Literal["identify", "simulate", "estimate", "relate", "forecast"]


@dataclass(frozen=True)
class Analysis:
    """One sheet and its ribbon button. `page` is given the number of series that it must hold."""

    name: str
    stage: Stage | None  # its group on the ribbon; a lesson with none has no button
    icon: str  # an Office imageMso
    page: Callable[[int], Page]
    series: tuple[int, int] = (1, 1)  # the fewest and the most that it takes
    example: tuple[str, ...] = ()  # a sample and its columns
    in_default_report: bool = False
    example_inputs: Mapping[str, object] = field(default_factory=dict, compare=False)  # of its lesson alone

    @property
    def key(self) -> str:
        return "sheet." + self.name.replace("-", "_")
