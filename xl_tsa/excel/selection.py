"""Finds the series, their headers and their time labels in what the user selected."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.excel.cleaning import (
    as_file_grid,
    cannot_stay_in_place,
    cleaned,
    is_one_cell,
    read_like_a_file,
    selected_names,
)
from xl_tsa.excel.referencing import Block, Picked, in_place, require_count
from xl_tsa.files.grid.words import looks_like_code
from xl_tsa.files.layout.across import table_across
from xl_tsa.files.series.data_file import DataFile
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.time.recognition import find_time_columns
from xl_tsa.udf_base.cells import as_grid

_CLEANABLE = ("ribbon.bad_cell", "ribbon.missing_code", "ribbon.stacked", "ribbon.no_numbers")
_LEFT_OUT = ("file.line_left_out", "file.total_left_out", "file.summaries_left_out")
_LAST_ROW, _LAST_COLUMN = "1048576", "XFD"


def read_selection(
    sheet: str, selected: str, around: str, values: object, free_rows: float = 0, *, wanted: tuple[int, int]
) -> Picked:
    """`wanted` is the fewest and the most series that the analysis takes.

    `free_rows` are empty under the block. The VBA of format version 1 does not send it.
    """
    origin, areas = parse_area(around), [parse_area(part) for part in re.split("[,;]", selected)]
    limits.require_at_most(origin.rows * origin.columns, limits.CELLS, "limit.cells")
    grid = as_grid(values, "data")
    one_cell = is_one_cell(areas)
    file_grid = as_file_grid(grid, origin)
    file = read_like_a_file(file_grid, sheet)
    if file and file.roles.time and (one_cell or not _is_one_line(areas)):
        across = file.table.across
    else:
        across = _runs_across(grid, None if one_cell else areas) or (
            one_cell and table_across(file_grid) is not None
        )
    block = Block(
        sheet,
        origin,
        grid if across else [list(line) for line in zip(*grid, strict=True)],
        across,
        int(free_rows or 0),
    )
    lines, reach = _selected_part(block, areas)
    fewest, most = wanted
    if one_cell:
        lines = list(lines) if most == 1 else []
        reach = range(len(block.lines[0]))
        lines += [line for line in range(len(block.lines)) if line not in lines]
    # The reader sees the whole block, and must not go beyond a selected stretch of it.
    is_whole = reach.start <= 1 and reach.stop == len(block.lines[0])
    if file and _describes(file, block, areas, one_cell, fewest):
        if cannot_stay_in_place(file):
            return _copied(file, block, areas, wanted, None if is_whole else block.places(reach))
        return _beside_its_labels(file, block, areas, lines, reach, wanted)
    return _in_place_or_copied(file, block, areas, lines, reach, wanted)


def _describes(file: DataFile, block: Block, areas: list[Area], one_cell: bool, fewest: int) -> bool:
    """Whether the reader's table is what was selected. One month of a seasonal table is a series too."""
    if file.table.across != block.across or not (file.roles.time or file.table.is_rearranged):
        return False
    if file.table.unfolded_places and not file.roles.groups:
        return fewest == 1 and (one_cell or not _is_one_line(areas))
    # Chosen on its own, a column of years is the data.
    return one_cell or bool(selected_names(file, areas, several=True))


def _beside_its_labels(
    file: DataFile, block: Block, areas: list[Area], lines: list[int], reach: range, wanted: tuple[int, int]
) -> Picked:
    """Weights before the first period and totals after the last are left out."""
    start, places = block.places(range(1)).start, file.table.row_places
    periods = range(max(reach.start, min(places) - start), min(reach.stop, max(places) - start + 1))
    picked = _in_place_or_copied(file, block, areas, lines, reach, wanted, periods or reach)
    if picked.addresses is None:
        return picked
    names = list(picked.data.series)
    is_coded = not block.across and all(map(looks_like_code, names))
    is_unnamed = periods.start > reach.start and all(re.fullmatch(r"y\d+", name) for name in names)
    if (is_coded or is_unnamed) and any(file.table.headers[at] for at in file.roles.measurements):
        # A reference carries only the cell next to its numbers as their name.
        with suppress(BadInput):
            copy = _copied(file, block, areas, wanted, block.places(periods))
            if list(copy.data.series) != names and [*copy.data.series.values()] == [
                *picked.data.series.values()
            ]:
                return copy
    left_out = tuple(note for note in file.notes if note.key in _LEFT_OUT and periods != reach)
    return replace(picked, data=replace(picked.data, notes=left_out))


def _in_place_or_copied(
    file: DataFile | None,
    block: Block,
    areas: list[Area],
    lines: list[int],
    reach: range,
    wanted: tuple[int, int],
    periods: range | None = None,
) -> Picked:
    one_cell = is_one_cell(areas)
    try:
        return in_place(block, lines, periods or reach, one_cell, wanted)
    except BadInput as problem:
        is_whole = reach.start <= 1 and reach.stop == len(block.lines[0])
        has_no_numbers = problem.text.key == "ribbon.no_numbers"
        if (
            not file
            or not is_whole
            or problem.text.key not in _CLEANABLE
            or (has_no_numbers and not one_cell)
        ):
            raise
        try:
            data = cleaned(file, block.sheet, areas, wanted[1] > 1)
        except BadInput as cause:
            raise (cause if has_no_numbers and cause.text.key == "file.not_a_number" else problem) from None
    require_count(len(data.series), wanted)
    return Picked(data, None)


def _copied(
    file: DataFile, block: Block, areas: list[Area], wanted: tuple[int, int], places: range | None
) -> Picked:
    _fewest, most = wanted
    try:
        data = cleaned(file, block.sheet, areas, most > 1, places)
    except BadInput as problem:
        if "--" in problem.text.render("en"):
            raise BadInput("ribbon.selection_needs_option", reason=problem.text) from None
        raise
    require_count(len(data.series), wanted)
    return Picked(data, None)


def parse_area(address: str) -> Area:
    first, _, last = address.replace("$", "").partition(":")
    last = last or first
    if first.isalpha():
        first, last = f"{first}1", last + _LAST_ROW
    elif first.isdigit():
        first, last = f"A{first}", _LAST_COLUMN + last
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last)
    return Area(top, left, bottom - top + 1, right - left + 1)


def _is_one_line(areas: list[Area]) -> bool:
    return all(area.rows == 1 for area in areas) or all(area.columns == 1 for area in areas)


def _runs_across(grid: list[list[Any]], areas: list[Area] | None) -> bool:
    if areas and _is_one_line(areas):
        return areas[0].rows == 1
    if len(grid[0]) <= len(grid):
        return False
    return len(grid) == 1 or bool(find_time_columns([None, None], [row[1:] for row in grid[:2]]))


def _selected_part(block: Block, areas: list[Area]) -> tuple[list[int], range]:
    """The selected lines, in the order of selection, and the positions along them."""
    lines: list[int] = []
    starts: list[int] = []
    stops: list[int] = []
    for area in areas:
        rows = range(area.row - block.origin.row, area.row - block.origin.row + area.rows)
        columns = range(area.column - block.origin.column, area.column - block.origin.column + area.columns)
        chosen, along = (rows, columns) if block.across else (columns, rows)
        lines += [line for line in range(len(block.lines)) if line in chosen and line not in lines]
        starts.append(along.start)
        stops.append(along.stop)
    if max(starts) >= min(stops) or (len(lines) == 1 and len(areas) > 1):
        raise BadInput("ribbon.broken_selection")
    return lines, range(max(0, min(starts)), min(len(block.lines[0]), max(stops)))
