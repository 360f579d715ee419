"""Prints a sheet's tables and findings in the terminal."""

from collections.abc import Collection, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from xl_tsa.cli.terminal import plain_text
from xl_tsa.sheets.describing.formulas import Block, Input
from xl_tsa.sheets.drawing.summary import heading_of
from xl_tsa.sheets.laying_out.layout import Layout
from xl_tsa.udf_base.cells import Cell
from xl_tsa.udf_base.shape import Look
from xl_tsa.udf_base.tables import Rows, is_failure

_MOST_ROWS = 24
_DIGITS = {Look.COUNT: ".0f", Look.RATIO: ".3f", Look.PERCENT: ".1f"}


def _print_sentences(console: Console, text: Styled) -> None:
    """A window would break them inside a word. A file or a pipe gets each whole."""
    console.print(text, soft_wrap=not console.is_terminal)


def print_findings(console: Console, layouts: Sequence[Layout]) -> None:
    console.rule(plain_text(layouts[0].say("summary"), "bold"))
    for layout in layouts:
        console.print(plain_text(heading_of(layout), "bold"))
        _print_sentences(console, plain_text(f"{layout.findings_text()}\n"))


def print_refused_settings(console: Console, layout: Layout, typed: Collection[str]) -> None:
    """Why a table that reads a typed setting has no result, where the findings do not say."""
    reasons = (
        str(layout.values.value(block.reason))
        for block in layout.blocks()
        if layout.values.has_failed(block)
        and any(isinstance(each, Input) and each.name in typed for each in block.call.arguments)
    )
    for reason in dict.fromkeys(reasons):
        if reason not in layout.findings_text():
            _print_sentences(console, plain_text(f"{reason}\n", "red"))


def print_sheet(console: Console, layout: Layout) -> None:
    console.rule(plain_text(heading_of(layout), "bold"))
    for section in layout.sections:
        blocks = [block for block in section.blocks() if block.room and block.call.declaration.has_header]
        if blocks:
            console.print(plain_text(layout.say(section.name), "bold"))
        for block in blocks:
            if block.caption:
                console.print(plain_text(layout.say(block.caption), "italic"))
            _print_block(console, block, layout.values.rows(block.call))


def _print_block(console: Console, block: Block, rows: Rows) -> None:
    if is_failure(rows):
        _print_sentences(console, plain_text(f"{rows[1][0]}\n", "red"))
        return
    shown = [index for index, look in enumerate(block.looks[: len(rows[0])]) if look is not Look.UNSEEN]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index in shown:
        is_text = block.looks[index] in (Look.LABEL, Look.FORMULA)
        # A column is never narrower than its longest word, so no number is broken over two lines.
        words = (
            word for row in rows[: _MOST_ROWS + 1] for word in _shown(row[index], block.looks[index]).split()
        )
        narrowest = max(map(len, words), default=1)
        table.add_column(
            plain_text(rows[0][index]), justify="left" if is_text else "right", min_width=narrowest
        )
    body = [row for row in rows[1:] if any(row[index] != "" for index in shown)]
    for row in body[:_MOST_ROWS]:
        table.add_row(*(plain_text(_shown(row[index], block.looks[index])) for index in shown))
    if len(body) > _MOST_ROWS:
        table.add_row("…")
    if block.shown != "notes":
        console.print(table, crop=False)
    # A summary's notes are about the time labels, which the file's reader has already reported.
    for note in block.notes() * (block.call.declaration.chapter != "support"):
        if note.row < len(rows) and rows[note.row][-1]:
            _print_sentences(console, plain_text(rows[note.row][-1]))
    console.print()


def _shown(cell: Cell, look: Look) -> str:
    return cell if isinstance(cell, str) else format(cell, _DIGITS.get(look, ".6g"))
