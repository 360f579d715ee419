from xl_tsa.sheets.analyses.parts import (
    ALPHA,
    HORIZON,
    HORIZON_ROOM,
    PERIOD,
    TRANSFORM,
    dated,
    fan_chart,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Source
from xl_tsa.sheets.describing.page import Analysis, Chart, Page, Pen, Section, findings_of

_DATES_OF_A_KIND = 3
_ESTIMATES = 29  # rows, as on the `arima` sheet


def _page(count: int) -> Page:
    summary = Block(Call("SeriesSummary", Source.ALL, Source.TIMES), count + 2)
    dates = [Input(name, cells=_DATES_OF_A_KIND, accumulates=True) for name in ("step", "pulse", "ramp")]
    ramadan = Input("ramadan", "no", options=("yes", "no"))
    listed = Block(Call("EventList", Source.ALL, Source.TIMES, *dates, ramadan), 2)
    events, setting = listed.cell("events"), {"times": Source.TIMES, "transform": TRANSFORM}

    chosen = Block(Call("InterventionSelect", Source.ALL, events, period=PERIOD, **setting), 2)
    model = Input("model", chosen.cell("model"))
    fitted, terms = (Source.ALL, events, model), len(dates) * _DATES_OF_A_KIND + count
    effects = Block(Call("Intervention", *fitted, alpha=ALPHA, **setting), 1 + terms)
    estimates = Block(Call("InterventionModel", *fitted, **setting), _ESTIMATES, may_outgrow=True)
    checks = Block(Call("InterventionCheck", *fitted, **setting), 7)
    forecasts = Block(Call("InterventionForecast", *fitted, HORIZON, alpha=ALPHA, **setting), HORIZON_ROOM)
    path, name = Block(Call("InterventionPath", *fitted, **setting), None), summary.cell("series")
    traces = [
        dated(path, "without_events", Pen.BAND, path.heading("without_events")),
        dated(path, "observed", legend="observed"),
    ]
    return Page(
        findings_of(
            Call("InterventionFindings", *fitted, HORIZON, alpha=ALPHA, **setting),
            ("event_1", "event_2", "event_3", "later_events"),
            ("ramadan", "regressors"),
            ("model", "assumption"),
            ("residuals", "trouble"),
            "forecast",
        ),
        [
            Section("intervention_series", [[summary]]),
            Section("events", [[*dates, ramadan], [listed]]),
            Section("error_model", [[TRANSFORM, PERIOD], [chosen], [model]]),
            Section("effects", [[ALPHA], [effects], [Chart("path_chart", "time", name, traces, "time")]]),
            Section("intervention_model", [[estimates]]),
            Section("intervention_checks", [[checks]]),
            Section("intervention_forecast", [[HORIZON], [fan_chart(forecasts, name=name)], [forecasts]]),
            Section("intervention_path", [[path]]),
        ],
        spare_lines=3,
    )


ANALYSIS = Analysis(
    "intervention",
    "forecast",
    "DateAndTimeInsert",
    _page,
    (1, 6),
    ("monthly_sales",),
    example_inputs={"step": "2018M01", "ramadan": "yes"},
)
