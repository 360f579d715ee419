from typing import cast, get_args

from xl_tsa.sheets.analyses.parts import (
    ANALYSED,
    MOST_BREAKS,
    SEASON,
    TABULATED_ALPHA,
    TRANSFORM,
    break_tables,
    one_series,
    over_time,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Chart,
    Page,
    Pen,
    Section,
    findings_of,
)
from xl_tsa.stats.series import Trend

_MOST_TYPED_LAGS = 30
_MOST_BREAK_LAGS = 24
_MOST_CHOSEN_LAGS = 25  # by the tests themselves, on 2,000 values


def _page(_: int) -> Page:
    changes = Chart("first_differences", "time", "change", [over_time(Call("Difference", ANALYSED))], "time")
    tests = Block(Call("UnitRootTests", ANALYSED, TABULATED_ALPHA), 17)
    # The findings give the sheet's one conclusion, and say where this procedure departs from it.
    procedure = Block(
        Call("IntegrationOrder", ANALYSED, TABULATED_ALPHA, SEASON), 16, quiet=("verdict", "doubt")
    )
    trend, lags = (
        Input("trend", "trend", options=get_args(Trend)),
        Input("adf_lags", whole=(0, _MOST_TYPED_LAGS)),
    )
    change = Input("break_in", "level", options=("level", "trend", "both"), alias="change")
    break_lags = Input("break_lags", whole=(0, _MOST_BREAK_LAGS))
    with_break = Block(
        Call("ZivotAndrews", ANALYSED, change, break_lags, Source.TIMES),
        14 + _MOST_CHOSEN_LAGS,
        may_outgrow=True,
    )
    detail = Block(Call("ADFTest", ANALYSED, trend, lags), 11 + _MOST_TYPED_LAGS, may_outgrow=True)
    form = Input("breaks_in", "auto", options=("auto", "levels", "trend", "changes"))
    searched = ANALYSED, None, MOST_BREAKS, Source.TIMES, form
    regimes, criteria = break_tables(2, *searched)
    fit = Call("BreakFit", *searched)
    traces = [over_time(fit, legend="observed"), over_time(fit, Pen.SECOND_LINE, "regimes", column=2)]
    paths = Chart("regimes_chart", "time", "searched_axis", traces, "time")
    concluded = Call(
        "UnitRootFindings", Source.SERIES, SEASON, TRANSFORM, TABULATED_ALPHA, change, break_lags
    )
    *lines, about_break = findings_of(
        concluded, ("answer", "sample"), ("evidence", "kpss"), ("disagreement", "procedure"), "break"
    )
    return Page(
        [*lines, (with_break.note("verdict"), cast(Pick, about_break), regimes.note("verdict"))],
        [
            one_series(),
            Section("unit_root_tests", [[TABULATED_ALPHA], [changes], [tests]]),
            Section("sequential", [[procedure]]),
            Section("zivot_andrews", [[change, break_lags], [with_break]]),
            Section("several_breaks", [[form, MOST_BREAKS], [criteria], [paths], [regimes]]),
            Section("adf_detail", [[trend, lags], [detail]]),
        ],
    )


ANALYSIS = Analysis(
    "unit-root",
    "identify",
    "ChartTypeOtherInsertGallery",
    _page,
    example=("us_macro", "gdp"),
    in_default_report=True,
)
