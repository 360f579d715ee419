"""Findings as paragraphs, each equation taken out of its sentence and set on a line of its own."""

import re
from collections.abc import Iterable, Iterator

from xl_tsa.document.parts import Equation, Paragraph, Symbol
from xl_tsa.locales import Text, bidi
from xl_tsa.locales.notation import Name, Notation, with_decimal_mark

_PLACE = "\ufffc"  # Unicode's stand-in for an object
_BETWEEN_EQUATIONS = ",   "
_INDEXED = re.compile(r"(?P<name>.*?)(?:\((?P<time>t(?:−\d+)?)\))?", re.DOTALL)
_OUR_SYMBOL = re.compile(r"Δ?[a-zα-ω]²?")
_RAISED_OR_INDEXED = re.compile(r"(\w)(²)?\((t(?:−\d+)?)\)|(\S)\^(\d+)")
_LOOSE_ENDS = f" .،,;{bidi.MARKS}"


def _without_equations(text: Text, found: list[Notation]) -> Text:
    facts = {}
    for name, fact in text.facts.items():
        if isinstance(fact, Notation) and (name == "equation" or _is_an_equation(fact)):
            found.append(fact)
            fact = _PLACE
        facts[name] = _without_equations(fact, found) if isinstance(fact, Text) else fact
    return Text(text.key, **facts)


def _is_an_equation(notation: Notation) -> bool:
    """Unlike `p = 0.03`, it has a variable on its right."""
    return " = " in notation and any(isinstance(piece, Name) for piece in notation.pieces[1:])


def has_equation(text: Text) -> bool:
    found: list[Notation] = []
    _without_equations(text, found)
    return bool(found)


def _named(piece: str) -> Symbol:
    parts = _INDEXED.fullmatch(piece)
    assert parts
    name, time = parts["name"] or piece, parts["time"] if parts["name"] else None
    if _OUR_SYMBOL.fullmatch(name):
        return Symbol(name.removesuffix("²"), False, time or "", "2" if name.endswith("²") else "")
    return Symbol(name, True, time or "")


def _mathematics(piece: str) -> Iterator[Symbol]:
    start = 0
    for match in _RAISED_OR_INDEXED.finditer(piece):
        letter, squared, time, base, power = match.groups()
        yield Symbol(piece[start : match.start()])
        yield Symbol(letter or base, False, time or "", power or ("2" if squared else ""))
        start = match.end()
    yield Symbol(piece[start:])


def equations_of(notation: Notation, lang: str) -> list[Equation]:
    lines: list[list[Symbol]] = [[]]
    for piece in notation.pieces:
        if isinstance(piece, Name) and not piece.startswith(("e(", "e²(", "|", "z(", "ln h(", "√h(")):
            lines[-1].append(_named(piece))
            continue
        first, *later = with_decimal_mark(piece, lang).split(_BETWEEN_EQUATIONS)
        lines[-1] += _mathematics(first)
        lines += [list(_mathematics(each)) for each in later]
    return [Equation([symbol for symbol in line if symbol.text]) for line in lines]


def _unlabelled(text: Text) -> Text:
    """On a sheet a note may open with the name of its row."""
    verdict = text.facts.get("verdict")
    return verdict if text.key == "verdict.named" and isinstance(verdict, Text) else text


def paragraphs(texts: Iterable[Text | None], lang: str) -> list[Paragraph | Equation]:
    """The sentences run on as one paragraph, which each equation interrupts."""
    found: list[Notation] = []
    sentences = [
        _without_equations(_unlabelled(text), found).render(lang, advice=False) for text in texts if text
    ]
    stretches = " ".join(sentences).split(_PLACE, len(found))
    parts: list[Paragraph | Equation] = []
    for at, words in enumerate(stretches):
        words = words.lstrip(_LOOSE_ENDS) if at else words
        if words.strip(_LOOSE_ENDS):
            parts.append(Paragraph(words.strip(), leads_on=at < len(found)))
        if at < len(found):
            parts += equations_of(found[at], lang)
    return parts
