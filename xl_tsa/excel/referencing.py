"""The references by which formulas use selected cells where they stand."""

from dataclasses import dataclass, replace
from typing import Any

from xl_tsa.errors import BadInput
from xl_tsa.files.columns.roles import find_roles
from xl_tsa.files.grid.cells import as_name, is_word, listed, shown
from xl_tsa.files.grid.marks import is_figure, suspected_code
from xl_tsa.files.series.cautions import labels_unread, unread_labels
from xl_tsa.numerals import is_missing, looks_like_number
from xl_tsa.samples import Dataset
from xl_tsa.sheets.describing.formulas import Source
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.udf_base.cells import describe, is_blank, number_in
from xl_tsa.udf_base.columns import filled_span, is_header


@dataclass(frozen=True)
class Picked:
    data: Dataset
    addresses: dict[Source, str] | None  # None where the data had to be cleaned, and so are copied


@dataclass(frozen=True)
class Block:
    """The cells around the selection as lines: columns, or rows where the series run across."""

    sheet: str
    origin: Area
    lines: list[list[Any]]
    across: bool
    free_rows: int

    def area(self, line: int, span: range, count: int = 1) -> Area:
        if self.across:
            return Area(self.origin.row + line, self.origin.column + span.start, count, len(span))
        return Area(self.origin.row + span.start, self.origin.column + line, len(span), count)

    def places(self, span: range) -> range:
        """As the file reader counts them: lines from 1, or columns from 0."""
        first = self.origin.column if self.across else self.origin.row + 1
        return range(first + span.start, first + span.stop)

    def reference(self, lines: list[int], span: range) -> str:
        """Neighbouring lines make one range; others make a union."""
        runs: list[list[int]] = []
        for line in lines:
            if runs and line == runs[-1][-1] + 1:
                runs[-1].append(line)
            else:
                runs.append([line])
        sheet = "'" + self.sheet.replace("'", "''") + "'"
        parts = [f"{sheet}!{self.area(run[0], span, len(run)).address}" for run in runs]
        return f"({','.join(parts)})" if len(parts) > 1 else "".join(parts)


def in_place(block: Block, lines: list[int], reach: range, one_cell: bool, wanted: tuple[int, int]) -> Picked:
    fewest, most = wanted
    span = _numeric_span(block, lines, reach)
    headers = [_header(cells, span) for cells in block.lines]
    columns = [cells[span.start : span.stop] for cells in block.lines]
    roles = find_roles(headers, columns)
    if roles.groups or roles.repeats:
        at = (*roles.groups, *roles.time)[0]
        groups = dict.fromkeys(map(as_name, block.lines[at][span.start : span.stop]))
        raise BadInput("ribbon.stacked", name=shown(headers[at] or ""), groups=listed(groups))
    times = list(roles.time)
    series = [line for line in lines if line in roles.measurements and _is_series(block.lines[line], span)]
    if not series and not one_cell and len(lines) == 1:
        # Chosen on its own, a column of codes or of 1, 2, 3, … is the data.
        series, times = lines, [] if lines[0] in times else times
    series = series[:1] if one_cell and most == 1 else series
    require_count(len(series), wanted)
    if one_cell and _is_named_higher_up(headers, block, series, times, span):
        raise BadInput("ribbon.no_numbers")
    if block.across and len(series) > 1:
        raise BadInput("ribbon.several_series", fewest=fewest, most=most)
    picked = _picked(block, series, times, _numeric_span(block, series, span))
    unread = unread_labels(headers, columns, roles)
    if unread is None or unread in series:
        return picked
    name = headers[unread] or block.area(unread, span).address.replace("$", "")
    return replace(picked, data=replace(picked.data, cautions=(labels_unread(name, columns[unread]),)))


def _is_named_higher_up(
    headers: list[str | None], block: Block, series: list[int], times: list[int], span: range
) -> bool:
    """`Date` has a row to itself, under the names of the series, so a reference cannot carry them."""
    return any(headers[line] for line in times) and all(
        not headers[line] and any(map(is_word, block.lines[line][: span.start])) for line in series
    )


def _is_number(cell: object) -> bool:
    return looks_like_number(cell) if isinstance(cell, str) else number_in(cell) is not None


def _is_figure(cell: object) -> bool:
    """With a flag too: such a cell is data, and must not be left out as a note."""
    return _is_number(cell) or is_figure(cell)


def _is_series(cells: list[Any], span: range) -> bool:
    filled = [cell for cell in cells[span.start : span.stop] if not is_blank(cell) and not is_missing(cell)]
    return 2 * sum(map(_is_figure, filled)) > len(filled)


def _numeric_span(block: Block, lines: list[int], reach: range) -> range:
    """From the first number to the last, which leaves out titles above and notes below."""

    def has_number(at: int) -> bool:
        return any(_is_figure(block.lines[line][at]) for line in lines)

    first = next(filter(has_number, reach), None)
    if first is None:
        raise BadInput("ribbon.no_numbers")
    return range(first, next(filter(has_number, reversed(reach))) + 1)


def _header(cells: list[Any], span: range) -> str | None:
    above = cells[span.start - 1] if span.start else None
    return above if is_header(above) and not is_blank(above) else None


def require_count(count: int, wanted: tuple[int, int]) -> None:
    fewest, most = wanted
    if not count:
        raise BadInput("ribbon.no_numbers")
    if most == 1 and count > 1:
        raise BadInput("ribbon.one_series", count=count)
    if most > 1 and not fewest <= count <= most:
        raise BadInput("ribbon.several_series", fewest=fewest, most=most)


def _picked(block: Block, series: list[int], times: list[int], span: range) -> Picked:
    for line in series:
        _require_no_gap(block, line, span)
    # The header's row goes with the data, unless a number there would join one of the series.
    above = [block.lines[line][span.start - 1] for line in series] if span.start else []
    headed = any(_header(block.lines[line], span) for line in series)
    headed = headed and all(is_blank(cell) or is_header(cell) for cell in above)
    # The reference takes in the empty rows under the data, so that values typed there join the series.
    runs_to_the_end = not block.across and span.stop == len(block.lines[0])
    start = span.start - 1 if headed else span.start
    stop = span.stop + block.free_rows if runs_to_the_end else span.stop
    rows = range(start, stop)
    named: dict[str, list[Any]] = {}
    for number, line in enumerate(series, 1):
        name = (_header(block.lines[line], span) if headed else None) or f"y{number}"
        named[name if name not in named else f"{name} ({number})"] = block.lines[line][span.start : span.stop]
    sources = {Source.TIMES: times, Source.SERIES: series[:1], Source.OTHERS: series[1:], Source.ALL: series}
    labels = [block.lines[line][span.start : span.stop] for line in times]
    return Picked(
        Dataset(named, "", [list(row) for row in zip(*labels, strict=True)] or None),
        {source: block.reference(lines, rows) for source, lines in sources.items()},
    )


def _require_no_gap(block: Block, line: int, span: range) -> None:
    cells = block.lines[line][span.start : span.stop]
    code = suspected_code(map(number_in, cells))
    for at in range(*filled_span(cells)):
        if not _is_number(cells[at]) or cells[at] == code:
            cell = block.area(line, range(span.start + at, span.start + at + 1)).address.replace("$", "")
            key = "ribbon.missing_code" if code and cells[at] == code else "ribbon.bad_cell"
            raise BadInput(key, cell=cell, found=describe(cells[at]))
