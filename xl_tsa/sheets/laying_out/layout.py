"""Decides where everything on a sheet goes.

From left to right: the data (unless it stands elsewhere), a margin, the panel of findings and sections, and
hidden columns. On a live sheet each block keeps room to grow; otherwise it takes its size.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from xlsxwriter.utility import xl_col_to_name

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.legacy.wrappers import Wrappers
from xl_tsa.locales import say
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source, formula_of
from xl_tsa.sheets.describing.page import Analysis, Chart, Item, Section
from xl_tsa.sheets.describing.pruning import pruned
from xl_tsa.sheets.laying_out import measure
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.sheets.laying_out.messages import About, Findings, Sentences, explanation, notes_of
from xl_tsa.sheets.laying_out.paper import FIRST_ROWS, LONGEST_PRINTED, LongTable, page_height
from xl_tsa.sheets.laying_out.widths import columns_taken, first_columns, fitted_to_a_page
from xl_tsa.udf_base.tables import Rows, is_failure

_CHART_ROWS, _TALL_CHART_ROWS, _STRIP_ROWS = 13, 16, 7
_TALL_ROW, _HEADING_ROW = 36, 26
_ADDED_ROWS = 500  # which the VBA lets join the user's own data
_SCREEN, _DATA_COLUMN, _NARROWEST_OPENING = 1130, 90, 600  # in pixels
_GAP_BEFORE_CHARTS = 16  # pixels
_SMALL_ROOM = 30  # rows, which are printed even while they are blank


@dataclass(frozen=True)
class Frame:
    """A chart's place: its first row, and pixels from the panel's edge."""

    chart: Chart
    row: int
    left: int
    width: int
    height: int
    is_strip: bool = False


@dataclass
class PlacedSection:
    section: Section
    heading: Area
    about: tuple[Area, About]
    notes: list[tuple[Area, Sentences]] = field(default_factory=list)


def typed_values(cell: Input, values: Evaluator) -> list[object]:
    """What its boxes hold, without the empty ones at the end."""
    value = values.value(cell)
    typed = list(value) if isinstance(value, tuple) else [value]
    while typed and typed[-1] in (None, ""):
        typed.pop()
    return typed


class Layout:
    def __init__(
        self,
        analysis: Analysis,
        values: Evaluator,
        live: bool,
        elsewhere: Mapping[Source, str] | None = None,
        wrappers: Wrappers | None = None,
    ) -> None:
        """`elsewhere` addresses data that stays on the user's own sheet; `wrappers` are that workbook's."""
        self.wrappers = wrappers
        self.analysis, self.values, self.live, self.elsewhere = analysis, values, live, elsewhere
        self.series_count = len(values.data.series) if values.data else 0
        page = pruned(analysis.page(self.series_count), values, live)
        self.sections, self.widths, self.page_columns = fitted_to_a_page(page.sections, values, live)
        self.page_width = sum(self.widths[: self.page_columns])
        self.page_height = page_height(self.page_width)
        self.holds_data = bool(self.series_count) and elsewhere is None
        self.left = 2 + self.series_count if self.holds_data else 1
        self.areas: dict[Block | Input, Area] = {}
        self.formula_lines: dict[Block, Area] = {}
        self.workings: dict[Block, Area] = {}
        self.frames: list[Frame] = []
        self.placed: list[PlacedSection] = []
        self.heights = {0: _TALL_ROW}  # of the rows that are not of the usual height
        self.unbroken: list[range] = []  # rows that belong on one printed page
        self.long_tables: list[LongTable] = []
        self.bottom = 0
        self.findings = Findings(page.findings, list(self.blocks()))
        self._spare_lines = page.spare_lines if live else 0
        self._place_opening()
        for section in self.sections:
            self._place_section(section)
        self.first_hidden = self.free_hidden = self.left + len(self.widths) + 1
        needed = dict.fromkeys(
            [*self.blocks(), *(cell.block for _, line in self.findings.cells for cell in line)]
        )
        self.hidden_blocks = [block for block in needed if block not in self.areas]
        if self.series_count and self.frames:
            self.hidden_blocks.append(values.axis)
        for block in self.hidden_blocks:
            self.areas[block] = Area(0, self.free_hidden, block.room or 2, len(block.looks))
            self.free_hidden += len(block.looks)

    def say(self, name: str) -> str:
        return say(f"sheet.{name}", self.values.lang)

    def blocks(self) -> Iterator[Block]:
        return (block for section in self.sections for block in section.blocks())

    def _results(self) -> list[Rows]:
        calls = [block.call for block in self.blocks() if block.call.declaration.chapter != "support"]
        return [self.values.rows(call) for call in calls if call.reads_data or not self.series_count]

    @property
    def has_a_result(self) -> bool:
        return not all(map(is_failure, self._results()))

    def require_a_result(self) -> None:
        """Refuse data on which every calculation fails; a sheet with some results explains the rest."""
        if not self.has_a_result:
            first_failure = self._results()[0]
            sentence = first_failure[1][0]  # under the error
            raise BadInput("term.verbatim", text=str(sentence))

    def cautions_text(self) -> str:
        """Doubts about how the data were read, a line each, which come before every other finding."""
        cautions = self.values.data.cautions if self.values.data else ()
        return "".join(f"•  {caution.render(self.values.lang)}\n" for caution in cautions)

    def findings_text(self) -> str:
        return self.cautions_text() + self.findings.text(self.values)

    def area_of(self, cell: Pick) -> Area:
        block = self.areas[cell.block]
        return Area(block.row + cell.row, block.column + cell.column)

    def address(self, thing: Source | Input | Pick | Block) -> str:
        if thing is Source.AXIS:
            thing = self.values.axis
        if isinstance(thing, Input | Block):
            return self.areas[thing].address
        if isinstance(thing, Pick):
            return self.area_of(thing).address
        if self.elsewhere is not None:
            return self.elsewhere.get(thing, "")
        last = self.series_count
        spans = {Source.TIMES: (0, 0), Source.SERIES: (1, 1), Source.OTHERS: (2, last), Source.ALL: (1, last)}
        return ":".join(xl_col_to_name(column, col_abs=True) for column in spans[thing])

    def entered_call(self, block: Block) -> Call:
        return Call("InRoom", block.call, self.areas[block].rows) if block.may_outgrow else block.call

    def formula(self, block: Block) -> str:
        """As a student would type it, but where the VBA enters it: FormulaArray's limit favours dollars."""
        formula = formula_of(self.entered_call(block), self)
        return formula.replace("$", "") if self.wrappers is None and self.elsewhere is None else formula

    def series_room(self, rows: int) -> int:
        """Rows for a result as long as the data, which on a live sheet may grow."""
        if self.elsewhere is not None:
            return rows + _ADDED_ROWS
        return max(rows, limits.CHART_POINTS + 1) if self.live else rows

    def _room(self, block: Block) -> int:
        rows = len(self.values.rows(block.call))
        if block.room is None:
            return self.series_room(rows)
        return max(rows, block.room) if self.live else rows

    def height_of(self, rows: Iterable[int]) -> int:
        return sum(self.heights.get(row, measure.ROW) for row in rows)

    def _next(self, rows: int = 1, columns: int | None = None) -> Area:
        self.bottom += rows
        return Area(self.bottom - rows, self.left, rows, columns or self.page_columns)

    def _paragraph(self, text: str, spare: int = 0) -> Area:
        """The opening ones fit a laptop's screen, beside the data."""
        columns = self.page_columns
        if not self.placed:
            room = max(_NARROWEST_OPENING, _SCREEN - _DATA_COLUMN * (self.left - 1))
            columns = max(1, sum(edge <= room for edge in accumulate(self.widths[:columns])))
        return self._next(measure.line_count(text, sum(self.widths[:columns])) + spare, columns)

    def _box(self, sentences: Sentences, text: str) -> Area:
        """A live box keeps a line for each sentence that is blank now."""
        blank = len(sentences.cells) - max(1, len(sentences.lines(self.values)))
        return self._paragraph(text, blank if self.live else 0)

    def _place_opening(self) -> None:
        lang, data = self.values.lang, self.values.data
        self.title = self._next()
        about = explanation(self.analysis.key, lang, self.live)
        self.subtitle = self._paragraph(about), about
        self.findings_box = self._box(self.findings, self.findings_text() + "\n" * (1 + self._spare_lines))
        self.data_notes = None
        if data and data.notes:
            text = "\n".join(note.render(lang) for note in data.notes)
            self.data_notes = self._paragraph(text), text
        self.advice = None
        if self.elsewhere is not None:
            self.advice = self._paragraph(self.say("follows_data")), self.say("follows_data")
        elif self.holds_data or not self.live:
            columns = "B" if self.series_count == 1 else f"B:{xl_col_to_name(self.series_count)}"
            text = say("sheet.paste_here", lang, columns=columns) if self.live else self.say("values_only")
            self.advice = self._paragraph(text), text

    def _place_section(self, section: Section) -> None:
        if not self.placed:
            self.bottom += 1
        heading, about = self._next(), About(section, self.sections, self.values, self.live)
        self.heights[heading.row] = _HEADING_ROW
        # A live sheet keeps room for the reason for a failure.
        area = self._next(max(2 if self.live else 1, measure.line_count(about.text(), self.page_width)))
        placed = PlacedSection(section, heading, (area, about))
        self.placed.append(placed)
        start = heading.row
        for line in section.lines:
            notes = notes_of([item for item in line if isinstance(item, Block)], self.values.lang)
            text = "\n".join(notes.lines(self.values))
            if text or (notes.cells and self.live):
                placed.notes.append((self._box(notes, text), notes))
            if isinstance(line[0], Input):
                self._place_inputs(line)
            else:
                is_last = section is self.sections[-1] and line is section.lines[-1]
                self.unbroken.append(range(start, self._place_line(line, start, is_last)))
                start = self.bottom

    def _place_inputs(self, line: Sequence[Item]) -> None:
        """A report of values has no row for one that is empty, or is not read."""
        top = self.bottom
        for cell in (item for item in line if isinstance(item, Input)):
            rows = 1 if self.live or (typed_values(cell, self.values) and self._is_read(cell)) else 0
            if cell.sides and rows:
                self.heights[self._next().row] = _TALL_ROW  # for the names of its columns
                rows = len(cell.sides)
            self.areas[cell] = Area(self._next(rows).row, self.left + 1, rows, cell.cells)
        if self.bottom > top:
            self.bottom += 1

    def _is_read(self, cell: Input) -> bool:
        if cell.read_if is None:
            return True
        other, option = cell.read_if
        return str(self.values.value(other)).lower() == option

    def _place_line(self, line: Sequence[Item], start: int, is_last: bool) -> int:
        """Returns the first row before which a page that begins at `start` may end."""
        for block in (item for item in line if isinstance(item, Block) and item.shown == "working"):
            if self.live:
                self.formula_lines[block] = self._next()
            self.workings[block] = self._next(self._room(block) - 1)
        # A table with no rows is not shown, but a live sheet must keep its place.
        blocks = [(b, first) for b, first in first_columns(line) if self.live or self.has_rows(b)]
        if self.live:
            for block, _ in blocks:
                self.formula_lines[block] = self._next()
        tables = [block for block, _ in blocks]
        notice = self._next() if self._may_be_cut(tables, is_last) else None
        top = filled = self.bottom
        header = top + 1 if any(block.caption for block, _ in blocks) else top
        for block, first in blocks:
            room = min(self._room(block), limits.LENGTH - header)
            self.areas[block] = Area(header, self.left + first, room, len(block.looks))
            if block.call.declaration.has_header:
                self.heights[header] = _TALL_ROW
            self.bottom = max(self.bottom, header + room)
            filled = max(filled, header + min(room, len(self.values.rows(block.call))))
        fits_a_page = self.height_of(range(start, filled)) <= self.page_height
        whole_until = filled if fits_a_page else min(filled, header + FIRST_ROWS)
        if notice or (is_last and not fits_a_page):
            first_row = header + 1 if tables[0].call.declaration.has_header else header
            self.long_tables.append(
                LongTable(range(top, first_row), first_row, filled, self.bottom, notice, is_last)
            )
        for block, first in first_columns(line):
            self.areas.setdefault(block, Area(header, self.left + first, 0, len(block.looks)))
        taken = sum(self.widths[: columns_taken(line)])
        if columns_taken(line):
            taken += _GAP_BEFORE_CHARTS
        charts_end = self._place_charts([item for item in line if isinstance(item, Chart)], top, taken)
        self.bottom = max(self.bottom, charts_end) + 1
        return max(whole_until, charts_end)

    def _may_be_cut(self, tables: Sequence[Block], is_last: bool) -> bool:
        longest = max(map(self._room, tables), default=0)
        if is_last:
            return longest > (_SMALL_ROOM if self.live else LONGEST_PRINTED)
        return any(block.is_cut_in_print for block in tables) and longest * measure.ROW > self.page_height

    def has_rows(self, block: Block) -> bool:
        rows = self.values.rows(block.call)
        filled = (cell != "" for row in rows[1:] for cell in row[: block.shown_columns])
        return not is_failure(rows) and (any(filled) or not block.call.declaration.has_header)

    def _place_charts(self, charts: list[Chart], row: int, left: int) -> int:
        if any(chart.is_strip for chart in charts):
            for chart in charts:
                size = self.page_width - left - 8, _STRIP_ROWS * measure.ROW - 4
                self.frames.append(Frame(chart, row, left + 4, *size, is_strip=True))
                row += _STRIP_ROWS
            return row
        squares = [chart.is_square for chart in charts]
        has_legend = any(trace.legend for chart in charts for trace in chart.traces)
        rows = _TALL_CHART_ROWS if any(squares) or has_legend else _CHART_ROWS
        side = rows * measure.ROW
        shared = (self.page_width - left - (side + 24) * sum(squares)) // max(1, squares.count(False))
        for chart, square in zip(charts, squares, strict=True):
            width = side + 24 if square else shared  # spare, since columns vary and a square does not
            self.frames.append(Frame(chart, row, left + 4, (side if square else width) - 8, side - 8))
            left += width
        return row + rows if charts else row
