"""Declares a worksheet function once. The VBA, the help and the reference page are made from this."""

import inspect
import logging
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any, get_args

import numpy as np

from xl_tsa.errors import BadInput, NoAnswer, Problem
from xl_tsa.locales import LANGUAGES, has_key, say
from xl_tsa.samples import sample
from xl_tsa.udf_base.arguments import Reader
from xl_tsa.udf_base.columns import Column
from xl_tsa.udf_base.dataframes import unpacked
from xl_tsa.udf_base.dated_arguments import settled_by_index, with_index
from xl_tsa.udf_base.examples import Sample as Sample
from xl_tsa.udf_base.examples import example_formula
from xl_tsa.udf_base.frames import Range
from xl_tsa.udf_base.registration import register
from xl_tsa.udf_base.shape import Shape
from xl_tsa.udf_base.tables import Bare, Beside, Repeated, Rows, Table, failure

Body = Callable[..., Table | Bare | Beside | Repeated]

_BARE = Shape({})
# There a period does not describe the data: it asks for a seasonal difference.
_PERIOD_IS_A_REQUEST = ("Difference",)

_log = logging.getLogger("xl_tsa")
_log.addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Argument:
    function: str
    name: str
    read: Reader
    required: bool
    default: Any
    shared_help: str  # used unless the catalogue has a text for this function alone

    def help(self, lang: str) -> str:
        own = f"help.{self.function}_{self.name}"
        return say(own if has_key(own) else f"help.{self.shared_help}", lang)

    @property
    def may_be_dates(self) -> bool:
        """Then a host must allow for the workbook's date system."""
        return self.name == "times" or self.shared_help.startswith("dated_")

    @property
    def shown_default(self) -> object:
        """None where the function works the default out."""
        return self.default if not self.required and isinstance(self.default, int | float | str) else None

    def value_from(self, cells: object) -> Any:
        frame = unpacked(cells)
        value = self.read(frame.rows if frame else cells, self.name)
        if frame and isinstance(value, Column):
            value = replace(value, name=frame.text_names[0])
        elif frame and isinstance(value, Range) and len(value.columns) == len(frame.names):
            named = zip(value.columns, frame.text_names, strict=True)
            value = replace(value, columns=[replace(column, name=name) for column, name in named])
        if value is None and self.required:
            raise BadInput("problem.missing", argument=self.name)
        return self.default if value is None else value


@dataclass(frozen=True)
class Declaration:
    name: str
    chapter: str
    arguments: tuple[Argument, ...]
    example: tuple[object, ...]
    body: Body
    shape: Shape  # without columns for a bare series

    def help(self, lang: str) -> str:
        return say(f"help.{self.name}", lang)

    @property
    def has_header(self) -> bool:
        return self.body.__annotations__["return"] is not Bare

    @property
    def usage(self) -> str:
        names = (each.name if each.required else f"[{each.name}]" for each in self.arguments)
        return f"{self.name}({', '.join(names)})"

    def __call__(self, *cells: object, lang: str = "en") -> Rows:
        if lang not in LANGUAGES:
            return failure(BadInput("problem.language", lang=str(lang)[:20]), "en")
        try:
            given = self._given(cells)
            result = self._result(given)
            rows = result.cells(self.shape, lang) if isinstance(result, Table) else result.cells()
            return with_index(rows, result, next(iter(given.values()), None))
        except Problem as problem:
            return failure(problem, lang)
        except (ArithmeticError, np.linalg.LinAlgError):
            return failure(NoAnswer("problem.overflow"), lang)
        except Exception as error:
            _log.exception("%s failed", self.name)
            return failure(BadInput("problem.internal", error=type(error).__name__), lang)

    def result(self, *cells: object) -> Table | Bare | Beside | Repeated:
        """Before it is put into a language. It raises what a call would turn into a failure."""
        return self._result(self._given(cells))

    def _result(self, given: dict[str, Any]) -> Table | Bare | Beside | Repeated:
        # Whatever a warning would say shows up as a number that is not finite, which is refused.
        with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
            result = self.body(*(each.value_from(given[each.name]) for each in self.arguments))
            return replace(result, rows=list(result.rows)) if isinstance(result, Table) else result

    @property
    def example_formula(self) -> str:
        return example_formula(self.name, self.example)

    def example_cells(self) -> list[object]:
        return [sample(a.dataset, *a.columns).rows() if isinstance(a, Sample) else a for a in self.example]

    def run_example(self, lang: str = "en") -> Rows:
        return self(*self.example_cells(), lang=lang)

    def _given(self, cells: tuple[object, ...]) -> dict[str, Any]:
        if len(cells) > len(self.arguments):
            raise BadInput("problem.too_many_arguments", usage=self.usage)
        given = dict(zip_longest((argument.name for argument in self.arguments), cells))
        return settled_by_index(given, fills_period=self._takes_period_from_index)

    @cached_property
    def _takes_period_from_index(self) -> bool:
        """A function with time labels and an optional period finds it by itself."""
        named = {argument.name: argument for argument in self.arguments}
        if "period" not in named or self.name in _PERIOD_IS_A_REQUEST:
            return False
        return named["period"].required or "times" not in named


DECLARED: dict[str, Declaration] = {}


def worksheet_function(*example: object, table: Shape = _BARE) -> Callable[[Body], Callable[..., Rows]]:
    """Turn a typed function into one that takes cells and returns cells. Its module is its chapter."""

    def declare(body: Body) -> Callable[..., Rows]:
        name = body.__name__
        if (body.__annotations__["return"] is Table) != bool(table.columns):
            raise TypeError(f"{name} must declare its columns if, and only if, it returns a Table")
        arguments = tuple(_argument(name, each) for each in inspect.signature(body).parameters.values())
        chapter = body.__module__.rpartition(".")[2]
        declaration = DECLARED[name] = Declaration(name, chapter, arguments, example, body, table)
        return _public_function(declaration)

    return declare


def _argument(function: str, parameter: inspect.Parameter) -> Argument:
    """The annotation holds the type, the reader, and perhaps a prefix for the name of the help text."""
    _type, read, *prefix = get_args(parameter.annotation)
    required = parameter.default is parameter.empty
    return Argument(
        function, parameter.name, read, required, parameter.default, "_".join([*prefix, parameter.name])
    )


def _public_function(declaration: Declaration) -> Callable[..., Rows]:
    kind, empty = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
    parameters = [
        inspect.Parameter(each.name, kind, default=empty if each.required else each.shown_default)
        for each in declaration.arguments
    ]
    signature = inspect.Signature(parameters)

    def function(*cells: object, lang: str = "en", **named: object) -> Rows:
        if named:
            given = signature.bind_partial(*cells, **named).arguments
            cells = tuple(given.get(name) for name in signature.parameters)
        return declaration(*cells, lang=lang)

    function.__name__ = function.__qualname__ = declaration.name
    function.__module__ = "xl_tsa.udfs"
    # xlwings reads these two as it registers, and allows neither a long text nor a keyword-only argument.
    function.__doc__, vars(function)["__signature__"] = declaration.help("en"), signature
    register(function, {argument.name: argument.help("en") for argument in declaration.arguments})
    language = inspect.Parameter("lang", inspect.Parameter.KEYWORD_ONLY, default="en")
    function.__doc__ = _docstring(declaration)
    vars(function)["__signature__"] = inspect.Signature([*parameters, language])
    return function


def _docstring(declaration: Declaration) -> str:
    shape = declaration.shape
    arguments = [f"    {each.name}: {each.help('en')}" for each in declaration.arguments]
    result = "Returns a list of rows."
    if shape.columns:
        result = f"Returns a list of rows, under the columns: {', '.join(shape.headings('en'))}."
    return "\n".join(
        [
            f"{declaration.help('en')}\n\nArguments:",
            *arguments,
            f"    lang: The language of headings and notes: {', '.join(LANGUAGES)}.",
            f"\n{result}\n\nExample, in a cell: {declaration.example_formula}",
        ]
    )
