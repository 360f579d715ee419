"""A sheet's results before they are put into words, so that a row is known by its key, not its label."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from xl_tsa.locales import Text
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Block, Call, Pick
from xl_tsa.sheets.describing.page import Analysis
from xl_tsa.sheets.describing.pruning import pruned
from xl_tsa.udf_base.shape import Look
from xl_tsa.udf_base.tables import Table

Record = dict[str, Any]  # a row by its columns' names; a column that stands for each series is numbered


def key_of(entry: object) -> str:
    """Empty for a user's words, which can then never pass for one of ours."""
    return entry.key if isinstance(entry, Text) and entry.key != "term.verbatim" else ""


@dataclass(frozen=True)
class Column:
    name: str
    heading: Text | str
    look: Look


@dataclass(frozen=True)
class Result:
    columns: list[Column]
    records: list[Record]
    entries: list[list[Any]]  # as the sheet has them, with the header and the notes

    def heading(self, name: str) -> Text | str:
        return next(column.heading for column in self.columns if column.name == name)

    def having(self, records: list[Record]) -> "Result":
        return replace(self, records=records)

    def without(self, *names: str) -> "Result":
        return replace(self, columns=[column for column in self.columns if column.name not in names])


class Results:
    def __init__(self, analysis: Analysis, values: Evaluator) -> None:
        self.analysis, self.values, self.lang = analysis, values, values.lang
        self.page = pruned(analysis.page(len(values.data.series) if values.data else 0), values)
        self._results: dict[Call, Result] = {}

    @property
    def consulted(self) -> list[Call]:
        """The calls whose results the document has used so far."""
        return list(self._results)

    def note_keys(self) -> set[str]:
        """Of the sentences in those results, which tell of a method that an option turned on."""
        return {key_of(row[-1]) for result in self._results.values() for row in result.entries}

    def findings(self) -> Iterator[tuple[Pick, ...]]:
        return (line if isinstance(line, tuple) else (line,) for line in self.page.findings)

    def block(self, function: str) -> Block:
        """The first that calls it, on the sheet or behind its findings."""
        shown = (block for section in self.page.sections for block in section.blocks())
        hidden = (cell.block for line in self.findings() for cell in line)
        return next(block for block in (*shown, *hidden) if block.call.declaration.name == function)

    def of(self, block: Block) -> Result:
        if block.call not in self._results:
            self._results[block.call] = self.varied(block)
        return self._results[block.call]

    def argument(self, block: Block, name: str) -> Any:
        names = [argument.name for argument in block.call.declaration.arguments]
        return self.values.value(block.call.arguments[names.index(name)]) if name in names else None

    def varied(self, block: Block, **changed: object) -> Result:
        """The same call with other values for some arguments. It must not have failed on the sheet."""
        function = block.call.declaration
        given = zip(function.arguments, block.call.arguments, strict=True)
        table = function.result(*(changed.get(each.name, self.values.value(node)) for each, node in given))
        assert isinstance(table, Table)
        entries = table.entries(function.shape)
        series = max(map(len, table.headings.values()), default=1)
        looks = function.shape.looks(series)
        names = [name for name, _look in looks]
        columns = [
            Column(name if names.count(name) == 1 else f"{name}_{names[:at].count(name)}", heading, look)
            for at, ((name, look), heading) in enumerate(zip(looks, entries[0], strict=True))
        ]
        shown = [column for column in columns if column.look is not Look.UNSEEN]
        records = [dict(zip((column.name for column in columns), row, strict=True)) for row in entries[1:]]
        filled = [record for record in records if any(record[each.name] not in (None, "") for each in shown)]
        return Result(shown, filled, entries)

    def sentence(self, cell: Pick) -> Text | None:
        if self.values.has_failed(cell.block):
            return None
        entries = self.of(cell.block).entries
        entry = entries[cell.row][cell.column] if cell.row < len(entries) else None
        return entry if isinstance(entry, Text) else None

    def words(self, entry: object) -> str:
        if key_of(entry) == "term.constant":  # a sheet adds its letter, for the working
            entry = Text("document.constant")
        return entry.render(self.lang, advice=False) if isinstance(entry, Text) else str(entry or "")

    def say(self, name: str, /, **facts: object) -> str:
        return self.words(Text(f"document.{name}", **facts))
