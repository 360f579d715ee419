from collections.abc import Sequence
from dataclasses import replace

from xl_tsa.sheets.analyses.parts import (
    ALL,
    ALPHA,
    CHOSEN_LOGS,
    DUMMIES,
    LINES,
    OUTSIDE,
    SEASONAL,
    SEASONS,
    SEASONS_IN_ROOM,
    SYSTEM_LAGS,
    description,
    fan,
    in_rows,
    over_time,
    several_series,
    unit_circle,
    unit_root_table,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Chart,
    Item,
    Page,
    Pen,
    Phrase,
    Plotted,
    Section,
    Trace,
    findings_of,
)

_MOST_LAGS = 8
_LONGEST_HORIZON = 24
_HISTORY_SHOWN = 40
_MATRICES = 5  # of `StructuralVAR`

_RESTRICTIONS = Input(
    "shock_restrictions", "short-run", options=("short-run", "long-run"), alias="restrictions"
)
_CUMULATED = Input("cumulated", "auto", options=("auto", "yes", "no"))


def _response_charts(responses: Block, shocks: list[Pick], names: list[Pick]) -> list[Sequence[Item]]:
    def chart(shock: Pick, name: Pick) -> Chart:
        where = ("shock", shock), ("responding", name)
        steps = Plotted(responses, "step", where=where, room=_LONGEST_HORIZON + 1)
        traces = [fan(steps), Trace(steps, Plotted(responses, "response"), Pen.LINE)]
        title = Phrase("response_to", {"series": name, "shock": shock})
        return Chart(title, "periods_later", "response_axis", traces, "lags", needs=(shock, name))

    return [row for name in names for row in in_rows([chart(shock, name) for shock in shocks])]


def _share_chart(shares: Block, name: Pick) -> Chart:
    steps = Plotted(shares, "step", where=(("series", name),), room=_LONGEST_HORIZON)
    traces = []
    for at, pen in enumerate(LINES[: shares.series], 1):
        # The shocks are named by the table's own headings, among which a 0/1 column has none.
        shock = Pick(shares, 0, shares.column("share", at))
        traces.append(Trace(steps, Plotted(shares, "share", at), pen, shock, needs=shock))
    title = Phrase("variance_of", {"series": name})
    return Chart(title, "periods_later", "percent", traces, "shares", needs=(name,))


def _fan(forecasts: Block, modelled: Call, name: Pick, at: int, shock: Pick) -> Chart:
    where = (("series", name),)
    time = Plotted(forecasts, "position", where=where, is_time=True, room=_LONGEST_HORIZON)
    traces = [
        fan(time, ALPHA),
        over_time(modelled, last=_HISTORY_SHOWN, column=at),
        Trace(time, Plotted(forecasts, "forecast", where=where), Pen.FORECAST, "forecast"),
    ]
    return Chart(Phrase("forecast_of", {"series": name}), "time", "level", traces, "time", needs=(shock,))


def _impact_zeros(names: list[Pick]) -> Input:
    """It starts with the zeros of the Cholesky factor."""
    span = range(len(names))
    zeros = tuple(tuple(0 if shock > series else None for shock in span) for series in span)
    return Input(
        "impact_zeros",
        zeros,
        cells=len(names),
        alias="zeros",
        sides=tuple(names),
        read_if=(_RESTRICTIONS, "short-run"),
    )


def _page(count: int) -> Page:
    _names_in_levels, series = several_series(count, "ordered")
    differences = Input(
        "system_differences", "auto", options=("auto", 0, 1, 2), alias="differences", is_list=True
    )
    settings = Block(Call("VARSettings", ALL, differences, **OUTSIDE), 2)
    modelled = Call("TransformedSeries", Source.ALL, CHOSEN_LOGS, settings.cell("differences"))
    summary = Block(Call("SeriesSummary", modelled, Source.TIMES), count + 1)
    names = [summary.cell("series", row) for row in range(1, count + 1)]

    lags = replace(SYSTEM_LAGS, default=settings.cell("lags"))
    horizon = Input("horizon", 12, whole=(1, _LONGEST_HORIZON))
    rank = Input("optional_rank", whole=(1, count - 1), alias="rank")
    order = Block(Call("VAROrder", modelled, **OUTSIDE), _MOST_LAGS + 2)
    roots = Block(Call("VARRoots", modelled, lags, **OUTSIDE), 1 + count * _MOST_LAGS, quiet=("verdict",))
    checks = Block(Call("VARCheck", modelled, lags, **OUTSIDE), 3 + 2 * count)
    causality = Block(Call("GrangerCausality", modelled, lags, **OUTSIDE), 1 + count * count)
    integrated = Block(Call("TodaYamamoto", ALL, lags, **OUTSIDE), 1 + count * count)
    room = 9 + count * (4 + count * _MOST_LAGS + SEASONS_IN_ROOM)
    model = Block(Call("VARModel", modelled, lags, **OUTSIDE), room, "estimates", count, may_outgrow=True)

    zeros, taken = _impact_zeros(names), settings.cell("differences")
    choices = _RESTRICTIONS, zeros, taken, _CUMULATED, DUMMIES
    scheme = Block(Call("StructuralSettings", modelled, *choices), count + 1, shown="notes")
    shocks, responding = (
        [scheme.cell(name, at + 1) for at in range(count)] for name in ("shock", "responding")
    )
    restrictions, cumulate = scheme.cell("scheme"), scheme.cell("cumulate")
    structure = Block(
        Call("StructuralVAR", modelled, restrictions, lags, horizon, cumulate=cumulate, **OUTSIDE),
        1 + _MATRICES * count,
        series=count,
        quiet=("caution",),
    )
    identified = {"restrictions": restrictions, "cumulate": cumulate, **OUTSIDE}

    system, steps = (modelled, lags, horizon, rank), 1 + count * _LONGEST_HORIZON
    responses = Block(
        Call("ImpulseResponse", *system, **identified),
        1 + count**2 * (_LONGEST_HORIZON + 1),
        "responses",
        is_cut_in_print=True,
    )
    shares = Block(
        Call("VarianceDecomposition", *system, **identified), steps, "variance_shares", series=count
    )
    forecasts = Block(Call("DatedVARForecast", *system, ALPHA, Source.TIMES, **OUTSIDE), steps, "forecast")
    fans = [_fan(forecasts, modelled, name, at, shocks[at - 1]) for at, name in enumerate(names, 1)]
    return Page(
        [
            *findings_of(
                Call("VARFindings", ALL, lags, differences, **OUTSIDE),
                "form",
                "lags",
                "causality",
                ("residuals", "stability"),
            ),
            *findings_of(
                Call("StructuralFindings", ALL, restrictions, lags, differences, rank=rank, **OUTSIDE),
                ("identification", "doubt", "levels"),
            ),
        ],
        [
            series,
            description(count),
            Section("unit_root_table", unit_root_table(count)),
            Section("var_form", [[differences, SEASONAL, DUMMIES], [SEASONS], [settings], [summary]]),
            Section("lag_choice", [[order], [lags]]),
            Section("stability", [[roots, unit_circle((roots, Pen.DOTS, None))]]),
            Section("residual_checks", [[checks]]),
            Section("causality", [[causality]]),
            Section("toda_yamamoto", [[integrated]]),
            Section("structure", [[_RESTRICTIONS, _CUMULATED, horizon], [zeros], [scheme, structure]]),
            Section("responses", [[rank], *_response_charts(responses, shocks, responding)]),
            Section("variance_shares", in_rows([_share_chart(shares, name) for name in responding])),
            Section("var_forecast", [[ALPHA], *in_rows(fans)]),
            Section("var_tables", [[forecasts], [shares], [responses], [model]]),
        ],
    )


ANALYSIS = Analysis(
    "var",
    "relate",
    "ChartTypeAreaInsertGallery",
    _page,
    (2, 5),
    ("us_macro", "inflation", "unemployment", "interest"),
)
