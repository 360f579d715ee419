"""The kinds of argument. Each is a type for Python and a reader that turns cells into that type."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Annotated, Any, get_args

import numpy as np

from xl_tsa import limits, numerals
from xl_tsa.errors import BadInput
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.stats.criteria import Criterion
from xl_tsa.stats.series import Array, Trend
from xl_tsa.udf_base.cells import Grid, as_grid, describe, is_blank, number_in
from xl_tsa.udf_base.columns import Column, filled_span, one_line, read_column, read_numbers

# Given an argument's cells and its name, returns its value, or None when it is blank.
Reader = Callable[[object, str], Any]

_ROUNDING = 1e-9  # a whole number that a formula gives may be off by this much
_YES_OR_NO = {
    **dict.fromkeys(("yes", "true", "oui", "vrai", "نعم"), "yes"),
    **dict.fromkeys(("no", "false", "non", "faux", "لا"), "no"),
}
_SWITCHES: dict[object, bool] = {"yes": True, 1: True, "no": False, 0: False}


def single_cell(value: object, argument: str) -> Any:
    if value is None or isinstance(value, int | float | str):
        return None if is_blank(value) else value
    filled = [cell for row in as_grid(value, argument) for cell in row if not is_blank(cell)]
    if len(filled) > 1:
        raise BadInput("problem.not_one_cell", argument=argument)
    return filled[0] if filled else None


def _number(cell: object, argument: str) -> float | None:
    if isinstance(cell, str) and numerals.looks_like_number(cell):
        return float(read_numbers([cell], 0, argument, "problem.bad_cell")[0])
    return number_in(cell)


@dataclass(frozen=True)
class Whole:
    low: int
    high: int

    def __call__(self, value: object, argument: str) -> int | None:
        if (cell := single_cell(value, argument)) is None:
            return None
        number = _number(cell, argument)
        if (
            number is None
            or abs(number - round(number)) > _ROUNDING
            or not self.low <= round(number) <= self.high
        ):
            raise BadInput(
                "problem.not_whole", argument=argument, low=self.low, high=self.high, found=describe(cell)
            )
        return round(number)


@dataclass(frozen=True)
class Real:
    low: float = -1e100
    high: float = 1e100
    word: str | None = None  # accepted in place of a number

    def __call__(self, value: object, argument: str) -> float | str | None:
        if (cell := single_cell(value, argument)) is None:
            return None
        if isinstance(cell, str) and numerals.plain(cell).lower() == self.word:
            return self.word
        number = _number(cell, argument)
        if number is None or not self.low <= number <= self.high:
            key = "problem.not_real_or_word" if self.word else "problem.not_real"
            raise BadInput(
                key, argument=argument, low=self.low, high=self.high, word=self.word, found=describe(cell)
            )
        return number


def option_spelt(text: str, options: Collection[object]) -> str:
    """As the options spell it, if it is one of them. Yes and no may be in any of the three languages."""
    word = numerals.plain(text).lower().replace(" ", "-").replace("_", "-")
    return _YES_OR_NO.get(numerals.folded(text), word) if "yes" in options else word


class Choice:
    def __init__(self, *words: str) -> None:
        self.words = words

    def __call__(self, value: object, argument: str) -> str | None:
        if (cell := single_cell(value, argument)) is None:
            return None
        # A host makes a logical value of a typed `vrai`.
        word = option_spelt(str(cell), self.words) if isinstance(cell, str | bool) else ""
        if word not in self.words and cell in (say("term.no_transform", lang) for lang in LANGUAGES):
            word = "none"  # as a diagnosis in another language passes it on
        if word not in self.words:
            raise BadInput(
                "problem.not_an_option",
                argument=argument,
                options=", ".join(self.words),
                found=describe(cell),
            )
        return word


def _switch(value: object, argument: str) -> bool | None:
    if (cell := single_cell(value, argument)) is None:
        return None
    word = option_spelt(cell, _SWITCHES) if isinstance(cell, str) else cell
    if isinstance(word, str | int | float) and word in _SWITCHES:
        return _SWITCHES[word]
    raise BadInput(
        "problem.not_an_option", argument=argument, options="yes, no, TRUE, FALSE", found=describe(cell)
    )


def _column(value: object, argument: str) -> Column:
    return read_column(one_line(value, argument), argument)


def _series(value: object, argument: str) -> Array:
    return _column(value, argument).values


def _coefficients(value: object, argument: str) -> Array | None:
    """Only the blanks at the end are dropped: any other would move a coefficient to another lag."""
    cells = one_line(value, argument)
    cells = cells[: filled_span(cells).end]
    limits.require_at_most(len(cells), limits.ORDER, "limit.coefficients")
    return read_numbers(cells, 0, argument, "problem.bad_coefficient") if cells else None


def _cells(value: object, argument: str) -> Grid | None:
    """As they are, even where they hold a failed call."""
    grid = as_grid(value, argument, pass_on_failure=False)
    return None if all(is_blank(cell) for row in grid for cell in row) else grid


NO_COEFFICIENTS: Array = np.empty(0)

Cells = Annotated[Grid | None, _cells, "cells"]
Name = Annotated[object, single_cell]
Series = Annotated[Array, _series]
PlacedSeries = Annotated[Column, _column]
Coefficients = Annotated[Array, _coefficients]
Lags = Annotated[int | None, Whole(1, limits.LAGS)]
Order = Annotated[int, Whole(1, limits.ORDER)]
Differences = Annotated[int, Whole(0, 10)]
Length = Annotated[int, Whole(1, limits.LENGTH)]
Seed = Annotated[int, Whole(0, limits.SEED)]
Alpha = Annotated[float, Real(1e-6, 0.5)]
Number = Annotated[float, Real()]
Variance = Annotated[float, Real(0)]
Switch = Annotated[bool | None, _switch, "switch"]
Horizon = Annotated[int, Whole(1, limits.HORIZON)]
Transform = Annotated[str, Choice("auto", "none", "log")]
AutomaticTransform = Annotated[str, Choice("auto", "none", "log"), "automatic"]
SeveralTransform = Annotated[str, Choice("auto", "none", "log", "positive", "amounts"), "several"]
RegressionTransform = Annotated[str, Choice("auto", "none", "log", "positive", "amounts"), "regression"]
Period = Annotated[int | None, Whole(1, limits.PERIOD), "season"]
ChosenDifferences = Annotated[int | None, Whole(0, 2), "chosen"]
CriterionName = Annotated[Criterion, Choice(*get_args(Criterion))]
TrendName = Annotated[Trend, Choice(*get_args(Trend))]
LagCount = Annotated[int | None, Whole(0, limits.ORDER)]
SystemLags = Annotated[int, Whole(1, limits.SYSTEM_LAGS), "system"]
Rank = Annotated[int | None, Whole(0, limits.SERIES)]
