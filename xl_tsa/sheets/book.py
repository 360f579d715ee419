"""A workbook of analysis sheets."""

import datetime
import io
import re
from collections.abc import Iterable, Mapping
from typing import Any

import xlsxwriter

from xl_tsa.legacy.wrappers import Wrappers
from xl_tsa.locales import say
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Source
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.sheets.drawing.canvas import Canvas, Mode
from xl_tsa.sheets.drawing.charting.retouching import with_charts_retouched
from xl_tsa.sheets.drawing.render import SheetRenderer
from xl_tsa.sheets.drawing.styles import Styles
from xl_tsa.sheets.laying_out.layout import Layout

_LONGEST_NAME = 31
_RESERVED = {"history", "historique"}  # for tracked changes, in the language of Excel


def unique_sheet_name(wanted: str, taken: Iterable[str]) -> str:
    """A name that Excel accepts and that no sheet has, in any letter case."""
    used = {name.casefold() for name in taken} | _RESERVED
    base = re.sub(r"[][:*?/\\'!=\x00-\x1f]|[^\x00-\uffff]", " ", wanted)
    base = " ".join(base.split()) or "data"
    name, number = base[:_LONGEST_NAME].strip(), 1
    while name.casefold() in used:
        number += 1
        name = f"{base[: _LONGEST_NAME - len(f' {number}')].strip()} {number}"
    return name


def sheet_name(analysis: Analysis, lang: str) -> str:
    return re.sub("[\u200e\u200f]", "", say(f"{analysis.key}_tab", lang))


class Book:
    def __init__(
        self, mode: Mode, lang: str, wrappers: Wrappers | None = None, date_1904: bool = False
    ) -> None:
        self.mode, self.lang, self._wrappers, self._date_1904 = mode, lang, wrappers, date_1904
        self._output = io.BytesIO()
        options = {"in_memory": True, "remove_timezone": True, "date_1904": date_1904}
        self.workbook = xlsxwriter.Workbook(self._output, options)
        # A fixed date, so that the same input gives the same file.
        self.workbook.set_properties({"author": "xl-tsa", "created": datetime.datetime(2026, 1, 1)})
        self.styles = Styles(self.workbook, right_to_left=lang == "ar")

    def add_canvas(self, name: str) -> Canvas:
        name = unique_sheet_name(name, self.workbook.sheetnames)
        return Canvas(self.workbook.add_worksheet(name), self.styles, self.mode)

    def lay_out(
        self,
        analysis: Analysis,
        data: Dataset | None,
        inputs: Mapping[str, Any] | None = None,
        elsewhere: Mapping[Source, str] | None = None,
    ) -> Layout:
        values = Evaluator(data, self.lang, inputs, self._date_1904)
        return Layout(analysis, values, self.mode != "values", elsewhere, self._wrappers)

    def lay_out_lesson(self, analysis: Analysis) -> Layout:
        data = sample(*analysis.example) if analysis.example else None
        return self.lay_out(analysis, data, analysis.example_inputs)

    def draw(self, layout: Layout, name: str | None = None) -> Canvas:
        canvas = self.add_canvas(name or sheet_name(layout.analysis, self.lang))
        SheetRenderer(self.workbook, canvas, layout).draw()
        return canvas

    def finish(self) -> bytes:
        self.workbook.close()
        return with_charts_retouched(self._output.getvalue(), self._date_1904)
