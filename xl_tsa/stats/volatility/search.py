"""The climb to the likelihood's peak: its starts, and the smaller models that it must not fall below."""

import contextlib
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import scipy

from xl_tsa.errors import NoAnswer, Problem
from xl_tsa.stats.arima.fit import fit_arima
from xl_tsa.stats.cache import shared
from xl_tsa.stats.series import Array
from xl_tsa.stats.volatility.bounds import constraints, root_margins, root_slopes
from xl_tsa.stats.volatility.likelihood import log_likelihood
from xl_tsa.stats.volatility.mean import Mean
from xl_tsa.stats.volatility.paths import GAMMA, places
from xl_tsa.stats.volatility.recursions import Model

# Rules of thumb.
_LONG_SAMPLE = 500
_STARTS = (0.05, 0.98), (0.12, 0.9), (0.25, 0.6)  # α and the persistence, from long memory to short
_START_FREEDOM = 8
_CLIMB = {"ftol": 1e-12, "maxiter": 150}

# Guards against rounding and overflow.
_SAME_LOSS = 1e-12
_REFUSED = 1e6  # the loss where the likelihood overflows


class Peak(NamedTuple):
    point: Array
    converged: bool


def _starts(model: Model, student: bool) -> list[Array]:
    starts = []
    tails = [1 / _START_FREEDOM] if student else []
    for alpha, persistence in _STARTS:
        coefficients = {
            "garch": [1 - persistence, alpha, persistence - alpha],
            "gjr": [1 - persistence, alpha / 2, alpha, persistence - alpha],
            "egarch": [0, 2 * alpha, 0, persistence],
            "arch": [1 - 3 * alpha, *[3 * alpha / model.q] * model.q],
        }[model.family]
        starts.append(np.array([0.0, *coefficients, *tails]))
    return starts


def _nested_peak(z: Array, model: Model, student: bool, mean: Mean) -> Array | None:
    """The estimates of the largest model inside this one, with a zero for the coefficient that it lacks."""
    if model.family == "gjr":
        inner, lacking = Model("garch"), GAMMA
    elif model.family == "garch":
        inner, lacking = Model("arch"), len(model.names)
    elif model.family == "arch" and model.q > 1:
        inner, lacking = Model("arch", model.q - 1), len(model.names)
    else:
        return None
    try:
        return np.insert(peak(z, inner, student, mean).point, lacking, 0.0)
    except NoAnswer:
        return None


class _Hill:
    """One model's loss, which is minus its mean log likelihood, within its bounds."""

    def __init__(self, z: Array, model: Model, student: bool, mean: Mean) -> None:
        self._z, self._model, self._mean = z, model, mean
        self.places = places(model, mean)
        size = self.places.terms.stop + 1 if student else self.places.terms.stop
        self._bounds = constraints(model, size, mean)

    def _loss_and_slopes(self, point: Array) -> tuple[float, Array]:
        found = log_likelihood(point, self._z, self._model, self._mean)
        value, gradient = found.value, found.gradient()
        if not math.isfinite(value + gradient.sum()):
            return _REFUSED, np.zeros(len(point))
        return -value / len(self._z), -gradient / len(self._z)

    def loss(self, point: Array) -> float:
        value = log_likelihood(point, self._z, self._model, self._mean).value
        return -value / len(self._z) if math.isfinite(value) else _REFUSED

    def climb(self, start: Array) -> Any:
        low, high, weights, margins = self._bounds
        conditions = [{"type": "ineq", "fun": lambda at: weights @ at + margins, "jac": lambda _: weights}]
        mean, terms = self._mean, self.places.terms
        if max(mean.arma.p, mean.arma.q) > 1:  # a single root is its own coefficient, which has bounds
            roots = {
                "fun": lambda at: root_margins(at[terms], mean),
                "jac": lambda at: root_slopes(at, terms, mean),
            }
            conditions.append({"type": "ineq", **roots})
        settings = {"jac": True, "method": "SLSQP", "options": _CLIMB}
        settings |= {"bounds": np.transpose([low, high]), "constraints": conditions}
        return scipy.optimize.minimize(self._loss_and_slopes, start, **settings)

    def ends_inside(self, climb: Any) -> bool:
        """Whether it converged, with the variance's coefficients clear of their bounds."""
        return climb.success and not any(self._bounds.are_reached(climb.x)[: self.places.variance.stop])

    def with_terms(self, starts: list[Array], terms: Array) -> list[Array]:
        """The variance's starts with these terms for the mean, from the best to the worst."""
        return sorted((np.insert(each, self.places.terms.start, terms) for each in starts), key=self.loss)


def _best(climbs: Iterable[Any]) -> Any:
    return min(climbs, key=lambda climb: (not climb.success, climb.fun))


@shared
def _arma_start(z: Array, mean: Mean) -> Array:
    """MA terms bring several peaks. The highest under a normal GARCH(1,1) serves every variance model."""
    without_ma = np.append(mean.autoregression(z).phis, np.zeros(len(mean.arma.ma_lags)))
    if not mean.arma.q:
        return without_ma
    hill, starts, tried = _Hill(z, Model(), False, mean), _starts(Model(), False), [without_ma]
    with contextlib.suppress(Problem):
        tried.append(fit_arima(z, mean.arma).coefficients)
    best = _best(hill.climb(hill.with_terms(starts, terms)[0]) for terms in tried)
    return np.asarray(best.x[hill.places.terms])


@shared
def peak(z: Array, model: Model, student: bool, mean: Mean) -> Peak:
    """`z` has a mean of 0, and shocks whose variance is about 1."""
    hill, starts = _Hill(z, model, student, mean), _starts(model, student)
    inner_peaks = [_nested_peak(z, model, student, mean)]
    if mean.has_premium:
        terms = hill.places.terms
        without = np.insert(peak(z, model, student, Mean(mean.arma)).point, terms.stop - 1, 0.0)
        inner_peaks.append(without)
        starts = [without, *(np.insert(each, terms.start, without[terms]) for each in starts)]
    else:
        starts = hill.with_terms(starts, _arma_start(z, mean) if mean.arma.terms else np.empty(0))
    # A long sample that ends inside the bounds has one peak. A short one often has several, but the model
    # without the premium has already chosen among them.
    needs_every_start = len(z) < _LONG_SAMPLE and not mean.has_premium
    climbs = []
    for start in starts:
        climbs.append(hill.climb(start))
        if hill.ends_inside(climbs[-1]) and not needs_every_start:
            break
    best = _best(climbs)
    nested = min((each for each in inner_peaks if each is not None), key=hill.loss, default=None)
    if nested is not None and hill.loss(nested) < best.fun - _SAME_LOSS:
        best = hill.climb(nested)
        if not best.success or best.fun > hill.loss(nested):
            return Peak(nested, bool(best.success))
    if best.fun >= _REFUSED:
        raise NoAnswer("problem.overflow")
    return Peak(best.x, bool(best.success))
