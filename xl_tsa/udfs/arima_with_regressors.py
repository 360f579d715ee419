"""Regression with ARIMA errors, and regressors from the calendar."""

from collections.abc import Sequence
from typing import Annotated, get_args

import numpy as np

from xl_tsa import limits
from xl_tsa.explain.equations import equation
from xl_tsa.explain.regression_tables import ASYMPTOTIC_COEFFICIENTS, criteria_rows, estimate_row
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.arima.with_regressors import RegressionFit, fit_with_regressors
from xl_tsa.time.ramadan import ramadan_shares
from xl_tsa.udf_base.arguments import Alpha, Choice, Horizon, Switch, Whole
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.events import Date, Kind, labels_alone, placed
from xl_tsa.udf_base.frames import One, Several
from xl_tsa.udf_base.future_rows import with_future
from xl_tsa.udf_base.model_text import ModelText
from xl_tsa.udf_base.shape import COUNT, VALUE, columns
from xl_tsa.udf_base.tables import Bare, Entry, Table, numbered, yes_or_no
from xl_tsa.udf_base.time_axis import GivenTimes
from xl_tsa.udfs.box_jenkins import coefficient_labels, dynamics, warning_about

Ahead = Annotated[int, Whole(0, limits.HORIZON), "ahead"]

ESTIMATES = ASYMPTOTIC_COEFFICIENTS.noting("equation", "errors", "warning")
_SALES, _PRICES = [22, 24, 25, 26, 23, 28, 30, 29, 32, 34], [9, 8, 8, 7, 9, 7, 5, 6, 5, 4, 4, 3]


def estimates_table(
    fit: RegressionFit, name: str, symbols: Sequence[str], labels: Sequence[str] = ()
) -> Table:
    """`symbols` name the regressors in the equation. Without `labels` they have no rows in the table."""
    model, errors = fit.model, fit.errors
    known = [None] * model.terms if fit.coefficient_errors is None else fit.coefficient_errors.tolist()
    constant = "term.intercept" if fit.has_trend else "term.drift" if model.lost else "term.constant"
    own: list[Entry] = [
        Text(key)
        for key, is_there in ((constant, fit.has_constant), ("term.trend", fit.has_trend))
        if is_there
    ]
    rows = [
        *map(estimate_row, [*own, *labels], fit.effects.tolist(), fit.effect_errors.tolist()),
        *map(estimate_row, coefficient_labels(model), errors.coefficients.tolist(), known),
        (Text("term.error_variance"), errors.variance),
        *criteria_rows(fit.criteria),
        (Text("term.observations"), errors.n),
        (Text("term.converged"), yes_or_no(errors.converged)),
    ]
    terms = list(zip(fit.effects.tolist(), [*["", "t"][: len(own)], *symbols], strict=True))
    # After a difference the constant is a drift, which belongs to u.
    in_levels = terms[1:] if fit.has_constant and model.lost else terms
    written = equation(f"{name}(t)", [*in_levels, (1.0, "u(t)")])
    of_errors = dynamics(errors, errors.constant if model.lost else 0, "u")
    flat = Text("verdict.no_arma_errors") if fit.coefficient_errors is None else None
    return Table(rows, [verbatim(written), verbatim(of_errors), warning_about(errors) or flat])


@worksheet_function(
    Sample("us_investment", ("log investment",)),
    Sample("us_investment", ("log gdp",)),
    "AR(1)",
    table=ESTIMATES,
)
def ARIMAX(y: One, x: Several, model: ModelText, constant: Switch = None) -> Table:
    series = with_future(y, x)
    fit = fit_with_regressors(series.y, series.past, series.names, model, constant)
    symbols = [f"{name}(t)" for name in series.names]
    return estimates_table(fit, y.columns[0].name or "y", symbols, series.names)


@worksheet_function(
    _SALES,
    _PRICES,
    "AR(1)",
    2,
    table=columns(step=COUNT, forecast=VALUE, standard_error=VALUE, lower=VALUE, upper=VALUE).noting(
        "warning"
    ),
)
def ARIMAXForecast(
    y: One, x: Several, model: ModelText, horizon: Horizon, constant: Switch = None, alpha: Alpha = 0.05
) -> Table:
    series = with_future(y, x)
    future = series.future(horizon)
    fit = fit_with_regressors(series.y, series.past, series.names, model, constant)
    ahead = fit.forecast(future)
    return Table(numbered(*ahead, *ahead.interval(alpha)), [warning_about(fit.errors)])


@worksheet_function([2006, 2007, 2008, 2009], 2008, "step", 1)
def EventDummy(
    times: GivenTimes,
    first: Date,
    kind: Annotated[Kind, Choice(*get_args(Kind))] = "step",
    horizon: Ahead = 0,
) -> Bare:
    timeline, offset = labels_alone(times)
    return Bare(placed(kind, first, timeline).regressor(len(timeline.ticks) + horizon), offset)


@worksheet_function([["2024M02"], ["2024M03"], ["2024M04"]], 1)
def RamadanShare(times: GivenTimes, horizon: Ahead = 0) -> Bare:
    timeline, offset = labels_alone(times)
    lines = [timeline, timeline.following(horizon)] if horizon else [timeline]
    return Bare(np.concatenate([ramadan_shares(line) for line in lines]), offset)
