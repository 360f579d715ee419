"""The example that each function is declared with."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Sample:
    """An example's argument: columns of a data set in `xl_tsa.samples`."""

    dataset: str
    columns: tuple[str, ...] = ()


def example_formula(name: str, arguments: Sequence[object]) -> str:
    """As it would be typed in a cell, with a data set's name for its range."""
    return f"={name}({', '.join(map(_typed, arguments))})"


def _typed(value: object) -> str:
    if isinstance(value, Sample):
        return value.dataset + (f"[{', '.join(value.columns)}]" if value.columns else "")
    if isinstance(value, list) and isinstance(value[0], list):
        return "{" + ";".join(",".join(map(_typed, row)) for row in value) + "}"
    if isinstance(value, list):
        return "{" + ",".join('""' if each is None else _typed(each) for each in value) + "}"
    if isinstance(value, str):
        return f'"{value}"'
    return "" if value is None else str(value).upper()
