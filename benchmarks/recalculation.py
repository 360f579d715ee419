"""The Python side of a full recalculation of the template, once Python has started"""

import time
from collections.abc import Iterator

from benchmarks.timing import Wait
from xl_tsa.excel import calls
from xl_tsa.samples import sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.formulas import Call, Source
from xl_tsa.sheets.describing.page import Fed
from xl_tsa.sheets.laying_out.layout import Layout
from xl_tsa.stats.cache import forget_fits

# Whole columns arrive cut at the sheet's last used row, which the charts' hidden columns put here.
USED_ROWS = 2002
# Inputs that ask more of a lesson than its defaults do.
TYPED = [
    ("volatility", {"mean_equation": "1,0,1 in-mean"}),
    ("ardl", {"asymmetric": "inflation", "restrictions": "income=1"}),
    ("var", {"shock_restrictions": "long-run"}),
]


def _formulas(layout: Layout) -> list[Call]:
    traces = [trace for frame in layout.frames for trace in frame.chart.traces]
    feeds = dict.fromkeys(trace.y.call for trace in traces if isinstance(trace.y, Fed))
    return [*(layout.entered_call(block) for block in (*layout.blocks(), *layout.hidden_blocks)), *feeds]


def _calculate(node: object, layout: Layout) -> object:
    """As Excel does it: a nested call is made again each time that it appears."""
    if isinstance(node, Call):
        arguments = [_calculate(argument, layout) for argument in node.arguments]
        return calls.worksheet(node.declaration.name, "en", 1, 1, *arguments)
    value = layout.values.value(node)
    if isinstance(value, list) and isinstance(node, Source) and node is not Source.AXIS:
        return (*map(tuple, value), *[(None,) * len(value[0])] * (USED_ROWS - len(value)))
    return value


def cells_exchanged(layout: Layout) -> int:
    """Between Excel and Python, in both directions, when this sheet is calculated."""

    def size(value: object) -> int:
        return (
            sum(map(len, value))
            if isinstance(value, list | tuple) and isinstance(value[0], list | tuple)
            else 1
        )

    def through(node: object) -> int:
        if not isinstance(node, Call):
            return 0
        sent = sum(size(_calculate(argument, layout)) + through(argument) for argument in node.arguments)
        return sent + size(_calculate(node, layout))

    return sum(map(through, _formulas(layout)))


def measurements() -> Iterator[Wait]:
    book = Book("live", "en")
    layouts = [book.lay_out_lesson(each) for each in ANALYSES.values()]
    formulas = [(formula, layout) for layout in layouts for formula in _formulas(layout)]

    def recalculate(formulas: list[tuple[Call, Layout]]) -> float:
        forget_fits()
        start = time.perf_counter()
        for formula, layout in formulas:
            _calculate(formula, layout)
        return time.perf_counter() - start

    yield Wait(
        f"{len(formulas)} formulas on {len(layouts)} sheets", min(recalculate(formulas) for _ in range(4)), 2
    )
    seconds = {
        each.analysis.name: min(recalculate([pair for pair in formulas if pair[1] is each]) for _ in range(3))
        for each in layouts
    }
    for name in sorted(seconds, key=seconds.__getitem__, reverse=True):
        yield Wait(f"  {name}", seconds[name], 1)
    for name, inputs in TYPED:
        typed = Book("live", "en").lay_out(ANALYSES[name], sample(*ANALYSES[name].example), inputs)
        fastest = min(recalculate([(formula, typed) for formula in _formulas(typed)]) for _ in range(3))
        yield Wait(f"  {name}, with {', '.join(inputs.values())}", fastest, 1)
