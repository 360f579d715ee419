"""Box-Jenkins: choose, estimate, check, forecast."""

from typing import Annotated

import numpy as np

from xl_tsa import limits
from xl_tsa.explain.equations import arma_equation, signed_sum
from xl_tsa.explain.model_names import model_in_words
from xl_tsa.explain.regression_tables import (
    ASYMPTOTIC_COEFFICIENTS,
    INVERSE_ROOTS,
    Row,
    criteria_rows,
    estimate_row,
)
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text, verbatim
from xl_tsa.locales.notation import Notation
from xl_tsa.stats import residual_tests
from xl_tsa.stats.arima.factors import inverse_roots
from xl_tsa.stats.arima.fit import BOUNDARY, Fit, fit_arima, has_constant, needed_length
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.arima.prediction import forecast
from xl_tsa.stats.arima.selection import Search, search
from xl_tsa.stats.diagnosis import takes_logs, transformed
from xl_tsa.stats.diagnosis.season import find_season
from xl_tsa.stats.forecasting.accuracy import accuracy, naive_forecast
from xl_tsa.stats.series import Array, require_length
from xl_tsa.udf_base.arguments import (
    Alpha,
    Choice,
    ChosenDifferences,
    CriterionName,
    Horizon,
    Lags,
    PlacedSeries,
    Series,
    Switch,
    Transform,
    Whole,
)
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.model_text import ModelText
from xl_tsa.udf_base.shape import (
    COUNT,
    LABEL,
    MARK,
    RATIO,
    VALUE,
    Headed,
    Look,
    columns,
)
from xl_tsa.udf_base.tables import Bare, Table, numbered, terms, verdict_on, yes_or_no
from xl_tsa.udf_base.time_axis import Times, timeline_for

SearchOrder = Annotated[int, Whole(0, limits.SEARCH_ORDER)]


def _trouble(fit: Fit) -> str | None:
    ar, ma = fit.largest_roots
    if max(ar, ma) > BOUNDARY:
        return "ar_boundary" if ar > BOUNDARY else "ma_boundary"
    return None if fit.converged else "not_converged"


def warning_about(fit: Fit) -> Text | None:
    return Text(f"verdict.{trouble}") if (trouble := _trouble(fit)) else None


def dynamics(fit: Fit, constant: float, symbol: str) -> Notation:
    """The ARMA equation of the series with this symbol, or of its differences."""
    model = fit.model
    ar, ma = model.polynomials(fit.coefficients)
    if not model.lost:
        return arma_equation(constant, -ar[1:], ma[1:], symbol)
    factors = (("(1 − B)", model.d), (f"(1 − B^{model.period})", model.seasonal_d))
    operator = "".join(factor + ("", "", "²", "³")[power] for factor, power in factors if power)
    return Notation(arma_equation(constant, -ar[1:], ma[1:], "w"), f",   w(t) = {operator}·{symbol}(t)")


def _equation(fit: Fit) -> Text:
    if fit.has_trend:
        line = signed_sum([(fit.mean, ""), (fit.slope, "t"), (1.0, "u(t)")])
        return verbatim(Notation("y(t) = ", line, ",   ", dynamics(fit, 0, "u")))
    return verbatim(dynamics(fit, fit.constant, "y"))


def coefficient_labels(model: Model) -> list[str]:
    lags = model.ar_lags, model.ma_lags, range(1, model.seasonal_p + 1), range(1, model.seasonal_q + 1)
    return [f"{letter}{lag}" for letter, part in zip("φθΦΘ", lags, strict=True) for lag in part]


@worksheet_function(
    Sample("nile"),
    "ARMA(1,1)",
    table=ASYMPTOTIC_COEFFICIENTS.noting("equation", "warning"),
)
def ARIMA(data: Series, model: ModelText, constant: Switch = None) -> Table:
    fit = fit_arima(data, model, constant)
    known = [] if fit.standard_errors is None else fit.standard_errors.tolist()
    *errors, mean_error, last_error = known + [None] * (model.terms + 2 - len(known))
    first = estimate_row(Text("term.constant"), fit.constant, last_error)
    last = estimate_row(Text("term.drift" if model.lost else "term.mean"), fit.mean, mean_error)
    if fit.has_trend:
        first = estimate_row(Text("term.intercept"), fit.mean, mean_error)
        last = estimate_row(Text("term.trend"), fit.slope, last_error)
    rows = [
        first,
        *map(estimate_row, coefficient_labels(model), fit.coefficients.tolist(), errors),
        last,
        (Text("term.error_variance"), fit.variance),
        *criteria_rows(fit.criteria),
        (Text("term.observations"), fit.n),
        (Text("term.converged"), yes_or_no(fit.converged)),
    ]
    flat = Text("verdict.no_standard_errors") if fit.standard_errors is None else None
    return Table(
        rows,
        [_equation(fit), warning_about(fit) or flat],
    )


@worksheet_function(Sample("sales"), "AR(1)")
def ARIMAResiduals(data: PlacedSeries, model: ModelText, constant: Switch = None) -> Bare:
    return Bare(fit_arima(data.values, model, constant).residuals, data.offset + model.lost)


CHECKS = columns(test=LABEL, statistic=RATIO, freedom=COUNT, p_value=RATIO, passes=MARK).noting(
    "ljung_box", "box_pierce", "normality", "arch", "roots"
)


@worksheet_function(Sample("nile"), "ARMA(1,1)", table=CHECKS)
def ARIMACheck(data: Series, model: ModelText, constant: Switch = None, lags: Lags = None) -> Table:
    require_length(
        data, max(needed_length(model, has_constant(model, constant)), model.lost + residual_tests.SHORTEST)
    )
    return checks_table(fit_arima(data, model, constant), lags)


def checks_table(fit: Fit, lags: int | None) -> Table:
    tests = [
        *fit.q_tests(lags),
        residual_tests.jarque_bera(fit.residuals),
        residual_tests.arch_lm(fit.residuals),
    ]
    white = Text("verdict.null_white_noise", lags=tests[0].freedom + fit.model.terms)
    nulls = [white, white, Text("verdict.null_normal"), Text("verdict.null_no_arch")]
    names = ["Ljung-Box", "Box-Pierce", "Jarque-Bera", "ARCH-LM"]
    rows: list[Row] = [
        (name, *test, yes_or_no(test.p_value >= SIGNIFICANCE))
        for name, test in zip(names, tests, strict=True)
    ]
    for label, root in zip(terms("largest_ar_root", "largest_ma_root"), fit.largest_roots, strict=True):
        rows.append((label, float(root), None, None, yes_or_no(root <= BOUNDARY)))
    verdicts = [
        verdict_on(null, test.p_value, test=name)
        for name, null, test in zip(names, nulls, tests, strict=True)
    ]
    return Table(rows, [*verdicts, warning_about(fit) or Text("verdict.roots_inside")])


@worksheet_function(
    Sample("nile"),
    "ARMA(1,1)",
    3,
    table=columns(step=COUNT, forecast=VALUE, standard_error=VALUE, lower=VALUE, upper=VALUE).noting(
        "warning"
    ),
)
def ARIMAForecast(
    data: Series, model: ModelText, horizon: Horizon, constant: Switch = None, alpha: Alpha = 0.05
) -> Table:
    fit = fit_arima(data, model, constant)
    ahead = forecast(fit, horizon)
    return Table(numbered(*ahead, *ahead.interval(alpha)), [warning_about(fit)])


@worksheet_function(
    Sample("nile"),
    1,
    1,
    table=columns(
        rank=COUNT,
        model=MARK,
        aic=VALUE,
        sic=VALUE,
        hq=VALUE,
        criterion_each=VALUE,
        q_p_value=RATIO,
        white=MARK,
        remark=MARK,
    ).noting("choice", "search"),
)
def ARIMASelect(
    data: Series,
    max_p: SearchOrder = 2,
    max_q: SearchOrder = 2,
    differences: ChosenDifferences = None,
    criterion: CriterionName = "aic",
    period: Annotated[int, Whole(1, limits.PERIOD)] = 1,
    count: Annotated[int | None, Whole(1, 1000)] = None,
) -> Table:
    found = search(data, max_p, max_q, differences, period, criterion)
    rows = []
    for rank, fit in enumerate(found.fits[:count], 1):
        criteria, p_value, trouble = fit.criteria, fit.white_p_value, _trouble(fit)
        scores = (
            criteria.total("aic"),
            criteria.total("sic"),
            criteria.total("hq"),
            criteria.per_observation(criterion),
        )
        remark = Text(f"term.{trouble}") if trouble else None
        rows.append(
            (rank, verbatim(str(fit.model)), *scores, p_value, yes_or_no(p_value >= SIGNIFICANCE), remark)
        )
    notes = [_choice(found, criterion), _about_the_search(found, data, period)]
    return Table(rows, notes, {"criterion_each": terms(f"{criterion}_each")})


def _choice(found: Search, criterion: str) -> Text:
    chosen, lowest = found.fits[0], found.lowest
    key = "best_model"
    if not any(fit.is_white for fit in found.fits):
        key = "none_white_wider" if found.widened else "none_white"
    elif not chosen.is_white:
        key = "best_not_white"
    elif chosen is not lowest:
        key = "lowest_on_circle" if lowest.is_white else "lowest_not_white"
    model, other = model_in_words(str(chosen.model)), model_in_words(str(lowest.model))
    facts = {"model": model, "lowest": other, "p": chosen.white_p_value}
    return Text(f"verdict.{key}", criterion=criterion.upper(), count=len(found.fits), **facts)


def _about_the_search(found: Search, data: Array, period: int) -> Text | None:
    if found.diagnosis.season.reason == "too_short":
        return Text("verdict.season_too_short", period=period)
    if period == 1 and (season := find_season(data, None)).differenced:
        return Text("verdict.season_not_given", period=season.period)
    return Text("verdict.searched_wider") if found.widened and found.fits[0].is_white else None


@worksheet_function(Sample("sunspots"), "AR(2)", table=INVERSE_ROOTS)
def ARIMARoots(
    data: Series, model: ModelText, constant: Switch = None, part: Annotated[str, Choice("ar", "ma")] = "ar"
) -> Table:
    fit = fit_arima(data, model, constant)
    ar, ma, seasonal_ar, seasonal_ma = model.split(fit.coefficients)
    regular, seasonal = map(inverse_roots, (-ar, -seasonal_ar) if part == "ar" else (ma, seasonal_ma))
    # A root G of a polynomial in B^s gives the s roots of G.
    turns = np.exp(2j * np.pi * np.arange(model.period) / model.period)
    g = np.array([*regular, *(complex(root) ** (1 / model.period) * t for root in seasonal for t in turns)])
    rows = numbered(g.real, g.imag, np.abs(g)) or [(Text("term.none"),)]
    return Table(rows)


def _untransformed(values: Array, in_logs: bool) -> Array:
    return np.exp(values) if in_logs else values


@worksheet_function(
    Sample("co2"),
    "(0,1,1)(0,1,1)12",
    12,
    table=columns(
        forecast=LABEL, rmse=Headed(VALUE, "RMSE"), mae=Headed(VALUE, "MAE"), mape=Headed(VALUE, "MAPE %")
    ).noting("verdict"),
)
def ARIMAHoldout(
    data: Series, model: ModelText, held_back: Horizon, constant: Switch = None, transform: Transform = "none"
) -> Table:
    require_length(data, needed_length(model, True) + held_back)
    past, actual, in_logs = data[:-held_back], data[-held_back:], takes_logs(data, transform)
    fit = fit_arima(transformed(past, "log" if in_logs else "none"), model, constant)
    ours = accuracy(actual, _untransformed(forecast(fit, held_back).values, in_logs))
    naive = accuracy(actual, naive_forecast(past, held_back, model.period))
    rows = [
        (verbatim(str(model)), *ours),
        (Text("term.naive" if model.period == 1 else "term.seasonal_naive"), *naive),
    ]
    verdict = Text("verdict.beats_naive" if ours[0] < naive[0] else "verdict.loses_to_naive", count=held_back)
    return Table(rows, [verdict])


@worksheet_function(
    Sample("sales"),
    "0,1,0",
    3,
    True,
    table=columns(time=MARK, forecast=VALUE, lower=VALUE, upper=VALUE, position=Look.UNSEEN),
)
def DatedForecast(
    data: PlacedSeries,
    model: ModelText,
    horizon: Horizon,
    constant: Switch = None,
    alpha: Alpha = 0.05,
    times: Times = None,
    transform: Transform = "none",
) -> Table:
    ahead = forecast(fit_arima(transformed(data.values, transform), model, constant), horizon)
    future = timeline_for(times, data.offset, len(data.values)).timeline.following(horizon)
    in_logs = takes_logs(data.values, transform)
    figures = [_untransformed(values, in_logs) for values in (ahead.values, *ahead.interval(alpha))]
    rows = zip(future.labels(), *figures, future.positions, strict=True)
    return Table(rows)
