"""A fitted model."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from xl_tsa import limits
from xl_tsa.errors import NoAnswer
from xl_tsa.stats.arima.factors import largest_inverse_root
from xl_tsa.stats.arima.likelihood import Likelihood, Whitened
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.arima.search import maximise
from xl_tsa.stats.cache import shared
from xl_tsa.stats.criteria import Criteria
from xl_tsa.stats.residual_tests import ChiSquareTest, default_check_lags, q_tests
from xl_tsa.stats.series import Array, difference, is_constant, require_length, require_variation, standardise

BOUNDARY = 0.999  # an inverse root this large is on the unit circle for all purposes

_WHITE_LEVEL = 0.05  # the customary level, for Ljung and Box's test
_SPARE_VALUES = 3  # beyond the lags and the coefficients: a rule of thumb
_OVERHEAD_IN_LAGS = 10  # a rough allowance for what a fit costs however short its lags
_EXACT = 1e-6  # a rounding guard: errors below this share of the series' spread are no errors
# The Hessian's step, by rule of thumb: long enough to beat rounding, and well short of the unit circle.
_SHORTEST_STEP, _LONGEST_STEP = 1e-7, 1e-4
_STEPS_TO_CIRCLE = 50


@dataclass(frozen=True)
class Fit:
    """An ARIMA's estimates, and what follows from them. `n` counts the values left after differencing."""

    y: Array
    model: Model
    coefficients: Array
    converged: bool
    likelihood: Likelihood  # of (differences − centre) / scale
    whitened: Whitened
    centre: float
    scale: float

    @property
    def n(self) -> int:
        return self.likelihood.n

    @property
    def has_constant(self) -> bool:
        return self.likelihood.regressors > 0

    @property
    def has_trend(self) -> bool:
        return self.likelihood.regressors == 2

    @cached_property
    def _to_units(self) -> Array:
        """From the likelihood's effects to the mean at t = 0 and the slope, for t = 1…n."""
        step = 2 / (self.n - 1)
        full: Array = self.scale * np.array([[1, -1 - step], [0, step]])
        return full[:, : self.likelihood.regressors]

    @cached_property
    def mean(self) -> float:
        """Of the differenced series; with a trend, the line's value at t = 0."""
        to_mean, _to_slope = self._to_units
        return self.centre + float(to_mean.dot(self.whitened.best_effects()))

    @cached_property
    def slope(self) -> float:
        """Of the trend, for each observation; 0 without one."""
        _to_mean, to_slope = self._to_units
        return float(to_slope.dot(self.whitened.best_effects()))

    @cached_property
    def constant(self) -> float:
        """c = mean·(1 − Σφ)(1 − ΣΦ)."""
        ar, _ma = self.model.polynomials(self.coefficients)
        return self.mean * float(ar.sum())

    @property
    def residuals(self) -> Array:
        """One-step errors, the first few scaled down to the variance of the others, as in R."""
        return self.scale * self.whitened.residuals()

    @cached_property
    def variance(self) -> float:
        """The residuals' sum of squares over n."""
        residuals = self.residuals
        return float(residuals.dot(residuals)) / self.n

    @cached_property
    def criteria(self) -> Criteria:
        """In the data's units. They count the coefficients, the mean, the slope and the variance."""
        log_likelihood = self.likelihood.log_likelihood(self.whitened) - self.n * math.log(self.scale)
        return Criteria(log_likelihood, self.model.terms + self.likelihood.regressors + 1, self.n)

    @cached_property
    def largest_roots(self) -> tuple[float, float]:
        """The largest modulus of an inverse AR root and of an inverse MA root, factor by factor."""
        ar, ma, seasonal_ar, seasonal_ma = self.model.split(self.coefficients)
        return largest_inverse_root(-ar, -seasonal_ar), largest_inverse_root(ma, seasonal_ma)

    @property
    def largest_regular_ma_root(self) -> float:
        _ar, ma, _seasonal_ar, _seasonal_ma = self.model.split(self.coefficients)
        return largest_inverse_root(ma)

    def q_tests(self, lags: int | None = None) -> tuple[ChiSquareTest, ChiSquareTest]:
        """Ljung and Box's (1978) and Box and Pierce's (1970) tests on the residuals."""
        lags = lags or default_check_lags(self.n, self.model.terms, self.model.period)
        return q_tests(self.residuals, lags, self.model.terms)

    @cached_property
    def white_p_value(self) -> float:
        """Ljung and Box's."""
        ljung_box, _box_pierce = self.q_tests()
        return ljung_box.p_value

    @property
    def is_white(self) -> bool:
        return self.white_p_value >= _WHITE_LEVEL

    @cached_property
    def standard_errors(self) -> Array | None:
        """Of the coefficients, the mean, and the constant or the slope. None where there is no clear peak."""
        covariance, terms = covariance_of(self), self.model.terms
        if covariance is None:
            return None
        errors = np.sqrt(covariance.diagonal())
        if not self.has_constant:
            return errors
        if self.has_trend:
            line = self._to_units @ covariance[terms:, terms:] @ self._to_units.T
            return np.concatenate([errors[:terms], np.sqrt(line.diagonal())])
        # The constant's error, by the delta method.
        ar, _ma, seasonal_ar, seasonal_ma = self.model.split(self.coefficients)
        regular, seasonal = 1 - sum(ar.tolist()), 1 - sum(seasonal_ar.tolist())
        slopes = [-self.mean * seasonal, 0, -self.mean * regular, 0, self.scale * regular * seasonal]
        counts = len(self.model.ar_lags), len(self.model.ma_lags), len(seasonal_ar), len(seasonal_ma), 1
        gradient = np.array(slopes).repeat(counts)
        errors[-1] *= self.scale
        return np.array([*errors.tolist(), np.sqrt(gradient.dot(covariance).dot(gradient))])


def covariance_of(fit: Fit) -> Array | None:
    """The inverse of the observed information: by central differences, but exactly along the regressors."""
    terms, n, effects = fit.model.terms, fit.n, fit.whitened.best_effects()
    size = terms + len(effects)
    if not size:
        return np.empty((0, 0))
    ar_root, _ma_root = fit.largest_roots
    length = min(_LONGEST_STEP, max(_SHORTEST_STEP, (1 - ar_root) / _STEPS_TO_CIRCLE))
    steps = length * np.eye(terms)

    def survey(whitened: Whitened | None) -> tuple[float, Array | float]:
        """The log likelihood, but for a constant, and its slopes along the regressors."""
        if whitened is None:
            return math.nan, math.nan
        residuals = whitened.residuals(effects)
        total = float(residuals.dot(residuals))
        slopes = 0.0 if whitened.regressors is None else whitened.regressors.dot(residuals) * (n / total)
        return -(n * math.log(total / n) + whitened.log_determinant) / 2, slopes

    def across(step: Array) -> tuple[float, Array | float]:
        """The information along the step, and between it and each regressor."""
        ahead, slope_ahead = survey(fit.likelihood.whiten(fit.coefficients + step))
        behind, slope_behind = survey(fit.likelihood.whiten(fit.coefficients - step))
        return (2 * top - ahead - behind) / length**2, (slope_behind - slope_ahead) / (2 * length)

    top, _slopes = survey(fit.whitened)
    information = np.zeros((size, size))  # its lower triangle
    for i in range(terms):
        information[i, i], information[terms:, i] = across(steps[i])
        for j in range(i):
            along_both, _with_regressors = across(steps[i] + steps[j])
            information[i, j] = (along_both - information[i, i] - information[j, j]) / 2
    if (x := fit.whitened.regressors) is not None:
        information[terms:, terms:] = x.dot(x.T) * (n / np.square(fit.whitened.residuals(effects)).sum())
    _factor, covariance, failed = scipy.linalg.lapack.dposv(information, np.eye(size), lower=1)
    return None if failed or not math.isfinite(covariance.sum()) else np.asarray(covariance)


def _regressors(model: Model, constant: bool) -> int:
    """None, the mean, or the mean and the slope."""
    if not constant:
        return 0
    return 2 if model.term == "trend" else 1


def needed_length(model: Model, constant: bool) -> int:
    """The fewest values that the model can be fitted to."""
    longest_lag = max(model.ar_span, model.ma_span)
    return model.lost + longest_lag + model.terms + _regressors(model, constant) + _SPARE_VALUES


def work(model: Model, n: int) -> int:
    """A rough measure of a fit's cost, to compare with `limits.ARIMA_WORK`."""
    return n * (max(model.ar_span, model.ma_span) + _OVERHEAD_IN_LAGS) ** 2 * (model.terms + 1) ** 2


def require_affordable(model: Model, n: int) -> None:
    """Refuses a fit that would take too long."""
    limits.require_at_most(n, limits.ARIMA_LENGTH, "limit.arima_length")
    limits.require_at_most(work(model, n), limits.ARIMA_WORK, "limit.arima_work")


def has_constant(model: Model, asked: bool | None) -> bool:
    """By default there is a constant when there is no differencing, or the model names a drift."""
    return bool(not model.lost or model.term) if asked is None else asked


def fit_arima(y: Array, model: Model, constant: bool | None = None) -> Fit:
    """Exact Gaussian maximum likelihood on the differenced series, by Ansley's (1979) method."""
    constant = has_constant(model, constant)
    require_affordable(model, len(y))
    require_length(y, needed_length(model, constant))
    return _fit(y, model, constant)


@shared
def _fit(y: Array, model: Model, constant: bool) -> Fit:
    require_variation(y)
    # A straight line is refused whatever the model, since one without differences would give it p-values.
    changes = difference(y, 1)
    w = changes if model.lost == 1 else difference(y, model.d, model.seasonal_d, model.period)
    if is_constant(changes) or (model.lost > 1 and is_constant(w)):
        raise NoAnswer("problem.constant_differences")
    _z, mean, spread = standardise(w)
    centre, scale = (mean, spread) if constant else (0.0, math.hypot(mean, spread))
    likelihood = Likelihood((w - centre) / scale, model, _regressors(model, constant))
    coefficients, converged = maximise(likelihood)
    whitened = likelihood.whiten(coefficients)
    if whitened is None:
        raise NoAnswer("problem.exact_fit")
    # A deterministic series drives the AR roots to the circle and the later errors to nothing.
    later = whitened.residuals()[model.ar_span :]
    later = later - later.sum() / len(later)
    if later.dot(later) / len(later) < (_EXACT * spread / scale) ** 2:
        raise NoAnswer("problem.exact_fit")
    return Fit(y, model, coefficients, converged, likelihood, whitened, centre, scale)
