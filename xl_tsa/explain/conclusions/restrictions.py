"""Typed restrictions on a regression or an ARDL: what they say, and whether the data reject them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_tsa.errors import BadInput
from xl_tsa.explain.equations import elided, figure, p_is, signed_sum
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.locales.notation import Notation
from xl_tsa.stats.ardl.model import Levels
from xl_tsa.stats.series import Array
from xl_tsa.stats.single_equations.wald import WaldTest, wald_test
from xl_tsa.udf_base.frames import log_name
from xl_tsa.udf_base.restriction_text import Restriction, read_restrictions

_CONSTANT = ("const", "constant", "constante", "الثابت")
_ROUNDING = 1e-10
_ROOM_IN_A_REFUSAL = 80  # characters, so that it fits in a cell


class Coefficient(NamedTuple):
    """One that a restriction can name. A long-run one is `row` · the estimates, over 1 − Σφ."""

    symbol: str
    row: Array
    is_long_run: bool = False


@dataclass(frozen=True)
class Conclusion:
    hypothesis: Notation
    is_on_the_long_run: bool
    test: WaldTest
    involved: NDArray[np.bool_]  # for each estimate


def _coefficients(levels: Levels) -> tuple[list[Coefficient], dict[str, int]]:
    """With the place of each word for one. Beside lags, a series' bare name is its long-run coefficient."""
    first, rows = levels.fit.first_slope, np.eye(len(levels.fit.coefficients))
    labels = [""] * first + levels.names
    known = [Coefficient(f"β({name})" if name else "β0", row) for name, row in zip(labels, rows, strict=True)]
    names = {name: at for at, name in enumerate(labels) if name}
    names |= {name.replace("(t−", "(−"): at for name, at in names.items()}  # as EViews writes a lag
    for column, name in enumerate(levels.variables.names[1:] if any(levels.orders) else [], 1):
        names[name] = len(known)
        known.append(Coefficient(f"θ({name})", levels.lags_of(column).sum(axis=0), is_long_run=True))
    numbers = {f"{letter}{at + 1 - first}": at for letter in "bβ" for at in range(len(labels))}
    without_log = {name.removeprefix(log_name("")): at for name, at in names.items()}
    return known, dict.fromkeys(_CONSTANT if first else (), 0) | numbers | without_log | names


def _linear_form(restriction: Restriction, known: list[Coefficient], levels: Levels) -> Array:
    """Its weights on the estimates, then its value. One on the long run is multiplied through by 1 − Σφ."""
    kinds = {known[place].is_long_run for place in restriction.weights}
    if len(kinds) > 1:
        raise BadInput("problem.mixed_restriction")
    row = sum(weight * known[place].row for place, weight in restriction.weights.items())
    if True in kinds:
        row = row + restriction.value * levels.lags_of(0).sum(axis=0)
    return np.append(row, restriction.value)


def _require_independent(forms: Array) -> None:
    scaled = forms / np.abs(forms[:, :-1]).max(axis=1, keepdims=True)
    for count in range(2, len(forms) + 1):
        if np.linalg.matrix_rank(scaled[:count, :-1], _ROUNDING) < count:
            values = scaled[:count, -1:] / max(1, np.abs(scaled[:count, -1]).max())
            agrees = np.linalg.matrix_rank(np.hstack([scaled[:count, :-1], values]), _ROUNDING) < count
            raise BadInput(f"problem.restriction_{'repeats' if agrees else 'contradicts'}", number=count)


def _numbered(levels: Levels, *room: int) -> str:
    return elided([f"b{number} = {name}" for number, name in enumerate(levels.names, 1)], ", ", *room)


def conclude(levels: Levels, text: str) -> Conclusion:
    known, names = _coefficients(levels)
    restrictions = read_restrictions(text, names, _numbered(levels, _ROOM_IN_A_REFUSAL))
    forms = np.array([_linear_form(each, known, levels) for each in restrictions])
    _require_independent(forms)
    pieces: list[str] = []
    for weights, value in restrictions:
        left = signed_sum((weight, known[place].symbol) for place, weight in weights.items())
        pieces += [",   ", left, " = ", figure(value, 6)]
    is_on_the_long_run = any(known[place].is_long_run for each in restrictions for place in each.weights)
    rows, values = forms[:, :-1], forms[:, -1]
    test = wald_test(levels.fit, rows, values)
    return Conclusion(Notation(*pieces[1:]), is_on_the_long_run, test, np.asarray(rows.any(axis=0)))


def hypothesis_in_words(found: Conclusion) -> Text:
    key = "verdict.wald_long_run_null" if found.is_on_the_long_run else "verdict.wald_null"
    return Text(key, equation=found.hypothesis)


def verdict_in_words(test: WaldTest, alpha: float = SIGNIFICANCE) -> Text:
    key = "verdict.wald_rejects" if test.p_value < alpha else "verdict.wald_does_not_reject"
    statistic = Notation(f"F({test.restrictions}, {test.freedom}) = ", figure(test.f, 3))
    return Text(key, statistic=statistic, p=p_is(test.p_value), count=test.restrictions, level=100 * alpha)


def numbering_in_words(levels: Levels) -> Text:
    return Text("sheet.coefficients_numbered", names=_numbered(levels))
