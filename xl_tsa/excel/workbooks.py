"""The files that carry VBA: the template, live reports and the add-in."""

import io
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import xlsxwriter
from pyopenvba import ExcelFile

from xl_tsa.excel.modules import Host, vba_modules
from xl_tsa.excel.package import ADDIN_TYPE, MACRO_TYPE, PLAIN_TYPE, read_parts, retyped
from xl_tsa.excel.ribbon import ribbon_xml
from xl_tsa.locales import say
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.sheets.drawing.start import draw_start_sheet

LANGUAGE_NAME = "XlTsaLanguage"
_NEWEST_CALCULATION_ENGINE = 191029

# It may wrap the list of lessons to show progress.
Tracker = Callable[[list[Analysis]], Iterable[Analysis]]


def build_template(lang: str = "en", track: Tracker = iter) -> bytes:
    return finish_with_macros(_lessons(lang, track))


def build_lessons_for_calc(lang: str = "en", track: Tracker = iter) -> bytes:
    """The template without its VBA, of which LibreOffice would only warn."""
    book = _lessons(lang, track)
    _mark_as_live(book)
    return book.finish()


def _lessons(lang: str, track: Tracker) -> Book:
    book = Book("live", lang)
    start = book.add_canvas(say("start.tab", lang))
    lessons = []
    for analysis in track(list(ANALYSES.values())):
        layout = book.lay_out_lesson(analysis)
        lessons.append((analysis, book.draw(layout).sheet.name))
    draw_start_sheet(start, lessons, lang)
    return book


def build_addin(lang: str = "en") -> bytes:
    book = Book("live", lang)
    book.add_canvas("xl-tsa")
    return retyped(finish_with_macros(book, "Addin"), MACRO_TYPE, ADDIN_TYPE)


def _mark_as_live(book: Book) -> None:
    book.workbook.define_name(LANGUAGE_NAME, f'="{book.lang}"')
    # Excel would otherwise recalculate on opening, before macros are enabled, and show #NAME? everywhere.
    book.workbook.calc_on_load, book.workbook.calc_id = False, _NEWEST_CALCULATION_ENGINE


def finish_with_macros(book: Book, host: Host = "Template", *, has_summary: bool = False) -> bytes:
    workbook = book.workbook
    if host == "Template":
        _mark_as_live(book)
    workbook.set_vba_name("ThisWorkbook")
    for number, sheet in enumerate(workbook.worksheets(), 1):
        sheet.set_vba_name(f"Sheet{number}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        modules = vba_modules(host, book.lang, has_summary=has_summary)
        project = _vba_project(folder / "project.xlsm", len(workbook.worksheets()), modules)
        workbook.add_vba_project(io.BytesIO(project), is_stream=True)
        (folder / "ribbon.xml").write_bytes(ribbon_xml(host))
        workbook.add_custom_ui(folder / "ribbon.xml")
    return book.finish()


def _vba_project(scratch: Path, sheets: int, modules: dict[str, str]) -> bytes:
    """Built in an empty workbook with as many sheets, so that each sheet has its document module."""
    with xlsxwriter.Workbook(scratch) as empty:
        for _ in range(sheets):
            empty.add_worksheet()
    scratch.write_bytes(retyped(scratch.read_bytes(), PLAIN_TYPE, MACRO_TYPE))
    with ExcelFile(scratch) as file:
        project = file.add_vba_project()
        for name, source in modules.items():
            if name == "ThisWorkbook":
                file.set_module(name, source.replace("\n", "\r\n"))
            else:
                project.add_module(name, source.replace("\n", "\r\n"))
        file.save()
    return read_parts(scratch.read_bytes())["xl/vbaProject.bin"]
