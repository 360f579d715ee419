"""Where the estimates may lie: a positive and finite variance, and a stationary and invertible mean."""

import math
from typing import NamedTuple

import numpy as np

from xl_tsa.stats.arima.factors import largest_inverse_root
from xl_tsa.stats.series import Array
from xl_tsa.stats.volatility.mean import CONSTANT, Mean
from xl_tsa.stats.volatility.paths import ALPHA, GAMMA, OMEGA, places
from xl_tsa.stats.volatility.recursions import Model

# Bounds, for a standardised series. They are wide, and only keep the climb where the likelihood exists.
HIGHEST_PERSISTENCE = 0.9999
_FREEDOM = 2.1, 200  # Student's law has a variance above 2, and is all but normal at 200
_LARGEST_LEVEL = 10  # of μ, ω and λ
_LARGEST_RESPONSE = 2  # of γ, and of EGARCH's α
_LEAST_OMEGA = 1e-8
_LARGEST_ROOT = 0.999  # of the inverse roots of the AR and MA parts

NEAR = 1e-6  # a value this near a bound is at it
_STEP = 1e-8  # of a forward difference: the root of the rounding error


class Constraints(NamedTuple):
    """The lowest and highest values, and the further conditions `weights @ point + margins ≥ 0`."""

    low: Array
    high: Array
    weights: Array
    margins: Array

    def are_reached(self, point: Array) -> list[bool]:
        """Whether each value is at its lowest or its highest."""
        reached: list[bool] = (np.minimum(point - self.low, self.high - point) < NEAR).tolist()
        return reached


def constraints(model: Model, size: int, mean: Mean = CONSTANT) -> Constraints:
    """A positive variance, and a persistence below 1."""
    variance, terms = places(model, mean)
    low = np.array([-_LARGEST_LEVEL, _LEAST_OMEGA, *[0.0] * (size - 2)])
    high = np.array([_LARGEST_LEVEL, _LARGEST_LEVEL, *[1.0] * (size - 2)])
    margins = [HIGHEST_PERSISTENCE, 0] if model.family == "gjr" else [HIGHEST_PERSISTENCE]
    weights = np.zeros((len(margins), size))
    weights[0, variance] = -model.persistence_weights
    if model.family == "egarch":
        low[OMEGA] = -_LARGEST_LEVEL
        low[ALPHA] = low[GAMMA] = -_LARGEST_RESPONSE
        high[ALPHA] = high[GAMMA] = _LARGEST_RESPONSE
    if model.family == "gjr":
        low[GAMMA], high[GAMMA] = -1, _LARGEST_RESPONSE
        weights[1, ALPHA] = weights[1, GAMMA] = 1  # α + γ ≥ 0
    high[terms] = _largest_terms(mean)
    low[terms] = -high[terms]
    if size > terms.stop:
        high[-1], low[-1] = 1 / np.array(_FREEDOM)
    return Constraints(low, high, weights, np.array(margins))


def _largest_terms(mean: Mean) -> list[float]:
    """No coefficient exceeds that of (1 + r·B)^p, where no inverse root exceeds r."""
    parts = (mean.arma.p, mean.arma.ar_lags), (mean.arma.q, mean.arma.ma_lags)
    largest = [math.comb(order, lag) * _LARGEST_ROOT**lag for order, lags in parts for lag in lags]
    return [*largest, _LARGEST_LEVEL] if mean.has_premium else largest


def root_margins(terms: Array, mean: Mean) -> Array:
    """How far inside their bound the AR part's inverse roots are, and the MA part's."""
    return np.array([_LARGEST_ROOT - largest_inverse_root(each[1:]) for each in mean.polynomials(terms)])


def root_slopes(point: Array, terms: slice, mean: Mean) -> Array:
    """Of the two margins along each value of the point, whose `terms` are the mean's."""
    slopes, here = np.zeros((2, len(point))), root_margins(point[terms], mean)
    moved = [root_margins(point[terms] + step, mean) for step in _STEP * np.eye(len(mean.names))]
    slopes[:, terms] = (moved - here).T / _STEP
    return slopes
