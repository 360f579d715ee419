"""Reads a live sheet's analysis, data and inputs from a saved copy of its workbook, by its bookmarks."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass
from functools import cache
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from xl_tsa.errors import BadInput
from xl_tsa.excel.selection import parse_area
from xl_tsa.samples import Dataset
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.sheets.drawing import bookmarks
from xl_tsa.udf_base.frames import Range, read_several, series_names

Grid = list[list[Any]]

_BOOKMARK = re.compile(rf'IF\(AREAS\((?P<ranges>.*)\), ?"{bookmarks.PREFIX}(?P<name>[^"]*)"\)', re.DOTALL)
_REFERENCE = re.compile(r"(?:'(?P<quoted>(?:[^']|'')+)'!|(?P<bare>[^\s'!(),~]+)!)?(?P<area>\$[A-Z$\d:]+)")


@dataclass(frozen=True)
class SheetState:
    analysis: Analysis
    data: Dataset | None
    inputs: dict[str, Any]


def _part_of(archive: zipfile.ZipFile, sheet: str) -> str:
    entries = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    entry = next(each for each in entries if each.get("name") == sheet)
    identifier = next(value for name, value in entry.items() if name.endswith("}id"))
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in relations if each.get("Id") == identifier)
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _bookmarks(workbook: bytes, sheet: str) -> dict[str, str]:
    """Each one's ranges, by its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
            formulas = ElementTree.fromstring(archive.read(_part_of(archive, sheet))).iterfind(".//{*}f")
    except zipfile.BadZipFile as error:
        raise BadInput("ribbon.hand_in_password") from error
    found = (_BOOKMARK.fullmatch(formula.text or "") for formula in formulas)
    return {each["name"]: each["ranges"] for each in found if each}


def _padded(row: list[Any], width: int) -> list[Any]:
    return [None if cell == "" else cell for cell in row] + [None] * (width - len(row))


def _typed(grid: Grid) -> Any:
    """An input's cell, its row, or the rows of its square."""
    rows = tuple(
        tuple(int(cell) if isinstance(cell, float) and cell.is_integer() else cell for cell in row)
        for row in grid
    )
    first = rows[0]
    if len(first) == 1:
        return first[0]
    return rows if len(rows) > 1 else first


def _dataset(series: Grid, times: Grid | None) -> Dataset:
    """Read as the formulas read it. Its rows start at the first value, and the labels keep step."""
    data: Range = read_several(series, "data")
    first = min(column.offset for column in data.columns)
    columns: dict[str, list[float | None]] = {}
    for name, column in zip(series_names(data), data.columns, strict=True):
        columns[name] = _padded([None] * (column.offset - first) + column.values.tolist(), data.end - first)
    labels = [row[0] if len(row) == 1 else row for row in (times or [])[first : data.end]]
    return Dataset(columns, times=labels if any(label is not None for label in labels) else None)


def read_sheet_state(workbook: bytes, sheet: str) -> SheetState:
    marks = _bookmarks(workbook, sheet)
    names = [name.removeprefix(bookmarks.ANALYSIS) for name in marks if name.startswith(bookmarks.ANALYSIS)]
    if not names:
        raise BadInput("ribbon.not_an_analysis")
    if names[0] not in ANALYSES:
        raise BadInput("problem.newer_workbook")
    book = CalamineWorkbook.from_filelike(io.BytesIO(workbook))

    @cache
    def rows_of(name: str) -> Grid:
        return book.get_sheet_by_name(name).to_python(skip_empty_area=False)

    def cells(ranges: str) -> Grid:
        """A union's ranges stand side by side."""
        parts = []
        for reference in _REFERENCE.finditer(ranges):
            name = (reference["quoted"] or "").replace("''", "'") or reference["bare"] or sheet
            if name not in book.sheet_names:
                break
            area, rows = parse_area(reference["area"]), rows_of(name)
            stretch = slice(area.column, area.column + area.columns)
            parts.append(
                [_padded(row[stretch], area.columns) for row in rows[area.row : area.row + area.rows]]
            )
        if "#REF!" in ranges or len(parts) != len(_REFERENCE.findall(ranges)):
            raise BadInput("ribbon.cells_gone")
        return [[cell for part in row for cell in part] for row in zip(*parts, strict=True)]

    inputs = {}
    for name, ranges in marks.items():
        if name.startswith(bookmarks.INPUT):
            inputs[name.removeprefix(bookmarks.INPUT)] = _typed(cells(ranges) or [[None]])
    times = cells(marks[bookmarks.TIMES]) if bookmarks.TIMES in marks else None
    data = _dataset(cells(marks[bookmarks.SERIES]), times) if bookmarks.SERIES in marks else None
    return SheetState(ANALYSES[names[0]], data, inputs)
