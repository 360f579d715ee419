"""Draws a laid-out analysis on a worksheet: for the template, for reports and for the ribbon."""

import datetime
from typing import Any

from xl_tsa.locales import say
from xl_tsa.sheets.describing.formulas import Block, Input, Pick
from xl_tsa.sheets.drawing.bookmarks import draw_bookmarks
from xl_tsa.sheets.drawing.canvas import Canvas
from xl_tsa.sheets.drawing.charting.chart_data import HiddenColumns
from xl_tsa.sheets.drawing.charting.charts import ChartDrawer
from xl_tsa.sheets.drawing.printing import prepare_page, set_print_layout
from xl_tsa.sheets.drawing.styles import P_VALUE
from xl_tsa.sheets.drawing.table_rules import TableRules
from xl_tsa.sheets.laying_out import measure
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.sheets.laying_out.layout import Layout, PlacedSection, typed_values
from xl_tsa.udf_base.shape import Look

_FREE = "x"  # in print, for a blank cell of a square


class SheetRenderer:
    def __init__(self, workbook: Any, canvas: Canvas, layout: Layout) -> None:
        self._workbook, self._canvas, self._layout = workbook, canvas, layout
        self._sheet, self._styles, self._values = canvas.sheet, canvas.styles, layout.values
        self._hidden = HiddenColumns(layout, canvas)

    def draw(self) -> None:
        layout, sheet = self._layout, self._sheet
        prepare_page(sheet, self._values.lang)
        sheet.set_column_pixels(layout.left - 1, layout.left - 1, 18)
        for offset, width in enumerate(layout.widths):
            sheet.set_column_pixels(layout.left + offset, layout.left + offset, width)
        for row, height in layout.heights.items():
            sheet.set_row_pixels(row, height)
        if layout.holds_data:
            self._data()
        for placed in layout.placed:
            self._section(placed)
        self._opening()
        charts = ChartDrawer(self._workbook, sheet, self._hidden, self._values, live=layout.live)
        for frame in layout.frames:
            charts.draw(frame, layout.left)
        if layout.live:
            draw_bookmarks(layout, self._canvas, self._hidden.end)
        sheet.set_column(layout.first_hidden, self._hidden.end, None, None, {"hidden": True})
        set_print_layout(self._canvas, layout)

    def _opening(self) -> None:
        layout, canvas, lang = self._layout, self._canvas, self._values.lang
        canvas.cell(layout.title, say(layout.analysis.key, lang), self._styles("title"))
        canvas.cell(*layout.subtitle, self._styles("about"))
        hidden_blocks = layout.hidden_blocks if layout.live else []
        for block in hidden_blocks:
            plain = [[self._styles(Look.LABEL)] * len(block.looks)]
            canvas.array(
                layout.areas[block], self._values.rows(block.call), layout.formula(block), plain, spills=False
            )
        lines = "\n".join(layout.findings.lines(self._values))
        joined = self._hidden.text(lines, layout.findings.formula(layout.address)).address
        formula = layout.findings.box_formula(joined, self._stored(layout.say("incomplete")), layout.address)
        if cautions := layout.cautions_text():
            formula = f"{self._stored(cautions)}&{formula}"
        canvas.cell(layout.findings_box, layout.findings_text(), self._styles("findings"), formula)
        if layout.data_notes:
            canvas.cell(*layout.data_notes, self._styles("notes", bg_color="#FCE4D6"))
        if layout.advice:
            canvas.cell(*layout.advice, self._styles("about"))

    def _stored(self, text: str) -> str:
        return self._hidden.text(text).address

    def _data(self) -> None:
        data = self._values.data
        assert data is not None
        time_name = data.time_name or say("term.time", self._values.lang)
        for column, (name, cells) in enumerate([(time_name, data.times or []), *data.series.items()]):
            style = self._styles("data")
            if cells and isinstance(cells[0], datetime.date):
                clock = " hh:mm" if isinstance(cells[0], datetime.datetime) else ""
                style = self._styles("data", num_format=f"yyyy-mm-dd{clock}")
            widest = max(
                [
                    measure.text_width(f"{cell:.0f}" if isinstance(cell, float) else str(cell))
                    for cell in cells
                ],
                default=0,
            )
            width = min(max(84, widest + 12, measure.two_line_width(name) + 12), 240)
            # The column's own format stays plain, so that pasted years are not shown as dates.
            self._sheet.set_column_pixels(column, column, width, self._styles("data"))
            self._canvas.put(0, column, name, self._styles("data_header"))
            for row, cell in enumerate(cells, 1):
                self._canvas.put(row, column, cell, style)

    def _section(self, placed: PlacedSection) -> None:
        layout, canvas = self._layout, self._canvas
        canvas.cell(placed.heading, layout.say(placed.section.name), self._styles("heading"))
        area, about = placed.about
        canvas.cell(area, about.text(), self._styles("about"), about.formula(layout.address, self._stored))
        canvas.highlight(
            area, f"{area.first.address}<>{self._stored(about.explanation)}", font_color="#C00000"
        )
        for area, notes in placed.notes:
            text = "\n".join(notes.lines(self._values))
            canvas.cell(area, text, self._styles("notes"), notes.formula(layout.address))
            canvas.highlight(area, f'{area.first.address}<>""', bg_color="#DEEAF6")
        for item in placed.section.items():
            if isinstance(item, Input) and item.sides:
                self._square(item)
            elif isinstance(item, Input):
                self._input(item)
            elif isinstance(item, Block) and item.shown != "table":
                self._working(item)
            elif isinstance(item, Block) and layout.live:
                self._live_parts(item)
                self._block(item)
            elif isinstance(item, Block) and layout.has_rows(item):
                self._block(item)

    def _working(self, block: Block) -> None:
        """A line a step, so that its long sums do not widen the columns of the sheet's other tables."""
        layout, room = self._layout, self._layout.workings.get(block)
        if room is None or not (layout.live or layout.has_rows(block)):
            return
        if layout.live:
            self._formula_line(block)
        for at in range(room.rows):
            cells = [block.cell(column, at + 1) for column in ("step", "formula", "with_numbers", "value")]
            (name, symbols, numbers, value), row = map(self._values.value, cells), room.row + at
            at_name, at_symbols, at_numbers, at_value = map(layout.address, cells)
            parts = (
                (0, 1, name, Look.LABEL, at_name),
                (
                    1,
                    room.columns - 2,
                    name and f"{symbols} = {numbers}",
                    Look.FORMULA,
                    f'{at_symbols}&" = "&{at_numbers}',
                ),
                (room.columns - 1, 1, value, Look.VALUE, at_value),
            )
            for first, count, shown, look, formula in parts:
                formula = f'IFERROR(IF({at_numbers}="","",{formula}),"")'
                area, style = Area(row, room.column + first, 1, count), self._styles(look, shrink=True)
                self._canvas.cell(area, shown if numbers else "", style, formula)

    def _formula_line(self, block: Block) -> None:
        layout, canvas = self._layout, self._canvas
        corner, written = layout.address(block.corner), f"={layout.formula(block)}"
        # FORMULATEXT has the user's own list separator. Excel 2010 lacks it, and a fixed array has braces.
        typed = f'SUBSTITUTE(SUBSTITUTE(_xlfn.FORMULATEXT({corner}),"{{=","="),")}}",")")'
        shown = f"IFERROR({typed},{self._stored(written)})"
        canvas.cell(layout.formula_lines[block], written, self._styles("formula"), shown)

    def _live_parts(self, block: Block) -> None:
        canvas, area, corner = self._canvas, self._layout.areas[block], self._layout.address(block.corner)
        self._formula_line(block)
        # The section's opening line gives the reason for a failure, where there is room to read it.
        first_row = Area(area.row + 1, area.column, 1, area.columns)
        canvas.highlight(first_row, f"ISERROR({corner})", num_format=";;;")
        if block.call.declaration.has_header:
            caption_rows = 1 if block.caption else 0
            heading = Area(area.row - caption_rows, area.column, 1 + caption_rows, area.columns)
            canvas.highlight(
                heading, f"LEN({first_row.first.address})=0", font_color="#FFFFFF", bg_color="#FFFFFF"
            )

    def _block(self, block: Block) -> None:
        area, rows = self._layout.areas[block], self._values.rows(block.call)
        columns = block.call.declaration.shape.looks(block.series) or [("", Look.VALUE)]
        body = [
            self._styles(look, num_format=P_VALUE) if "p_value" in name else self._styles(look)
            for name, look in columns
        ]
        headed = block.call.declaration.has_header
        if block.caption:
            self._canvas.put(
                area.row - 1, area.column, self._layout.say(block.caption), self._styles("caption")
            )
        styles = [[self._styles.header(look) for look in block.looks], body] if headed else [body]
        self._canvas.array(area, rows, self._layout.formula(block), styles, spills=True)
        TableRules(block, area, rows).write(self._canvas)

    def _square(self, square: Input) -> None:
        layout, canvas, area = self._layout, self._canvas, self._layout.areas[square]
        if not area.rows:
            return
        top, side = area.row - 1, area.column - 1
        canvas.put(top, side, layout.say(square.name), self._styles.header(Look.LABEL))
        for at, name in enumerate(square.sides):
            shown = "" if self._values.has_failed(name.block) else self._values.value(name)
            formula = f'IF(ISERROR({layout.address(name.block.corner)}),"",{layout.address(name)})'
            canvas.cell(Area(top, area.column + at), shown, self._styles.header(Look.MARK), formula)
            canvas.cell(Area(area.row + at, side), shown, self._styles(Look.LABEL), formula)
        if layout.live:
            hint = layout.say(f"{square.name}_hint")
            canvas.put(area.row, area.column + area.columns, hint, self._styles("hint"))
        style = self._styles("input" if layout.live else "fixed_input")
        for row, typed in enumerate(self._values.value(square), area.row):
            for column, each in enumerate(typed, area.column):
                canvas.put(row, column, _FREE if each is None and not layout.live else each, style)

    def _input(self, cell: Input) -> None:
        layout, area = self._layout, self._layout.areas[cell]
        if not area.rows:
            return
        as_text = {"num_format": "@", "reading_order": 1} if cell.is_text else {}
        style = self._styles("input" if layout.live else "fixed_input", **as_text)
        self._canvas.put(area.row, area.column - 1, layout.say(cell.name), self._styles(Look.LABEL))
        # Where nothing can be typed, a hint is needed only to say what a numbered case is.
        if layout.live or (cell.options and all(isinstance(option, int) for option in cell.options)):
            hint = layout.say(f"{cell.name}_hint")
            self._canvas.put(area.row, area.column + area.columns, hint, self._styles("hint"))
        start, value = self._values.start(cell), self._values.value(cell)
        if isinstance(start, Pick):
            source = layout.address(start)
            repeated = f"MAX({source},{cell.floor})" if cell.floor else source
            self._canvas.cell(area, value, style, f'IF({source}="","",{repeated})')
        else:
            typed = typed_values(cell, self._values)
            blanks = [None] * (cell.cells - len(typed)) if layout.live else []
            for offset, each in enumerate([*typed, *blanks]):
                self._canvas.put(area.row, area.column + offset, each, style)
        if not layout.live:
            return
        if cell.options:
            # Listed in cells, because a literal 0.05 is not a number where Excel writes 0,05.
            source = f"={self._hidden.constants(cell.options).address}"
            # Yes and no may be typed in French or Arabic, and the function refuses any other word.
            listed = {"validate": "list", "source": source, "show_error": "yes" not in cell.options}
            self._sheet.data_validation(*area.corners, listed)
        elif cell.whole:
            low, high = cell.whole
            rule = {"validate": "integer", "criteria": "between", "minimum": low, "maximum": high}
            message = say("sheet.whole_between", self._values.lang, low=low, high=high)
            self._sheet.data_validation(*area.corners, rule | {"error_message": message})
