"""`--set NAME=VALUE`: values for a sheet's input cells, checked before any work."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from xl_tsa.errors import BadInput
from xl_tsa.locales import Text
from xl_tsa.numerals import plain, read_number
from xl_tsa.sheets.describing.formulas import Block, Call, Input
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.time.date_lists import dates_in
from xl_tsa.udf_base.arguments import Real, Whole, option_spelt
from xl_tsa.udf_base.declare import Argument
from xl_tsa.udf_base.structural_arguments import read_restrictions, typed_rows


@dataclass(frozen=True)
class _Setting:
    """An input of one sheet, and the arguments that read it."""

    sheet: int
    cell: Input
    arguments: list[Argument]

    @property
    def takes_free_text(self) -> bool:
        cell = self.cell
        if cell.options or cell.whole or cell.cells > 1 or not self.arguments:
            return False
        return not any(isinstance(argument.read, Whole | Real) for argument in self.arguments)

    def offers(self, text: str) -> bool:
        return option_spelt(text, self.cell.options) in self.cell.options


def settings_for(
    sheets: Sequence[tuple[Analysis, int]], wanted: Sequence[tuple[str, str]], notes: list[Text] | None = None
) -> list[dict[str, Any]]:
    """For each analysis with its number of series, its inputs' values by their own names.

    `notes` is told of each value that a later one replaces.
    """
    known = [each for at, (analysis, count) in enumerate(sheets) for each in _settings(at, analysis, count)]
    typed: dict[tuple[int, Input], list[str]] = {}
    for name, text in wanted:
        named = [each for each in known if each.cell.option == name.lower().replace("-", "_")]
        if not named:
            options = sorted({each.cell.option for each in known})
            raise BadInput("cli.unknown_setting", name=name[:40], names=", ".join(options))
        for each in _meant(named, text):
            typed.setdefault((each.sheet, each.cell), []).append(text)
    chosen: list[dict[str, Any]] = [{} for _ in sheets]
    for each in known:
        if not (texts := typed.get((each.sheet, each.cell))):
            continue
        if each.cell.accumulates:
            texts = [";".join(filter(None, dict.fromkeys(texts)))]
        values = [_checked(each, text) for text in texts]
        chosen[each.sheet][each.cell.name] = values[-1]
        if notes is not None and any(value != values[-1] for value in values):
            notes.append(Text("cli.set_again", name=each.cell.option, value=texts[-1][:40]))
    return chosen


def _settings(sheet: int, analysis: Analysis, count: int) -> Iterator[_Setting]:
    items = [item for section in analysis.page(count).sections for item in section.items()]
    calls = list(_with_nested([item.call for item in items if isinstance(item, Block)]))
    for cell in (item for item in items if isinstance(item, Input)):
        arguments = [
            argument
            for call in calls
            for argument, given in zip(call.declaration.arguments, call.arguments, strict=False)
            if given is cell
        ]
        yield _Setting(sheet, cell, arguments)


def _meant(named: list[_Setting], text: str) -> list[_Setting]:
    """One name may be a choice on one sheet and free text on another, as `restrictions` is."""
    free = [each for each in named if each.takes_free_text]
    offering = [each for each in named if each.offers(text)]
    return (offering or free) if free else named


def _checked(setting: _Setting, text: str) -> Any:
    cell, value = setting.cell, _value(setting, text)
    if cell.sides:
        if {len(value), *map(len, value)} != {cell.cells}:
            raise BadInput("cli.not_a_square", name=cell.option, size=cell.cells)
        read_restrictions(value, cell.option)
    elif cell.cells > 1 and len(value) > cell.cells:
        raise BadInput("cli.too_many_values", name=cell.option, most=cell.cells)
    if cell.whole:
        Whole(*cell.whole)(value, cell.option)
    for argument in setting.arguments:
        argument.read(value, cell.option)
    return value


def _value(setting: _Setting, text: str) -> Any:
    cell = setting.cell
    if cell.sides:
        return tuple(tuple(map(_as_typed, row)) for row in typed_rows(text))
    if cell.cells > 1 and any(argument.may_be_dates for argument in setting.arguments):
        return tuple(map(_as_typed, dict.fromkeys(dates_in(text) or [""])))
    if cell.cells > 1:
        return tuple(map(_as_typed, re.split(r"[;, ]+", plain(text))))
    if setting.offers(text):
        return option_spelt(text, cell.options)
    if cell.is_list:
        return plain(text) if "," in plain(text) else _as_typed(text)
    are_words = cell.options and all(isinstance(option, str) for option in cell.options)
    if setting.takes_free_text or (are_words and "," in plain(text)):
        return plain(text) or None
    return _as_typed(text)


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
