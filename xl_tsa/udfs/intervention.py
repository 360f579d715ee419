"""The functions of the intervention sheet. `data` holds the series, then any regressors."""

from typing import Annotated

import numpy as np

from xl_tsa.explain.conclusions import arima, forecast, intervention
from xl_tsa.explain.conclusions.outcomes import attempted, in_words
from xl_tsa.explain.model_names import model_in_words
from xl_tsa.explain.regression_tables import Row
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.arima.with_regressors import RegressionFit, suggested_errors
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.series import Array
from xl_tsa.udf_base.arguments import Alpha, AutomaticTransform, Horizon, Period, Switch
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.events import Dates, Events, Kind, TypedEvents, written
from xl_tsa.udf_base.frames import Range, read_several
from xl_tsa.udf_base.model_text import ModelText
from xl_tsa.udf_base.sentences import sentences, table_of
from xl_tsa.udf_base.shape import LABEL, MARK, PERCENT, RATIO, VALUE, Look, columns
from xl_tsa.udf_base.study import Study, study_of
from xl_tsa.udf_base.tables import Entry, Table, terms
from xl_tsa.udf_base.time_axis import Times
from xl_tsa.udfs.arima_with_regressors import ESTIMATES, estimates_table
from xl_tsa.udfs.box_jenkins import CHECKS, checks_table

Data = Annotated[Range, read_several, "intervention"]

_NILE = Sample("nile")
_DAM = _NILE, "step 29", "0,0,0"


@worksheet_function(_NILE, None, 29, table=columns(events=LABEL))
def EventList(
    data: Data,
    times: Times = None,
    steps: Dates = (),
    pulses: Dates = (),
    ramps: Dates = (),
    ramadan: Switch = False,
) -> Table:
    dates: dict[Kind, Dates] = {"step": steps, "pulse": pulses, "ramp": ramps}
    typed = TypedEvents(tuple((kind, date) for kind in dates for date in dates[kind]), bool(ramadan))
    study = study_of(data, times, typed, "none")
    return Table([(written(study.events, study.has_ramadan),)])


@worksheet_function(_NILE, "step 29", table=columns(analysed=LABEL, model=MARK).noting("choice"))
def InterventionSelect(
    data: Data,
    events: Events,
    times: Times = None,
    transform: AutomaticTransform = "auto",
    period: Period = None,
) -> Table:
    study = study_of(data, times, events, transform)
    labelled = None if study.timeline.unit == "count" else study.timeline.season
    season = diagnose(study.series.y, period or labelled).season.period
    model = suggested_errors(study.series.y, study.past, study.names, season)
    choice = Text("verdict.errors_chosen", model=model_in_words(f"ARIMA{model}"))
    return Table([(study.series.name, verbatim(str(model)))], [choice])


def _labels(study: Study) -> list[Entry]:
    events = [Text(f"term.event_{event.kind}", time=event.time) for event in study.events]
    return [*events, *(terms("ramadan") if study.has_ramadan else []), *study.series.names]


@worksheet_function(
    *_DAM,
    table=columns(
        term=LABEL,
        estimate=VALUE,
        standard_error=VALUE,
        lower=VALUE,
        upper=VALUE,
        p_value=RATIO,
        effect_in_per_cent=PERCENT,
    ),
)
def Intervention(
    data: Data,
    events: Events,
    model: ModelText,
    times: Times = None,
    transform: AutomaticTransform = "auto",
    alpha: Alpha = 0.05,
) -> Table:
    study = study_of(data, times, events, transform)
    rows: list[Row] = []
    for label, effect in zip(
        _labels(study), intervention.effects_of(study, study.fit(model), alpha), strict=True
    ):
        is_a_share = study.in_logs and effect.kind != "series"
        figures = effect.estimate, effect.error, effect.lower, effect.upper, effect.p_value
        rows.append((label, *figures, intervention.in_per_cent(effect.estimate) if is_a_share else None))
    return Table(rows)


@worksheet_function(*_DAM, table=ESTIMATES)
def InterventionModel(
    data: Data, events: Events, model: ModelText, times: Times = None, transform: AutomaticTransform = "auto"
) -> Table:
    study = study_of(data, times, events, transform)
    symbols = [f"{event.kind[0].upper()}_{event.time}(t)" for event in study.events]
    symbols += ["Ram(t)"] if study.has_ramadan else []
    symbols += [f"{name}(t)" for name in study.series.names]
    return estimates_table(study.fit(model), study.series.name, symbols)


@worksheet_function(*_DAM, table=CHECKS)
def InterventionCheck(
    data: Data, events: Events, model: ModelText, times: Times = None, transform: AutomaticTransform = "auto"
) -> Table:
    return checks_table(study_of(data, times, events, transform).fit(model).errors, None)


def _other_path(study: Study, fit: RegressionFit) -> tuple[str, Array]:
    """Without the events; if there are none, without Ramadan; and failing that, the one-step forecasts."""
    y, removed = study.series.y, len(study.events) or study.own_terms
    if not removed:
        return "fitted", y - np.pad(fit.errors.residuals, (fit.model.lost, 0))
    heading = "without_events" if study.events else "without_ramadan"
    return heading, y - study.past[:, :removed] @ fit.effects[fit.of_x][:removed]


@worksheet_function(
    Sample("sales"),
    "step 6",
    "0,0,0",
    table=columns(
        time=MARK, observed=VALUE, without_events=VALUE, path_difference=VALUE, position=Look.UNSEEN
    ),
)
def InterventionPath(
    data: Data, events: Events, model: ModelText, times: Times = None, transform: AutomaticTransform = "auto"
) -> Table:
    study = study_of(data, times, events, transform)
    heading, path = _other_path(study, study.fit(model))
    observed, other, timeline = study.in_own_units(study.series.y), study.in_own_units(path), study.timeline
    rows = zip(timeline.labels(), observed, other, observed - other, timeline.positions, strict=True)
    return Table(rows, headings={"without_events": terms(heading)})


def _ahead(study: Study, fit: RegressionFit, horizon: int, alpha: float) -> list[Array]:
    """The forecasts and their limits, as far as the regressors are given."""
    given = len(study.series.x) - len(study.series.y)
    ahead = fit.forecast(study.future(min(horizon, given or horizon)))
    return [study.in_own_units(path) for path in (ahead.values, *ahead.interval(alpha))]


@worksheet_function(
    *_DAM,
    3,
    table=columns(time=MARK, forecast=VALUE, lower=VALUE, upper=VALUE, position=Look.UNSEEN).noting("limit"),
)
def InterventionForecast(
    data: Data,
    events: Events,
    model: ModelText,
    horizon: Horizon,
    times: Times = None,
    transform: AutomaticTransform = "auto",
    alpha: Alpha = 0.05,
) -> Table:
    study = study_of(data, times, events, transform)
    paths = _ahead(study, study.fit(model), horizon, alpha)
    future = study.timeline.following(len(paths[0]))
    given = Text("verdict.forecast_given_x") if study.series.names else None
    return Table(zip(future.labels(), *paths, future.positions, strict=True), [given])


_FINDINGS = sentences(
    *(f"event_{number}" for number in range(1, intervention.EVENTS_IN_WORDS + 1)),
    *("later_events", "ramadan", "regressors", "model", "assumption", "residuals", "trouble", "forecast"),
)


@worksheet_function(*_DAM, 3, table=_FINDINGS)
def InterventionFindings(
    data: Data,
    events: Events,
    model: ModelText,
    horizon: Horizon,
    times: Times = None,
    transform: AutomaticTransform = "auto",
    alpha: Alpha = 0.05,
) -> Table:
    study = study_of(data, times, events, transform)
    fit = study.fit(model)
    ahead = attempted(lambda: forecast.conclude(_ahead(study, fit, horizon, alpha), study.timeline, alpha))
    said = intervention.words(study, fit, alpha) | arima.adequacy_in_words(fit.errors)
    said["forecast"] = in_words(ahead, forecast.words, Text("finding.the_forecast"))
    if study.series.names and len(study.series.x) == len(study.series.y):
        said["forecast"] = Text("finding.no_future_x")
    return table_of(said, _FINDINGS)
