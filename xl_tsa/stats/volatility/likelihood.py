"""The likelihood of a GARCH model under the normal law or Student's, with its gradient and curvature."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from xl_tsa.stats.series import Array
from xl_tsa.stats.volatility.mean import CONSTANT, Mean
from xl_tsa.stats.volatility.paths import LEAST_VARIANCE, MEAN, path, places
from xl_tsa.stats.volatility.recursions import Model

# Guards against rounding.
_HESSIAN_STEP = 1e-6
_CLEAR_OF_A_KINK = 2 * _HESSIAN_STEP


class Evaluation(NamedTuple):
    value: float
    gradient: Callable[[], Array]  # which costs as much again, and is not always wanted


def log_likelihood(
    point: Array, z: Array, model: Model, mean: Mean = CONSTANT, signs: Array | None = None
) -> Evaluation:
    """The law is Student's if `point` ends with a value for 1/ν."""
    e, h, backward = path(point, z, model, mean, signs)
    n, h = len(e), np.maximum(h[:-1], LEAST_VARIANCE)
    squares, spread = e * e / h, np.log(h).sum() / 2

    def through_the_path(weights: Array | float) -> Array:
        return backward(-weights * e / h, (weights * squares - 1) / (2 * h))

    if len(point) == places(model, mean).terms.stop:
        total = -(n * math.log(2 * math.pi) + squares.sum()) / 2
        return Evaluation(float(total - spread), lambda: through_the_path(1.0))
    nu, halves = 1 / point[-1], np.array([1 / point[-1] + 1, 1 / point[-1]]) / 2
    tails = np.log1p(squares / (nu - 2)).sum()

    def gradient() -> Array:
        weights, (upper, lower) = (nu + 1) / (nu - 2 + squares), scipy.special.digamma(halves)
        along_nu = n * (upper - lower) - tails + ((weights * squares).sum() - n) / (nu - 2)
        return np.append(through_the_path(weights), -nu * nu * along_nu / 2)

    upper, lower = scipy.special.gammaln(halves)
    total = n * (upper - lower - math.log(math.pi * (nu - 2)) / 2) - (nu + 1) / 2 * tails
    return Evaluation(float(total - spread), gradient)


def _beside_a_kink(point: Array, z: Array) -> Array:
    """EGARCH's |z| gives the likelihood a kink wherever μ equals a value, and the peak is often on one.

    A difference across it would measure the jump in the slope, and not the curvature.
    """
    moved = point.copy()
    while np.abs(z - moved[MEAN]).min() < _CLEAR_OF_A_KINK:
        moved[MEAN] += _CLEAR_OF_A_KINK
    return moved


def information(point: Array, z: Array, model: Model, mean: Mean = CONSTANT) -> Array:
    """Minus the Hessian, by central differences of the gradient, made symmetric."""
    if model.family == "egarch" and mean == CONSTANT:
        point = _beside_a_kink(point, z)
    # With more terms the peak can be on several kinks at once, so each shock keeps its side.
    signs = np.sign(path(point, z, model, mean).shocks)
    slopes = []
    for step in _HESSIAN_STEP * np.eye(len(point)):
        behind = log_likelihood(point - step, z, model, mean, signs).gradient()
        ahead = log_likelihood(point + step, z, model, mean, signs).gradient()
        slopes.append(behind - ahead)
    return np.asarray((np.array(slopes) + np.transpose(slopes)) / (4 * _HESSIAN_STEP))
