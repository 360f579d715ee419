"""The `asymmetric` argument: which regressors are split into their rises and their falls."""

import re
from dataclasses import replace
from typing import Annotated

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.numerals import folded, plain
from xl_tsa.stats.ardl.model import Variables
from xl_tsa.stats.ardl.partial_sums import FEWEST_MOVES, Pair, pairs_in, partial_sums
from xl_tsa.stats.series import is_dummy
from xl_tsa.udf_base.cells import describe, is_blank, number_in, shortened
from xl_tsa.udf_base.columns import Column, one_line
from xl_tsa.udf_base.frames import Range, log_name, series_names

RISES, FALLS = "⁺", "⁻"


def _named(value: object, argument: str) -> tuple[object, ...]:
    return tuple(cell for cell in one_line(value, argument) if not is_blank(cell))


Asymmetric = Annotated[tuple[object, ...], _named]


def _places(cell: object, names: list[str]) -> list[int]:
    """A name, with or without its `log`, or a number from 1; or several, with semicolons or commas."""
    known = {str(number): number - 1 for number in range(1, len(names) + 1)}
    for at, name in enumerate(names):
        known.setdefault(folded(name).removeprefix(log_name("")), at)
    known |= {folded(name): at for at, name in enumerate(names)}
    number = number_in(cell)
    text = folded(cell) if isinstance(cell, str) else "?" if number is None else f"{number:g}"
    parts = [text] if text in known else [part.strip() for part in re.split("[;,؛]", plain(text))]
    if parts != ["none"] and not all(part in known for part in parts):
        choices = shortened(", ".join(names), 70)
        raise BadInput("problem.no_such_regressor", found=describe(cell), names=choices, count=len(names))
    return [known[part] for part in parts if part in known]


def split_in_two(column: Column) -> list[Column]:
    return [
        replace(column, values=values, name=column.name and column.name + sign)
        for sign, values in zip((RISES, FALLS), partial_sums(column.values), strict=True)
    ]


def _asymmetric_places(x: Range, asked: tuple[object, ...]) -> set[int]:
    names = series_names(replace(x, argument="x"))
    places = {place for cell in asked for place in _places(cell, names)}
    for place in sorted(places):
        values = x.columns[place].values
        if is_dummy(values):
            raise BadInput("problem.dummy_not_split", name=names[place])
        if (np.diff(values) < 0).sum() < FEWEST_MOVES:
            raise BadInput("problem.never_falls", name=names[place])
        if (np.diff(values) > 0).sum() < FEWEST_MOVES:
            raise BadInput("problem.never_rises", name=names[place])
    return places


def with_partial_sums(x: Range, asked: tuple[object, ...]) -> Range:
    """Each asymmetric regressor gives way to its rises, then its falls."""
    places = _asymmetric_places(x, asked)
    columns = [split_in_two(each) if at in places else [each] for at, each in enumerate(x.columns)]
    return replace(x, columns=[column for each in columns for column in each])


def name_of(pair: Pair, names: list[str]) -> str:
    rises, falls = names[pair.rises], names[pair.falls]
    stem = rises.removesuffix(RISES)
    return stem if stem == falls.removesuffix(FALLS) else f"{rises} + {falls}"


def rejoined(variables: Variables) -> Variables:
    """With each pair of partial sums as the one series again, whose order of integration can be tested."""
    data, names = variables.data.copy(), list(variables.names)
    pairs = pairs_in(data)
    for pair in pairs:
        data[:, pair.rises] += data[:, pair.falls]
        names[pair.rises] = name_of(pair, variables.names)
    kept = [at for at in range(len(names)) if at not in [pair.falls for pair in pairs]]
    return replace(variables, data=data[:, kept], names=[names[at] for at in kept])
