"""A result as it stands, less the columns that only a spreadsheet needs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from xl_tsa.document import figures
from xl_tsa.document.parts import Cell, Part, Row, Table
from xl_tsa.document.results import Column, Record, Result, Results
from xl_tsa.locales import has_key
from xl_tsa.locales.notation import with_decimal_mark
from xl_tsa.sheets.describing.formulas import Block
from xl_tsa.udf_base.shape import Look

_FIXED = {Look.COUNT: figures.WHOLE, Look.RATIO: figures.THREE_DECIMALS, Look.PERCENT: figures.TWO_DECIMALS}
_WORDS: dict[Look, Literal["label", "formula", "centred"]] = {
    Look.LABEL: "label",
    Look.FORMULA: "formula",
    Look.MARK: "centred",
}
_ONE_SCALE = ("forecast", "lower", "upper", "arima", "ets", "theta")
_WORDED_AS = {
    "InterventionModel": "ARIMA",
    "InterventionCheck": "ARIMACheck",
    "InterventionForecast": "DatedForecast",
}


def _wording(kind: str, name: str) -> str | None:
    keys = (f"{kind}_{each}" for each in (name, _WORDED_AS.get(name)))
    return next((key for key in keys if has_key(f"document.{key}")), None)


@dataclass(frozen=True)
class Source:
    """A block that is to be set as a table."""

    results: Results
    block: Block
    fallback: str = ""  # a caption, where the catalogue has none for the function

    @property
    def result(self) -> Result:
        return self.results.of(self.block)

    def table(self, header: Sequence[Row], body: Sequence[Row], part: str = "", **facts: object) -> Table:
        """`document.table_NAME` is its caption, and `document.note_NAME` its hypothesis or its method."""
        say, name = self.results.say, self.block.call.declaration.name + part
        title, note = (_wording(kind, name) for kind in ("table", "note"))
        caption = say(title, **facts) if title else self.fallback
        notes = [say(note, **facts)] if note else []
        if any(cell.stars is not None for row in body for cell in row.cells):
            notes.append(say("stars"))
        return Table(caption, header, body, " ".join(notes))

    def label(self, entry: object) -> Cell:
        return Cell(self.results.words(entry))

    def number(self, value: object, notation: figures.Notation, stars: int | None = None) -> Cell:
        lang = self.results.lang
        shown = notation.written(value, lang) if isinstance(value, int | float) else self.results.words(value)
        return Cell(shown, "number", stars=stars)

    def p_value(self, value: object) -> Cell:
        lang = self.results.lang
        if isinstance(value, int | float):
            return Cell(figures.written_p_value(value, lang), "number")
        return Cell(with_decimal_mark(self.results.words(value), lang).replace(" ", ""), "number")

    def over_numbers(self, headings: Iterable[object]) -> list[Cell]:
        return [Cell(self.results.words(heading), "number") for heading in headings]

    def title(self, entry: object, columns: int) -> Row:
        return Row([Cell(self.results.words(entry), span=columns)], is_title=True)

    def grouped(self, records: Sequence[Record], column: str) -> list[tuple[object, list[Record]]]:
        """Neighbouring rows that share a label, under that label."""
        groups = groupby(records, lambda record: (type(record[column]), self.results.words(record[column])))
        return [(rows[0][column], rows) for rows in (list(group) for _label, group in groups)]


Setter = Callable[[Source], list[Part]]


def _notation(column: Column, result: Result) -> figures.Notation:
    names = _ONE_SCALE if column.name in _ONE_SCALE else (column.name,)
    values = [record.get(name) for record in result.records for name in names]
    return _FIXED.get(column.look) or figures.fitting(values)


def set_out(
    source: Source, result: Result, parts_by: str = "", starred: tuple[str, str] | None = None
) -> tuple[list[Row], list[Row]]:
    """The header and the body. `starred` names a statistic and its p-value."""
    columns = [
        column
        for column in result.without(parts_by).columns
        if any(record[column.name] not in (None, "") for record in result.records)
    ]
    notations = {column.name: _notation(column, result) for column in columns}

    def kind(column: Column) -> Literal["label", "formula", "centred", "number"]:
        return "centred" if column.look is Look.COUNT else _WORDS.get(column.look, "number")

    def cell(record: Record, column: Column) -> Cell:
        value = record[column.name]
        if "p_value" in column.name:
            return source.p_value(value)
        if starred and column.name == starred[0]:
            return source.number(value, notations[column.name], figures.stars_for(record[starred[1]]))
        return Cell(source.number(value, notations[column.name]).text, kind(column))

    body = []
    for title, records in source.grouped(result.records, parts_by) if parts_by else [("", result.records)]:
        if parts_by:
            body.append(source.title(title, len(columns)))
        body += [Row([cell(record, column) for column in columns]) for record in records]
    return [Row([Cell(source.results.words(column.heading), kind(column)) for column in columns])], body


def plain(
    *dropped: str,
    parts_by: str = "",
    starred: tuple[str, str] | None = None,
    keep: Callable[[Record], bool] = bool,
) -> Setter:
    def setter(source: Source) -> list[Part]:
        result = source.result.without(*dropped).having(list(filter(keep, source.result.records)))
        alpha = source.results.argument(source.block, "alpha") or 0.05
        header, body = set_out(source, result, parts_by, starred)
        return [source.table(header, body, level=100 * alpha, coverage=100 - 100 * alpha)] if body else []

    return setter
