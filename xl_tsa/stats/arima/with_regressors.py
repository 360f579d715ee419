"""Regression with ARIMA errors, as R's `arima(xreg=)`: y = x·β + u, and x is differenced as y is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from xl_tsa import limits
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.stats.arima.fit import Fit, covariance_of, has_constant, needed_length, require_affordable
from xl_tsa.stats.arima.likelihood import Likelihood, Whitened
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.arima.prediction import Forecast, forecast
from xl_tsa.stats.arima.search import maximise
from xl_tsa.stats.arima.selection import search
from xl_tsa.stats.cache import shared
from xl_tsa.stats.criteria import Criteria
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.regression import Regression, ols
from xl_tsa.stats.series import Array, difference, is_constant, require_variation

_USUAL_ORDER = 2  # of the search, as on the `arima` sheet


@dataclass(frozen=True)
class RegressionFit:
    """The effects are those of any constant, any trend, then each x."""

    model: Model
    effects: Array
    has_constant: bool
    has_trend: bool
    errors: Fit  # of u, which keeps the constant
    likelihood: Likelihood  # of every coefficient together
    whitened: Whitened
    to_effects: Array  # from that likelihood's own

    @property
    def of_x(self) -> slice:
        """Where β stands among the effects."""
        return slice([self.has_constant, self.has_trend].count(True), None)

    @property
    def criteria(self) -> Criteria:
        return replace(self.errors.criteria, parameters=self.model.terms + len(self.effects) + 1)

    @cached_property
    def _covariance(self) -> Array | None:
        return covariance_of(replace(self.errors, likelihood=self.likelihood, whitened=self.whitened))

    @property
    def coefficient_errors(self) -> Array | None:
        """Of the ARMA coefficients. None where there is no clear peak."""
        return None if self._covariance is None else np.sqrt(self._covariance.diagonal()[: self.model.terms])

    @cached_property
    def effect_errors(self) -> Array:
        """Where there is no clear peak, those of generalised least squares at the ARMA's estimates."""
        if (x := self.whitened.regressors) is None:
            return np.empty(0)
        if self._covariance is None:
            covariance = np.linalg.inv(x @ x.T) * np.square(self.whitened.residuals()).mean()
        else:
            covariance = self._covariance[self.model.terms :, self.model.terms :]
        return np.asarray(np.sqrt((self.to_effects @ covariance @ self.to_effects.T).diagonal()))

    def forecast(self, future_x: Array) -> Forecast:
        """With the estimates and the future of x taken as known, as in R."""
        n, ahead = len(self.errors.y), forecast(self.errors, len(future_x))
        if self.has_trend:
            future_x = np.column_stack([n + 1 + np.arange(len(future_x)), future_x])
        slopes = self.effects[1:] if self.has_constant else self.effects
        return ahead._replace(values=ahead.values + future_x @ slopes)


def fit_with_regressors(
    y: Array, x: Array, names: Sequence[str], model: Model, constant: bool | None = None
) -> RegressionFit:
    """Exact Gaussian maximum likelihood. β is solved for at each value of the ARMA's coefficients."""
    constant = has_constant(model, constant)
    limits.require_at_most(x.shape[1], limits.ARIMA_REGRESSORS, "limit.regressors")
    require_affordable(model, len(y))
    if len(y) < (needed := needed_length(model, constant) + x.shape[1]):
        raise BadInput("problem.short_for_regressors", count=len(y), needed=needed)
    return _fit(y, x, names, model, constant)


def _differenced(x: Array, names: Sequence[str], model: Model, constant: bool) -> Array:
    columns = [difference(column, model.d, model.seasonal_d, model.period) for column in x.T]
    for name, before, after in zip(names, x.T, columns, strict=True):
        if is_constant(after) and (constant or not after.any()) and not is_constant(before):
            raise NoAnswer("problem.differenced_away", name=name)
    return np.array(columns).reshape(len(names), len(x) - model.lost).T


def _are_collinear(y: Array, x: Array, names: Sequence[str], constant: bool) -> bool:
    try:
        ols(y, x, names, constant=constant)
    except NoAnswer as problem:
        return problem.text.key == "problem.collinear"
    return False


def _least_squares(y: Array, x: Array, names: Sequence[str], constant: bool) -> Regression:
    """Least squares advises fewer lags against collinearity, and this model has none."""
    try:
        return ols(y, x, names, constant=constant)
    except NoAnswer as problem:
        if problem.text.key != "problem.collinear":
            raise
        name = problem.text.facts["name"]
    for pair in combinations(range(len(names)), 2):
        first, second = (names[at] for at in pair)
        if _are_collinear(y, x[:, pair], [first, second], constant):
            raise NoAnswer("problem.repeats_a_regressor", name=second, other=first)
    raise NoAnswer("problem.repeats_the_regressors", name=name)


@shared
def _fit(y: Array, x: Array, names: Sequence[str], model: Model, constant: bool) -> RegressionFit:
    require_variation(y)
    has_trend = constant and model.term == "trend"
    if has_trend:
        x, names = np.column_stack([np.arange(1.0, len(y) + 1), x]), ["t", *names]
    w, z = difference(y, model.d, model.seasonal_d, model.period), _differenced(x, names, model, constant)
    # The climb starts best from the least-squares residuals, with regressors that are perpendicular.
    start = _least_squares(w, z, names, constant).require_errors()
    n, scale = start.n, math.sqrt(start.ssr / start.n)
    basis, factor = np.linalg.qr(np.column_stack([np.ones(n), z]) if constant else z)
    likelihood = Likelihood(start.residuals / scale, model, 0, math.sqrt(n) * basis.T)
    # Further starts would double the time, and seldom find a higher peak.
    coefficients, converged = maximise(likelihood, thorough=False)
    if (whitened := likelihood.whiten(coefficients)) is None:
        raise NoAnswer("problem.exact_fit")
    to_effects = scale * math.sqrt(n) * np.linalg.inv(factor)
    effects = start.coefficients + to_effects @ whitened.best_effects()
    slopes, centre = (effects[1:], float(effects[0])) if constant else (effects, 0.0)
    of_errors = Likelihood((w - z @ slopes - centre) / scale, model, start.first_slope)
    own = of_errors.whiten(coefficients)
    assert own is not None  # its covariance matrix is the one above
    errors = Fit(y - x @ slopes, model, coefficients, converged, of_errors, own, centre, scale)
    return RegressionFit(model, effects, constant, has_trend, errors, likelihood, whitened, to_effects)


def suggested_errors(y: Array, x: Array, names: Sequence[str], period: int) -> Model:
    """The search's choice for what a first fit leaves.

    That fit is in differences. In levels a step would take up a random walk's swings, and hide its unit root.
    """
    first = Model(0, 1, 1, term="drift")
    if diagnose(y, period).season.differenced:
        first = Model(0, 1, 1, 0, 1, 1, period)
    left = fit_with_regressors(y, x, names, first).errors.y if names else y
    return search(left, _USUAL_ORDER, _USUAL_ORDER, None, period, "sic").fits[0].model
