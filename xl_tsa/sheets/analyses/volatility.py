from typing import get_args

from xl_tsa.sheets.analyses.parts import (
    HORIZON,
    HORIZON_ROOM,
    SUMMARY,
    dated,
    over_time,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Chart,
    Page,
    Pen,
    Section,
)
from xl_tsa.stats.volatility.fit import Distribution

_ESTIMATES_ROOM = 32  # for any model of order (1,1) with the largest mean


def _page(_: int) -> Page:
    given = Input("given", "auto", options=("auto", "prices", "returns"))
    returns = Call("Returns", Source.SERIES, given)
    summary = Block(Call("ReturnSummary", Source.SERIES, given), 2)
    arch = Block(Call("ARCHTest", returns), 2)
    mean = Input("mean_equation", alias="mean", is_text=True)
    candidates = Block(Call("GARCHSelect", returns, mean), 9)

    model = Input("variance_model", candidates.cell("model"), alias="garch")
    law = Input("distribution", candidates.cell("distribution"), options=get_args(Distribution))
    estimates = Block(
        Call("GARCH", returns, model, law, mean), _ESTIMATES_ROOM, quiet=("units",), may_outgrow=True
    )
    checks = Block(Call("GARCHCheck", returns, model, law, mean), 5)
    fitted = {"model": model, "distribution": law, "times": Source.TIMES, "mean": mean}
    ahead = Block(
        Call("GARCHForecast", returns, HORIZON, **fitted),
        HORIZON_ROOM,
        "deviation_forecast",
        quiet=("warning",),
    )
    expected = Block(
        Call("GARCHMeanForecast", returns, HORIZON, **fitted),
        HORIZON_ROOM,
        "mean_forecast",
        quiet=("warning",),
    )
    past = Call("GARCHVolatility", returns, model, law, mean)
    recent = [
        over_time(past, legend="fitted", last=100),
        dated(ahead, "standard_deviation", Pen.FORECAST, "forecast"),
    ]
    return Page(
        [
            arch.note("verdict"),
            tuple(map(estimates.note, ("equation", "mean_equation", "mean_warning"))),
            tuple(map(estimates.note, ("persistence", "premium", "warning"))),
            (checks.note("variance"), checks.note("mean")),
            ahead.note("verdict"),
        ],
        [
            Section(
                "returns",
                [
                    [SUMMARY],
                    [given],
                    [summary],
                    [Chart("returns", "time", "return_axis", [over_time(returns)], "time")],
                ],
            ),
            Section("arch_test", [[arch]]),
            Section("variance_models", [[mean], [candidates]]),
            Section(
                "variance_fit",
                [
                    [model, law],
                    [Chart("volatility_chart", "time", "deviation_axis", [over_time(past)], "time")],
                    [estimates],
                ],
            ),
            Section("variance_checks", [[checks]]),
            Section(
                "variance_forecast",
                [
                    [HORIZON],
                    [Chart("variance_forecast", "time", "deviation_axis", recent, "time")],
                    [ahead, expected],
                ],
            ),
        ],
        spare_lines=4,
    )


ANALYSIS = Analysis("volatility", "estimate", "ChartTypeOtherInsertGallery", _page, example=("prices",))
