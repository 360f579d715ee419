"""A structural VAR's matrices: the impacts over their standard errors, then the long-run effects."""

from dataclasses import replace

from xl_tsa.document import figures
from xl_tsa.document.parts import Part, Row
from xl_tsa.document.results import Record, Results, key_of
from xl_tsa.document.tables.plain import Source


def _is_stationary(results: Results) -> bool:
    finding = results.sentence(results.block("VARFindings").cell("finding", "stability"))
    return key_of(finding) == "system.stable"


def matrices(source: Source) -> list[Part]:
    """The responses and the shares have sections of their own."""
    _matrix, labels, *shocks = source.result.columns

    def matrix(name: str) -> list[Record]:
        return [each for each in source.result.records if key_of(each["structural_matrix"]) == f"term.{name}"]

    def rows(record: Record, errors: Record | None = None) -> list[Row]:
        """A row is in its own series' units."""
        notation = figures.fitting(record[shock.name] for shock in shocks)
        values = [record[shock.name] for shock in shocks]
        cells = [source.number(value, notation if value else figures.WHOLE) for value in values]
        estimates = Row([source.label(record["responding"]), *cells], leads_on=errors is not None)
        if errors is None:
            return [estimates]
        below = (source.number(errors[shock.name], notation) for shock in shocks)
        bracketed = (replace(cell, text=cell.text and f"({cell.text})") for cell in below)
        return [estimates, Row([source.label(""), *bracketed])]

    def titled(records: list[Record], errors: list[Record]) -> list[Row]:
        beneath = {each["responding"]: each for each in errors}
        body = [row for each in records for row in rows(each, beneath.get(each["responding"]))]
        return [source.title(records[0]["structural_matrix"], 1 + len(shocks)), *body]

    errors = matrix("impact_errors")
    body, is_long_run = titled(matrix("impact_matrix"), errors), not errors
    if is_long_run or _is_stationary(source.results):
        body += titled(matrix("long_run_matrix"), [])
    header = Row([source.label(labels.heading), *source.over_numbers(shock.heading for shock in shocks)])
    return [source.table([header], body, "_long_run" if is_long_run else "")]
