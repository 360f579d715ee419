"""`--set NAME=VALUE`: values for a sheet's input cells, checked before any work."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain, read_number
from xl_tsa.sheets.describing.formulas import Block, Call, Input
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.udf_base.arguments import Whole
from xl_tsa.udf_base.structural_arguments import read_restrictions, typed_rows


def settings_for(
    sheets: Sequence[tuple[Analysis, int]], wanted: Sequence[tuple[str, str]]
) -> list[dict[str, Any]]:
    """For each analysis with its number of series, its inputs' values by their own names."""
    items = [
        [item for section in analysis.page(count).sections for item in section.items()]
        for analysis, count in sheets
    ]
    inputs = [[item for item in each if isinstance(item, Input)] for each in items]
    known = dict.fromkeys(cell.option for cells in inputs for cell in cells)
    settings: list[dict[str, Any]] = [{} for _ in sheets]
    for name, text in wanted:
        option = name.lower().replace("-", "_")
        if option not in known:
            raise BadInput("cli.unknown_setting", name=name[:40], names=", ".join(sorted(known)))
        for chosen, cells, everything in zip(settings, inputs, items, strict=True):
            for cell in (cell for cell in cells if cell.option == option):
                chosen[cell.name] = _checked(
                    cell, text, [each.call for each in everything if isinstance(each, Block)]
                )
    return settings


def _checked(cell: Input, text: str, calls: list[Call]) -> Any:
    if cell.sides:
        value: Any = tuple(tuple(map(_as_typed, row)) for row in typed_rows(text))
        if {len(value), *map(len, value)} != {cell.cells}:
            raise BadInput("cli.not_a_square", name=cell.option, size=cell.cells)
        read_restrictions(value, cell.option)
    elif cell.cells > 1:
        value = tuple(map(_as_typed, re.split(r"[;, ]+", plain(text))))
        if len(value) > cell.cells:
            raise BadInput("cli.too_many_values", name=cell.option, most=cell.cells)
    elif cell.is_list and "," in plain(text):
        value = plain(text)
    else:
        value = _as_typed(text)
    if cell.whole:
        Whole(*cell.whole)(value, cell.option)
    for call in _with_nested(calls):
        for argument, given in zip(call.declaration.arguments, call.arguments, strict=False):
            if given is cell:
                argument.read(value, cell.option)
    return value


def _as_typed(text: str) -> float | str | None:
    """A number where Excel would make one. `1,1,1` is none."""
    number = read_number(text.replace(",", "."), ".")
    if number is None:
        return plain(text) or None
    return int(number) if number % 1 == 0 else number


def _with_nested(calls: Sequence[Call]) -> Iterator[Call]:
    for call in calls:
        yield call
        yield from _with_nested([argument for argument in call.arguments if isinstance(argument, Call)])
