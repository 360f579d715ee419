from typing import get_args

from xl_tsa.sheets.analyses.parts import (
    CHOSEN_LOGS,
    DUMMIES,
    FIRST,
    OTHERS,
    TABULATED_ALPHA,
    bounds,
    dated,
    description,
    fan,
    in_rows,
    restrictions,
    several_series,
    unit_root_table,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Chart,
    Page,
    Pen,
    Phrase,
    Plotted,
    Section,
    Trace,
    findings_of,
)
from xl_tsa.stats.criteria import Criterion

_MOST_LAGS = 8  # two years of quarters
_STEPS = 16


def _cusum_chart(table: Block, path: str, lower: str, upper: str) -> Chart:
    traces = [dated(table, path), dated(table, lower, Pen.BAND, bounds()), dated(table, upper, Pen.BAND)]
    return Chart(f"{path}_chart", "time", "running_sum", traces, "time")


def _multipliers_chart(table: Block, at: int) -> Chart:
    """Of the regressor that comes in this place in the table, from 0."""
    name = table.cell("series", 1 + at * (_STEPS + 1))
    steps = Plotted(table, "step", where=(("series", name),), room=_STEPS + 1)
    pens = {"to_a_rise": Pen.SECOND_LINE, "to_a_fall": Pen.THIRD_LINE, "asymmetry": Pen.LINE}
    lines = [Trace(steps, Plotted(table, column), pen, table.heading(column)) for column, pen in pens.items()]
    title = Phrase("multipliers_of", {"series": name})
    return Chart(
        title, "periods_later", "response_axis", [fan(steps), *lines], "lags", needs=(name,) if at else ()
    )


def _page(count: int) -> Page:
    _names, series = several_series(count, "explained")
    asymmetric = Input("asymmetric", is_list=True, accumulates=True)
    y, x = FIRST, Call("TransformedSeries", Source.OTHERS, CHOSEN_LOGS, asymmetric=asymmetric)

    p, q = (
        Input("most_own_lags", whole=(1, _MOST_LAGS), alias="max_p"),
        Input("most_other_lags", whole=(0, _MOST_LAGS), alias="max_q"),
    )
    criterion = Input("criterion", "sic", options=get_args(Criterion))
    case, fixed = Input("case", 3, options=(1, 2, 3, 4, 5)), DUMMIES
    candidates = Block(Call("ARDLSelect", y, x, p, q, criterion, case, fixed), 9)

    orders = Input("chosen_orders", candidates.cell("orders"), alias="orders", is_list=True)
    equation, terms = (y, x, orders), {"deterministic": case, "fixed": fixed}
    test = Block(Call("BoundsTest", *equation, alpha=TABULATED_ALPHA, **terms), 4, quiet=("verdict", "doubt"))
    regressors = (count + 1) * (_MOST_LAGS + 1)  # with one of them split
    model = Block(
        Call("ARDLModel", *equation, alpha=TABULATED_ALPHA, **terms),
        16 + 2 * regressors,
        quiet=("long_run", "weak", "adjustment"),
        may_outgrow=True,
    )
    checks = Block(
        Call("RegressCheck", *equation, **terms), 7 + regressors, quiet=("verdict",), may_outgrow=True
    )
    cusum = Block(Call("CUSUM", *equation, times=Source.TIMES, **terms), None, quiet=("verdict",))
    charts = [
        _cusum_chart(cusum, "cusum", "lower", "upper"),
        _cusum_chart(cusum, "cusum_of_squares", "squares_lower", "squares_upper"),
    ]
    split = (y, OTHERS, orders, asymmetric)
    said = ("long_run", "trend", "short_run", "marginal", "caution")
    symmetry = Block(Call("AsymmetryTest", *split, alpha=TABULATED_ALPHA, **terms), 5 + 2 * count, quiet=said)
    multipliers = Block(Call("DynamicMultipliers", *split, _STEPS, **terms), 1 + (count - 1) * (_STEPS + 1))
    paths = [_multipliers_chart(multipliers, at) for at in range(count - 1)]
    about_restrictions, wald = restrictions(y, x, orders=orders, alpha=TABULATED_ALPHA, **terms)
    *answers, adequacy = findings_of(
        Call("ARDLFindings", *equation, alpha=TABULATED_ALPHA, times=Source.TIMES, **terms),
        ("verdict", "model"),
        ("others", "orders"),
        ("relation", "weak", "speed"),
        ("checks", "stability"),
    )
    return Page(
        [*answers, (*map(symmetry.note, said), *about_restrictions), adequacy],
        [
            series,
            description(count),
            Section("bounds_orders", unit_root_table(count)),
            Section("ardl_lags", [[p, q, criterion, case, fixed, asymmetric], [candidates]]),
            Section("bounds", [[orders, TABULATED_ALPHA], [test]]),
            Section("long_and_short_run", [[model]]),
            Section("asymmetry", [[symmetry], *in_rows(paths), [multipliers]], asymmetric),
            wald,
            Section("diagnostics", [[checks]]),
            Section("cusum", [charts, [cusum]]),
        ],
        spare_lines=6,
    )


ANALYSIS = Analysis("ardl", "relate", "TablePropertiesDialog", _page, (2, 8), ("us_annual",))
