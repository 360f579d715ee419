"""An intervention study as its sheet gives it: a series, any regressors, and events."""

from dataclasses import dataclass, replace

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.arima.with_regressors import RegressionFit, fit_with_regressors
from xl_tsa.stats.diagnosis import takes_logs
from xl_tsa.stats.series import Array
from xl_tsa.time.ramadan import ramadan_shares
from xl_tsa.time.timeline import Timeline
from xl_tsa.udf_base.cells import Grid
from xl_tsa.udf_base.columns import filled_span
from xl_tsa.udf_base.events import PlacedEvent, TypedEvents, placed
from xl_tsa.udf_base.frames import Range
from xl_tsa.udf_base.future_rows import WithFuture, with_future
from xl_tsa.udf_base.time_axis import timeline_for


@dataclass(frozen=True)
class Study:
    """Its regressors are the events, then any Ramadan, then the other series."""

    series: WithFuture
    in_logs: bool
    timeline: Timeline
    events: list[PlacedEvent]
    has_ramadan: bool

    @property
    def own_terms(self) -> int:
        """How many regressors are not the user's series."""
        return len(self.names) - len(self.series.names)

    @property
    def names(self) -> list[str]:
        """For a refusal."""
        ramadan = ["Ramadan"] if self.has_ramadan else []
        return [*(f"{event.kind} {event.time}" for event in self.events), *ramadan, *self.series.names]

    @property
    def past(self) -> Array:
        return self._regressors(self.timeline, 0, self.series.past)

    def future(self, horizon: int) -> Array:
        others = self.series.future(horizon)
        return self._regressors(self.timeline.following(horizon), len(self.series.y), others)

    def _regressors(self, timeline: Timeline, first: int, others: Array) -> Array:
        events = [event.regressor(first + len(others))[first:] for event in self.events]
        ramadan = [ramadan_shares(timeline)] if self.has_ramadan else []
        return np.column_stack([*events, *ramadan, others])

    def fit(self, model: Model) -> RegressionFit:
        return fit_with_regressors(self.series.y, self.past, self.names, model)

    def in_own_units(self, values: Array) -> Array:
        return np.exp(values) if self.in_logs else values


def _require_a_moving_ramadan(timeline: Timeline) -> None:
    if timeline.is_hijri:
        raise BadInput("problem.ramadan_is_a_season")
    if timeline.unit == "period" and timeline.parts == 1:
        raise BadInput("problem.ramadan_every_year")


def study_of(data: Range, times: Grid | None, typed: TypedEvents, transform: str) -> Study:
    """Where the series is put in logs, so are those of its regressors that are amounts."""
    y, x = (
        replace(data, argument="y", columns=data.columns[:1]),
        replace(data, argument="x", columns=data.columns[1:]),
    )
    in_logs = takes_logs(y.columns[0].values, transform)
    series = with_future(y.transformed("log"), x.transformed("amounts")) if in_logs else with_future(y, x)
    # The labels may stop with the series, or run on beside the regressors' future, or further.
    labelled = max(len(series.y), filled_span(times[-1]).end - series.offset if times else 0)
    timeline = timeline_for(times, series.offset, labelled).timeline.head(len(series.y))
    events = [placed(kind, date, timeline) for kind, date in typed.dated]
    if early := next((event for event in events if not event.place and event.kind != "pulse"), None):
        raise BadInput("problem.event_at_start", time=early.time)
    if repeated := next((event for event in events if events.count(event) > 1), None):
        raise BadInput("problem.event_repeated", time=repeated.time)
    if typed.has_ramadan:
        _require_a_moving_ramadan(timeline)
    return Study(series, in_logs, timeline, events, typed.has_ramadan)
