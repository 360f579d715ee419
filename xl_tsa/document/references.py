"""The sources of the methods that a document's analyses use."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

from xl_tsa.document.parts import Reference
from xl_tsa.document.results import Results
from xl_tsa.sheets.describing.formulas import Input

_SOURCES = Path(__file__).with_suffix(".toml")


def references_for(analyses: Iterable[Results]) -> list[Reference]:
    used: set[str] = set()
    for results in analyses:
        for call in results.consulted:
            chosen = (results.values.value(each) for each in call.arguments if isinstance(each, Input))
            used |= {call.declaration.name, *(f"{call.declaration.name}:{value}" for value in chosen)}
        used |= results.note_keys()
    works = tomllib.loads(_SOURCES.read_text(encoding="utf-8"))["work"]
    cited = [Reference(*work["cited"]) for work in works if used.intersection(work["for"])]
    return sorted(cited, key=lambda reference: reference.opening.casefold())
