"""Reads linear restrictions such as `b1+b2=1; b3=0` or `income = 2*prices`."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Annotated, NamedTuple

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain
from xl_tsa.udf_base.asymmetric import FALLS, RISES
from xl_tsa.udf_base.cells import describe, is_blank, shortened
from xl_tsa.udf_base.columns import one_line

_NUMBER = r"(?:\d+(?:[.,٫]\d+)?|\.\d+)(?:e[-+]?\d{1,2})?"
_BETWEEN = ("؛", "،", ",", "&", "and", "et", "و")
_SIGNS = {"×": "*", "·": "*"} | dict.fromkeys(_BETWEEN, ";") | {sign: sign for sign in "+-*/=;"}
_OPENING = re.compile(r"^h0 ?:")
# Over a letter for each token: N is a number and C a coefficient.
_TERM = re.compile(r"(?P<signs>[-+]*)(?P<term>N\*?C|C\*N|C|N)(?P<divided>/N)?(?=[-+]|$)")


class Restriction(NamedTuple):
    """Σ weight·coefficient = value."""

    weights: dict[int, float]  # by the coefficient's place
    value: float


class _Token(NamedTuple):
    kind: str
    value: float = 0


def _text(value: object, argument: str) -> str:
    """A restriction may have a cell to itself."""
    cells = [cell for cell in one_line(value, argument) if not is_blank(cell)]
    if strange := [cell for cell in cells if not isinstance(cell, str)]:
        raise BadInput("problem.restriction", found=describe(strange[0]))
    text = ";".join(cells)
    limits.require_at_most(len(text), limits.RESTRICTION_TEXT, "limit.restriction_text")
    return text


Restrictions = Annotated[str, _text]


def _normal(text: str) -> str:
    """Without case or accents. `folded` would also turn x² into x2."""
    spelt = plain(text).casefold().replace("\n", ";").replace(RISES, "_pos").replace(FALLS, "_neg")
    letters = (each for each in unicodedata.normalize("NFD", spelt) if not unicodedata.combining(each))
    return " ".join("".join(letters).split())


def _tokens(text: str, places: Mapping[str, int], choices: str) -> Iterator[_Token]:
    names = "|".join(map(re.escape, sorted(places, key=len, reverse=True)))
    for found in re.finditer(rf"(?P<name>{names})(?![\w(])|(?P<number>{_NUMBER})|[^\W\d]\w*|\S", text):
        if found["name"]:
            yield _Token("C", places[found["name"]])
        elif found["number"]:
            yield _Token("N", float(re.sub("[,٫]", ".", found["number"])))
        elif found[0] in _SIGNS:
            yield _Token(_SIGNS[found[0]])
        elif found[0][0].isalpha():
            raise BadInput("problem.no_such_coefficient", name=shortened(found[0], 24), names=choices)
        else:
            yield _Token("?")


def _parted(tokens: list[_Token], kind: str) -> list[list[_Token]]:
    cuts = [-1, *(at for at, token in enumerate(tokens) if token.kind == kind), len(tokens)]
    return [tokens[before + 1 : after] for before, after in pairwise(cuts)]


def _side(tokens: list[_Token]) -> dict[int | None, float] | None:
    """The weight of each coefficient, with the plain number under None. Nothing if it is not linear."""
    letters, at = "".join(token.kind for token in tokens), 0
    weights: dict[int | None, float] = defaultdict(float)
    while match := _TERM.match(letters, at):
        values = {token.kind: token.value for token in tokens[slice(*match.span("term"))]}
        divisor = tokens[match.end() - 1].value if match["divided"] else 1
        if not divisor:
            return None
        place = int(values["C"]) if "C" in values else None
        weights[place] += (-1) ** match["signs"].count("-") * values.get("N", 1) / divisor
        at = match.end()
    return weights if letters and at == len(letters) else None


def read_restrictions(text: str, names: Mapping[str, int], choices: str) -> list[Restriction]:
    """`names` gives the place of every word for a coefficient, and `choices` lists them for a refusal.

    `b1=b2=0` is two restrictions.
    """
    places = {_normal(name): at for name, at in names.items()}
    tokens = list(_tokens(_OPENING.sub("", _normal(text)), places, choices))
    unreadable = BadInput("problem.restriction", found=describe(text))
    # `b1=1,2*b2=0` has a decimal comma or two restrictions.
    if re.search(r"=[^;=]*\d,\d[^;=]*=", _normal(text)):
        raise unreadable
    restrictions = []
    for equation in filter(None, _parted(tokens, ";")):
        sides = [_side(side) for side in _parted(equation, "=")]
        if len(sides) < 2:
            raise unreadable
        for left, right in pairwise(sides):
            if left is None or right is None:
                raise unreadable
            moved = {place: left.get(place, 0) - right.get(place, 0) for place in left | right}
            weights = {place: weight for place, weight in moved.items() if place is not None and weight}
            if not weights:
                raise unreadable
            restrictions.append(Restriction(weights, -moved.get(None, 0)))
    if not restrictions:
        raise unreadable
    return restrictions
