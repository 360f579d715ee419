"""Volatility."""

import contextlib
import math
import re
from typing import Annotated, get_args

import numpy as np

from xl_tsa import limits
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.explain.conclusions import forecast, garch_mean
from xl_tsa.explain.equations import figure, p_is, signed_sum
from xl_tsa.explain.regression_tables import ASYMPTOTIC_COEFFICIENTS, Row, criteria_rows, estimate_row
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text, verbatim
from xl_tsa.locales.notation import Notation
from xl_tsa.numerals import plain
from xl_tsa.stats import residual_tests
from xl_tsa.stats.series import Array, lag_names, standardise
from xl_tsa.stats.volatility.fit import Distribution, Fit, fit_garch
from xl_tsa.stats.volatility.mean import CONSTANT
from xl_tsa.stats.volatility.recursions import Model
from xl_tsa.stats.volatility.returns import (
    has_the_size_of_a_rate,
    is_persistent,
    log_returns,
    look_like_prices,
    require_returns,
)
from xl_tsa.udf_base.arguments import Alpha, Choice, Horizon, PlacedSeries, Series, Whole, single_cell
from xl_tsa.udf_base.cells import describe
from xl_tsa.udf_base.columns import Column
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.mean_text import MeanText
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, RATIO, VALUE, Look, columns
from xl_tsa.udf_base.tables import Bare, Table, terms, yes_or_no
from xl_tsa.udf_base.time_axis import Times, timeline_for

_MODELS = {
    str(model): model
    for model in (
        Model(),
        Model("gjr"),
        Model("egarch"),
        *(Model("arch", q) for q in range(1, limits.ARCH_ORDER + 1)),
    )
}
_COMPARED = ("arch(1)", "garch(1,1)", "gjr(1,1)", "egarch(1,1)")
_GARCH, _RETURNS = Model(), Sample("returns")
_SURE_FROM = 250  # returns
_NO_PERSISTENCE = 1e-6  # zero, as nearly as the optimiser finds it
_FRACTIONS_BELOW = 0.1  # a standard deviation
# Words in a heading. "Rate" alone is not one, since an exchange rate is a price.
_OF_A_RATE = re.compile(
    r"%|percent|per cent|infl|unemp|unrate|interest|yield|growth|t-?bill|fed ?funds|(policy|discount) rate"
    r"|ch[oô]mage|int[ée]r[eê]t|croissance|taux directeur|تضخم|بطالة|فائدة|نمو",
    re.IGNORECASE,
)
_OF_A_PRICE = re.compile(r"adjusted|fund\b|fonds|etf|share|stock|close|cours|سهم|إغلاق", re.IGNORECASE)


def _model(value: object, argument: str) -> Model | None:
    if (cell := single_cell(value, argument)) is None:
        return None
    text = re.sub(r"\s", "", plain(str(cell)).lower().replace(";", ","))
    if found := _MODELS.get(text) or _MODELS.get(f"{text}(1,1)"):
        return found
    raise BadInput("problem.garch_model", found=describe(cell), most=limits.ARCH_ORDER)


ModelText = Annotated[Model, _model, "garch"]
Law = Annotated[Distribution, Choice(*get_args(Distribution))]
Given = Annotated[str, Choice("auto", "prices", "returns")]


def _is_headed_as_a_rate(y: Array, name: str | None) -> bool:
    """A smooth rate, such as unemployment, moves just as a price does, and only its heading tells."""
    return bool(
        name and _OF_A_RATE.search(name) and not _OF_A_PRICE.search(name) and has_the_size_of_a_rate(y)
    )


def _as_returns(y: Array, given: str, name: str | None = None) -> Array:
    if given == "auto" and look_like_prices(y) and not _is_headed_as_a_rate(y, name):
        return log_returns(y)
    return log_returns(y) if given == "prices" else y


def _source(data: Column, returns: Array, spread: float, given: str) -> str:
    if len(returns) < len(data.values):
        return "from_prices"
    if given == "auto" and returns.min() > 0 and is_persistent(returns):
        return "a_rate"
    return "in_fractions" if spread < _FRACTIONS_BELOW else "as_given"


@worksheet_function(Sample("sales"), "prices")
def Returns(data: PlacedSeries, given: Given = "auto") -> Bare:
    values = _as_returns(data.values, given, data.name)
    return Bare(values, data.offset + len(data.values) - len(values))


@worksheet_function(
    _RETURNS,
    table=columns(
        observations=COUNT, mean=VALUE, standard_deviation=VALUE, skewness=RATIO, kurtosis=RATIO
    ).noting("source"),
)
def ReturnSummary(data: PlacedSeries, given: Given = "auto") -> Table:
    returns = _as_returns(data.values, given, data.name)
    z, mean, spread = standardise(returns)
    source = _source(data, returns, spread, given)
    row = len(z), mean, spread * math.sqrt(len(z) / (len(z) - 1)), np.mean(z**3), np.mean(z**4)
    return Table([row], [Text(f"verdict.returns_{source}")])


@worksheet_function(_RETURNS, table=columns(statistic=RATIO, freedom=COUNT, p_value=RATIO).noting("verdict"))
def ARCHTest(data: Series, lags: Annotated[int | None, Whole(1, limits.ORDER)] = None) -> Table:
    require_returns(data)
    z, _mean, _spread = standardise(data)
    test = residual_tests.arch_lm(z, lags)
    key = "verdict.arch_found" if test.p_value < SIGNIFICANCE else "verdict.arch_not_found"
    if test.p_value < SIGNIFICANCE and is_persistent(z):
        key = "verdict.arch_in_a_rate"
    return Table([test], [Text(key, lags=test.freedom, p=p_is(test.p_value))])


def _trouble(fit: Fit) -> str | None:
    if not fit.converged:
        return "not_converged"
    if fit.ignores_shocks:
        return "no_shocks"
    return "integrated" if fit.is_integrated else "at_a_bound" if any(fit.at_a_bound) else None


def _about_ties(fit: Fit) -> Text | None:
    if not fit.has_many_ties:
        return None
    key = "verdict.garch_misled" if fit.is_misled_by_ties else "verdict.garch_unchanged"
    return Text(key, percent=100 * fit.tied_share)


def _remark(fit: Fit) -> Text | None:
    if fit.is_misled_by_ties:
        return Text("term.misled_by_zeros")
    return Text(f"term.{'at_a_bound' if fit.converged else 'not_converged'}") if _trouble(fit) else None


def _warning(fit: Fit) -> Text | None:
    """A fault of the data comes before the fit's, which it often causes."""
    if fit.has_many_ties and (fit.converged or fit.is_misled_by_ties):
        return _about_ties(fit)
    if fit.converged and not fit.mean.arma.terms and is_persistent(fit.z):
        return Text("verdict.persistent_rate")
    if trouble := _trouble(fit):
        return Text(f"verdict.garch_{trouble}")
    return Text("verdict.garch_short", count=len(fit.z)) if len(fit.z) < _SURE_FROM else None


def _ljung_box(z: Array, fitted: int = 0) -> residual_tests.ChiSquareTest:
    lags = residual_tests.default_check_lags(len(z), fitted, period=1)
    ljung_box, _box_pierce = residual_tests.q_tests(z, lags, fitted)
    return ljung_box


def _equation(fit: Fit, values: Array) -> Text:
    family = fit.model.family
    asymmetry = ["e²(t−1)·[e(t−1) < 0]"] if family == "gjr" else []
    left, symbols = "h(t)", ["", *lag_names("e²", fit.model.q), *asymmetry, "h(t−1)"]
    if family == "egarch":
        left, symbols = "ln h(t)", ["", "(|z(t−1)| − √(2/π))", "z(t−1)", "ln h(t−1)"]
    right = signed_sum(zip(values[1 : 1 + len(fit.model.names)].tolist(), symbols, strict=False))
    law = Text("term.law_student" if fit.is_student else "term.law_normal")
    return Text(
        "verdict.garch_equation", model=str(fit.model).upper(), law=law, equation=Notation(left, " = ", right)
    )


def _coefficient_rows(fit: Fit) -> list[Row]:
    """The mean's come first. With AR terms alone, the mean return μ follows them."""
    values, errors = fit.estimates()
    estimates = zip(fit.names, values, errors, strict=True)
    rows = {name: estimate_row(name, value, error) for name, value, error in estimates}
    constant = rows.pop(fit.names[0])
    of_the_mean = [rows.pop(name) for name in fit.mean.names]
    if not fit.mean.is_its_constant:
        constant = (Text("term.constant"), *constant[1:])
        if not fit.mean.has_premium:
            of_the_mean.append(estimate_row("μ", *fit.mean_return))
    if fit.is_student:
        rows["ν"] = rows["ν"][:3]  # a test that it is zero would mean nothing
    return [constant, *of_the_mean, *rows.values()]


@worksheet_function(
    _RETURNS,
    table=ASYMPTOTIC_COEFFICIENTS.noting(
        "equation", "persistence", "warning", "units", "mean_equation", "premium", "mean_warning"
    ),
)
def GARCH(
    data: Series, model: ModelText = _GARCH, distribution: Law = "normal", mean: MeanText = CONSTANT
) -> Table:
    fit = fit_garch(data, model, distribution, mean)
    values, _errors = fit.estimates()
    half_life = (
        math.log(0.5) / math.log(fit.persistence)
        if fit.persistence > _NO_PERSISTENCE and not fit.is_integrated
        else None
    )
    figures = fit.persistence, half_life, fit.long_run_deviation
    rows: list[Row] = [
        *_coefficient_rows(fit),
        *zip(terms("persistence", "half_life", "long_run_deviation"), figures, strict=True),
        *criteria_rows(fit.criteria),
        (Text("term.observations"), fit.criteria.n),
    ]
    lasting = None
    if half_life and _trouble(fit) != "no_shocks" and not fit.is_misled_by_ties:
        lasting = Text(
            "verdict.garch_persistence", persistence=fit.persistence, half_life=figure(half_life, 3)
        )
    units = Text("verdict.returns_in_fractions") if fit.scale * fit.z.std() < _FRACTIONS_BELOW else None
    about_mean = [None] * 3 if mean == CONSTANT else garch_mean.words(garch_mean.conclude(fit))
    return Table(rows, [_equation(fit, values), lasting, _warning(fit), units, *about_mean])


@worksheet_function(
    _RETURNS,
    table=columns(
        rank=COUNT, model=MARK, distribution=MARK, log_likelihood=VALUE, aic=VALUE, sic=VALUE, remark=MARK
    ).noting("choice", "ties"),
)
def GARCHSelect(data: Series, mean: MeanText = CONSTANT) -> Table:
    fits = [fit_garch(data, _GARCH, "normal", mean)]
    for name, law in [(name, law) for name in _COMPARED for law in get_args(Distribution)]:
        if (name, law) != (str(_GARCH), "normal"):
            with contextlib.suppress(NoAnswer):
                fits.append(fit_garch(data, _MODELS[name], law, mean))
    fits.sort(key=lambda fit: (fit.is_misled_by_ties, not fit.converged, fit.criteria.total("sic")))
    rows = []
    for rank, fit in enumerate(fits, 1):
        scores = fit.criteria.log_likelihood, fit.criteria.total("aic"), fit.criteria.total("sic")
        rows.append(
            (rank, verbatim(str(fit.model)), "student" if fit.is_student else "normal", *scores, _remark(fit))
        )
    law = Text("term.law_student" if fits[0].is_student else "term.law_normal")
    fits[0].require_variances()
    compared = [fit for fit in fits if not fit.is_misled_by_ties]
    choice = Text("verdict.garch_choice", count=len(compared), model=str(fits[0].model).upper(), law=law)
    return Table(rows, [choice, _about_ties(fits[0])])


@worksheet_function(_RETURNS)
def GARCHVolatility(
    data: PlacedSeries, model: ModelText = _GARCH, distribution: Law = "normal", mean: MeanText = CONSTANT
) -> Bare:
    fit = fit_garch(data.values, model, distribution, mean).require_variances()
    return Bare(fit.deviations, data.offset + mean.arma.p)


@worksheet_function(
    _RETURNS,
    table=columns(test=LABEL, statistic=RATIO, freedom=COUNT, p_value=RATIO, passes=MARK).noting(
        "variance", "mean", "tails"
    ),
)
def GARCHCheck(
    data: Series, model: ModelText = _GARCH, distribution: Law = "normal", mean: MeanText = CONSTANT
) -> Table:
    fit = fit_garch(data, model, distribution, mean).require_variances()
    z = fit.standardised
    tests = {
        "Ljung-Box, z": _ljung_box(z, mean.arma.terms),
        "Ljung-Box, z²": _ljung_box(z * z),
        "ARCH-LM": residual_tests.arch_lm(z),
        "Jarque-Bera": residual_tests.jarque_bera(z),
    }
    _level, squares, arch, normal = (test.p_value >= SIGNIFICANCE for test in tests.values())
    return Table(
        [(verbatim(name), *test, yes_or_no(test.p_value >= SIGNIFICANCE)) for name, test in tests.items()],
        [
            Text("verdict.no_arch_left" if squares and arch else "verdict.arch_left"),
            garch_mean.autocorrelation_left(mean, tests["Ljung-Box, z"].p_value),
            None if normal else Text("verdict.tails_allowed" if fit.is_student else "verdict.try_student"),
        ],
    )


@worksheet_function(
    _RETURNS,
    5,
    table=columns(time=MARK, standard_deviation=VALUE, variance=VALUE, position=Look.UNSEEN).noting(
        "verdict", "warning"
    ),
)
def GARCHForecast(
    data: PlacedSeries,
    horizon: Horizon,
    model: ModelText = _GARCH,
    distribution: Law = "normal",
    times: Times = None,
    mean: MeanText = CONSTANT,
) -> Table:
    past, about_labels = timeline_for(times, data.offset, len(data.values))
    fit = fit_garch(data.values, model, distribution, mean).require_variances()
    ahead, future = fit.forecast(horizon), past.following(horizon)
    level = fit.long_run_deviation
    subject = "shocks" if mean.arma.terms else "volatility"  # the returns then vary more than their shocks
    key = f"verdict.{subject}_ahead" if level else f"verdict.{subject}_without_level"
    verdict = Text(key, first=figure(ahead[0], 3), time=future.label(0), level=figure(level or 0, 3))
    return Table(
        zip(future.labels(), ahead, ahead**2, future.positions, strict=True),
        [verdict, _warning(fit), *about_labels],
    )


@worksheet_function(
    _RETURNS,
    5,
    table=columns(
        time=MARK, forecast=VALUE, standard_error=VALUE, lower=VALUE, upper=VALUE, position=Look.UNSEEN
    ).noting("verdict", "warning"),
)
def GARCHMeanForecast(
    data: PlacedSeries,
    horizon: Horizon,
    model: ModelText = _GARCH,
    distribution: Law = "normal",
    alpha: Alpha = 0.05,
    times: Times = None,
    mean: MeanText = CONSTANT,
) -> Table:
    past, about_labels = timeline_for(times, data.offset, len(data.values))
    fit = fit_garch(data.values, model, distribution, mean).require_variances()
    ahead, future = fit.forecast_returns(horizon, alpha), past.following(horizon)
    found = forecast.conclude([ahead.values, ahead.lower, ahead.upper], past, alpha)
    return Table(
        zip(future.labels(), *ahead, future.positions, strict=True),
        [forecast.words(found), _warning(fit), *about_labels],
    )
