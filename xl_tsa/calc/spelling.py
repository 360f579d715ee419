"""A file keeps its formulas as Excel spells them. While it is open in Calc, they are spelt for Calc.

Calc sends a blank cell as 0 and a whole column as a million rows, and does not say how many cells a formula
fills. So a lesson's `ACF(Difference(B:B),E5)` is entered as

    XLTSA.TABLE(41;4;"ACF";XLTSA.CALL("Difference";XLTSA.CELLS(B:B));XLTSA.CELLS(E5))

A formula that the user typed keeps its names, and only its references change. Saved .ods files hold these
spellings, so they are a format.
"""

import re
from functools import cache

from xl_tsa.calc.extension.settings import HELPERS, SERVICE
from xl_tsa.calc.formula_text import Call, Expression, parsed, rewritten, written
from xl_tsa.udfs import DECLARATIONS

Room = tuple[int, int]

# What XLTSA.CALL does besides the worksheet functions.
BESIDE, SHOWN, SIZE = "xl-tsa:areas", "xl-tsa:shown", "xl-tsa:size"

_TABLE, _CALL, _CELLS = (f"{SERVICE}.{method}" for method in HELPERS.values())
_SHEET = r"(?:\$?(?:'(?:[^']|'')+'|[^\W]+)[.!])?"
_CELL, _COLUMN, _ROW = r"\$?[A-Z]{1,3}\$?\d+", r"\$?[A-Z]{1,3}", r"\$?\d+"
_ONE_CELL = re.compile(rf"({_SHEET})({_CELL})(?::\1?\2)?")
_WHOLE_COLUMNS = re.compile(rf"{_SHEET}(?:{_COLUMN}:{_COLUMN}|{_COLUMN}\$?1:{_COLUMN}\$?1048576)")
_REFERENCE = re.compile(rf"{_SHEET}(?:{_CELL}(?::{_SHEET}{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})")


@cache
def _names() -> dict[str, str]:
    """Our own spelling of each function, by the spellings that Calc may give it."""
    methods = {name: name for name in DECLARATIONS} | {
        method: f"{SERVICE}.{method}" for method in HELPERS.values()
    }
    names = {f"{SERVICE}.{method}".upper(): name for method, name in methods.items()}
    shown = {name: f"{SERVICE}.{method}" for name, method in HELPERS.items()}
    return names | shown | {name.upper(): name for name in DECLARATIONS}


def _known_name(call: Call) -> str | None:
    """Excel writes the add-in's functions behind a link, as in `[1]!ACF`."""
    return _names().get(re.sub(r"^\[\d+\]!", "", call.name).upper())


def _text(expression: Expression) -> str:
    return written(expression, ";").strip()


def _as_in_excel(call: Call, union: str) -> Expression:
    name, arguments = _known_name(call), call.arguments
    if name is None:
        return [call]
    if name == _CELLS:
        return arguments[0]
    if name in (_TABLE, _CALL):
        quoted, *arguments = arguments[2:] if name == _TABLE else arguments
        name = _text(quoted).strip('"')
    if name == SHOWN:
        return arguments[0]
    if name == BESIDE:
        return [Call("", [[union.join(map(_text, arguments))]])]
    return [Call(name, [_as_one_cell(argument) for argument in arguments])]


def _as_one_cell(argument: Expression) -> Expression:
    cell = _ONE_CELL.fullmatch(_text(argument))
    return [cell[1] + cell[2]] if cell else argument


def for_excel(formula: str, separator: str = ",") -> str:
    """As a student would type it, with that separator between arguments."""
    return written(
        rewritten(parsed(formula, separator), lambda call: _as_in_excel(call, separator)), separator
    )


def _plain(formula: str) -> Expression:
    return parsed(written(rewritten(parsed(formula, ";"), lambda call: _as_in_excel(call, "~")), ";"), ";")


def _through_cells(reference: str) -> Expression:
    return [Call(_CELLS, [[reference]])]


def _union(argument: Expression) -> Expression | None:
    """Calc cannot send a reference of several areas, so they go one by one."""
    brackets = argument[0] if len(argument) == 1 else None
    if not isinstance(brackets, Call) or brackets.name:
        return None
    text = "~".join(map(_text, brackets.arguments))
    areas = [found[0] for found in _REFERENCE.finditer(text)]
    if len(areas) < 2 or "~".join(areas) != text:
        return None
    return [Call(_CALL, [[f'"{BESIDE}"'], *map(_through_cells, areas)])]


def _in_a_lesson(call: Call) -> Expression:
    if call.name.upper() == "FORMULA":
        return [Call(_CALL, [[f'"{SHOWN}"'], [call]])]
    if call.name not in DECLARATIONS:
        return [call]
    arguments = [
        _through_cells(_text(each)) if _REFERENCE.fullmatch(_text(each)) else _union(each) or each
        for each in call.arguments
        if call.arguments != [[]]
    ]
    return [Call(_CALL, [[f'"{call.name}"'], *arguments])]


def _as_typed(call: Call, other_epoch: bool) -> Expression:
    if call.name not in DECLARATIONS:
        return [call]
    dates = [
        at for at, each in enumerate(DECLARATIONS[call.name].arguments) if other_epoch and each.may_be_dates
    ]
    arguments: list[Expression] = []
    for at, argument in enumerate(call.arguments):
        text = _text(argument)
        if at in dates and _REFERENCE.fullmatch(text):
            arguments.append(_through_cells(text))
        elif cell := _ONE_CELL.fullmatch(text):
            arguments.append([f"{text}:{cell[2]}"] if ":" not in text else argument)
        elif _WHOLE_COLUMNS.fullmatch(text):
            arguments.append(_through_cells(text))
        else:
            arguments.append(_union(argument) or argument)
    return [Call(f"{SERVICE}.{call.name}", arguments)]


def typed_for_calc(formula: str, other_epoch: bool = False) -> str:
    """`other_epoch` is for a workbook that does not count its dates from 1900."""
    return written(rewritten(_plain(formula), lambda call: _as_typed(call, other_epoch)), ";")


def lesson_for_calc(formula: str, room: Room | None) -> str:
    expression = rewritten(_plain(formula), _in_a_lesson)
    whole = expression[1] if len(expression) == 2 and expression[0] == "=" else None
    if room and isinstance(whole, Call) and whole.name == _CALL:
        expression = ["=", Call(_TABLE, [[str(room[0])], [str(room[1])], *whole.arguments])]
    return written(expression, ";")


def size_probe(formula: str) -> str:
    """A formula that gives the size of this one's table, or the sentence of its failure."""
    return f'={_CALL}("{SIZE}";{lesson_for_calc(formula, None).removeprefix("=")})'


def calls_us(formula: str) -> bool:
    found = []

    def note(call: Call) -> Expression:
        found.append(_known_name(call))
        return [call]

    rewritten(parsed(formula, ";"), note)
    return any(found)


def has_a_room(formula: str) -> bool:
    """Whether it is spelt as a lesson's table."""
    return any(isinstance(part, Call) and _known_name(part) == _TABLE for part in parsed(formula, ";"))


def in_calcs_syntax(formula: str) -> str:
    """Of a formula that a button lists for Excel."""
    sheets_renamed = re.sub(r"""("(?:[^"]|"")*")|('(?:[^']|'')+')!""", lambda m: m[1] or f"${m[2]}.", formula)
    return written(parsed(sheets_renamed, ","), ";")
