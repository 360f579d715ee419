"""Fitted equations: coefficients with their standard errors and stars, and the fit beneath."""

from collections.abc import Sequence
from itertools import takewhile

from xl_tsa.document import figures
from xl_tsa.document.parts import Cell, Part, Row, Table
from xl_tsa.document.results import Record, key_of
from xl_tsa.document.sentences import equations_of
from xl_tsa.document.tables.plain import Source
from xl_tsa.explain.equations import signed_sum
from xl_tsa.locales import Text
from xl_tsa.locales.notation import Name, Notation

# The rows that describe the fit, each with its notation where that is fixed.
_FIT = {
    "term.error_variance": None,
    "term.r_squared": figures.FOUR_DECIMALS,
    "term.adjusted_r_squared": figures.FOUR_DECIMALS,
    "term.f": figures.TWO_DECIMALS,
    "term.durbin_watson": figures.THREE_DECIMALS,
    "term.persistence": figures.FOUR_DECIMALS,
    "term.half_life": figures.TWO_DECIMALS,
    "term.long_run_deviation": None,
    "term.log_likelihood": figures.TWO_DECIMALS,
    "term.aic": figures.TWO_DECIMALS,
    "term.sic": figures.TWO_DECIMALS,
    "term.observations": figures.WHOLE,
}
_LEFT_OUT = {f"term.{name}" for name in ("hq", "aic_each", "sic_each", "hq_each", "converged")}
_IMPLIED = {"term.mean", "term.drift"}  # by the constant and the slopes
_WHOLE_SUM = 10_000  # characters: a document has room for every term


def _is_coefficient(record: Record) -> bool:
    key = key_of(record["term"])
    if key in _FIT or key in _LEFT_OUT or (key in _IMPLIED and not record.get("standard_error")):
        return False
    return bool(record["estimate"] or record.get("standard_error"))  # else a term that the model lacks


def _fit(records: Sequence[Record]) -> list[Record]:
    return [each for each in records if key_of(each["term"]) in _FIT and each["estimate"] is not None]


def _notation(records: Sequence[Record]) -> figures.Notation:
    values = (record.get(name) for record in records for name in ("estimate", "standard_error"))
    return figures.fitting(values, each_matters=True)


def _fit_figure(source: Source, record: Record, stars: int | None) -> Cell:
    value = record["estimate"]
    return source.number(
        value, _FIT[key_of(record["term"])] or figures.fitting([value], each_matters=True), stars
    )


def one_equation(source: Source, records: Sequence[Record], part: str = "", **facts: object) -> Table:
    coefficients = list(filter(_is_coefficient, records))
    notation = _notation(coefficients)
    ratio = "z" if "z" in records[0] else "t"
    given = [
        n for n in ("standard_error", ratio, "p_value") if any(each.get(n) is not None for each in records)
    ]
    no_stars = 0 if "p_value" in given else None

    def tests(record: Record) -> list[Cell]:
        cells = {
            "standard_error": source.number(record.get("standard_error"), notation),
            ratio: source.number(record.get(ratio), figures.TWO_DECIMALS),
            "p_value": source.p_value(record.get("p_value")),
        }
        return [cells[name] for name in given]

    body = []
    for record in coefficients:
        stars = figures.stars_for(record["p_value"]) if "p_value" in given else None
        estimate = source.number(record["estimate"], notation, stars)
        body.append(Row([source.label(record["term"]), estimate, *tests(record)]))
    for at, record in enumerate(_fit(records)):
        cells = [source.label(record["term"]), _fit_figure(source, record, no_stars), *tests(record)]
        body.append(Row(cells, opens_part=not at))
    headings = [Text("document.coefficient"), *(Text(f"term.{name}") for name in given)]
    header = Row([source.label(Text("document.variable")), *source.over_numbers(headings)])
    return source.table([header], body, part, **facts)


def estimates(source: Source) -> list[Part]:
    return [one_equation(source, source.result.records)]


def _part(source: Source, key: str) -> list[Record]:
    return [record for record in source.result.records if key_of(record["part"]) == key]


def _explained(source: Source) -> str:
    name: str = source.results.of(source.results.block("SeriesSummary")).records[0]["series"]
    return name


def ardl_levels(source: Source) -> list[Part]:
    return [one_equation(source, _part(source, "term.differenced_0"), name=_explained(source))]


def ardl_long_run(source: Source) -> list[Part]:
    return [one_equation(source, _part(source, "term.long_run"), "_long_run", name=_explained(source))]


def ardl_error_correction(source: Source) -> list[Part]:
    records, name = _part(source, "term.error_correction"), _explained(source)
    terms = [
        (each["estimate"], "" if key_of(each["term"]) else each["term"].facts["text"]) for each in records
    ]
    right = signed_sum([*sorted(terms, key=lambda term: bool(term[1])), (1.0, "e(t)")], _WHOLE_SUM)
    return [
        one_equation(source, records, "_error_correction", name=f"Δ{name}"),
        *equations_of(Notation(Name(f"Δ{name}(t)"), " = ", right), source.results.lang),
    ]


def _side_by_side(
    source: Source, equations: Sequence[tuple[object, list[Record]]], system: Sequence[Record], part: str = ""
) -> Table:
    """The equations have the same terms in the same order."""
    coefficients = [list(filter(_is_coefficient, records)) for _name, records in equations]
    if len({len(each) for each in coefficients}) > 1:  # a relation that is normalised has zeros
        coefficients = [records for _name, records in equations]
    notations = list(map(_notation, coefficients))
    has_stars = any(record["p_value"] is not None for each in coefficients for record in each)
    no_stars = 0 if has_stars else None
    body = []
    for records in zip(*coefficients, strict=True):
        values, errors = [], []
        for record, notation in zip(records, notations, strict=True):
            stars = figures.stars_for(record["p_value"]) if has_stars else None
            values.append(source.number(record["estimate"], notation, stars))
            error = source.number(record["standard_error"], notation).text
            errors.append(Cell(error and f"({error})", "number", stars=no_stars))
        has_errors = any(cell.text for cell in errors)
        body.append(Row([source.label(records[0]["term"]), *values], leads_on=has_errors))
        if has_errors:
            body.append(Row([Cell(), *errors]))
    for at, records in enumerate(zip(*(_fit(records) for _name, records in equations), strict=True)):
        cells = [_fit_figure(source, record, no_stars) for record in records]
        body.append(Row([source.label(records[0]["term"]), *cells], opens_part=not at))
    for at, record in enumerate(_fit(system)):
        figure = Cell(_fit_figure(source, record, None).text, "centred", span=len(equations))
        body.append(Row([source.label(record["term"]), figure], opens_part=not at))
    names = source.over_numbers(name for name, _records in equations)
    return source.table([Row([source.label(Text("document.variable")), *names])], body, part)


def system(source: Source) -> list[Part]:
    *equations, (_system, together) = source.grouped(source.result.records, "equation")
    # A VECM opens with its long-run relations, which have no fit of their own.
    relations = list(takewhile(lambda equation: not _fit(equation[1]), equations))
    short_run = _side_by_side(source, equations[len(relations) :], together)
    return [_side_by_side(source, relations, [], "_relations"), short_run] if relations else [short_run]
