"""The variance equations one date at a time, for a mean whose shocks depend on more than a constant.

With a risk premium each shock depends on its own variance, so neither series can be computed first.
"""

import math
from collections import deque
from collections.abc import Callable
from operator import mul
from typing import NamedTuple

import numpy as np

from xl_tsa.stats.series import Array
from xl_tsa.stats.volatility.recursions import LARGEST_LOG, MEAN_SIZE, Model

Step = Callable[[float, float], float]  # from a date's shock and variance to the next variance


class Slopes(NamedTuple):
    """The partial derivatives of the variance equation, with a column for each date t."""

    shocks: Array  # of h(t+j) along e(t), a row for each lag j
    memory: Array | float  # of h(t+1) along h(t)
    coefficients: Array  # of h(t), a row for each
    start: Array  # of h(t) along the variance before the sample


def stepper(model: Model, coefficients: Array, start: float) -> tuple[float, Step]:
    """The first variance, and the step. Before the sample, e² and h are `start`."""
    omega, *weights = coefficients.tolist()
    if model.family == "egarch":
        return _exponential_stepper(omega, weights, start)
    first = omega + start * float(model.persistence_weights @ coefficients)
    if model.family == "arch":
        squares = deque([start] * model.q, model.q)

        def arch(e: float, _h: float) -> float:
            squares.appendleft(e * e)
            h: float = omega + sum(map(mul, weights, squares))
            return h

        return first, arch
    after_a_rise, after_a_fall, beta = weights[0], sum(weights[:-1]), weights[-1]
    return first, lambda e, h: omega + (after_a_fall if e < 0 else after_a_rise) * e * e + beta * h


def _exponential_stepper(omega: float, weights: list[float], start: float) -> tuple[float, Step]:
    alpha, gamma, beta = weights
    intercept = omega - alpha * MEAN_SIZE

    def step(e: float, h: float) -> float:
        log = intercept + (alpha * abs(e) + gamma * e) / math.sqrt(h) + beta * math.log(h)
        return math.exp(LARGEST_LOG if log > LARGEST_LOG else log)

    return math.exp(min(omega + beta * math.log(start), LARGEST_LOG)), step


def slopes(model: Model, coefficients: Array, start: float, e: Array, h: Array, signs: Array) -> Slopes:
    """`signs` are those of the shocks, and choose the side of EGARCH's kinks."""
    if model.family == "egarch":
        return _exponential_slopes(coefficients, start, e, h, signs)
    n, alphas = len(e), coefficients[1 : 1 + model.q]
    rows = [np.ones(n), *(_delayed(e * e, start, lag) for lag in range(1, model.q + 1))]
    shocks, along_start, beta = 2 * np.outer(alphas, e), np.zeros(n), 0.0
    along_start[: model.q] = np.cumsum(alphas[::-1])[::-1]
    along_start[0] = model.persistence_weights @ coefficients
    if model.family == "gjr":
        _omega, _alpha, gamma, _beta = coefficients
        falls = np.minimum(e, 0)
        rows.append(_delayed(falls * falls, start / 2))
        shocks += 2 * gamma * falls
    if model.family != "arch":
        rows.append(_delayed(h, start))
        beta = coefficients[-1]
    return Slopes(shocks, beta, np.array(rows), along_start)


def _exponential_slopes(coefficients: Array, start: float, e: Array, h: Array, signs: Array) -> Slopes:
    _omega, alpha, gamma, beta = coefficients
    z, response, following = e / np.sqrt(h), alpha * signs + gamma, np.roll(h, -1)
    news = _delayed(np.abs(z) - MEAN_SIZE, 0), _delayed(z, 0)
    along_start = np.zeros(len(e))
    along_start[0] = beta * h[0] / start
    return Slopes(
        shocks=np.array([following * response / np.sqrt(h)]),
        memory=following * (beta - response * z / 2) / h,
        coefficients=h * np.array([np.ones(len(e)), *news, np.log(_delayed(h, start))]),
        start=along_start,
    )


def _delayed(values: Array, before: float, lag: int = 1) -> Array:
    return np.concatenate([[before] * lag, values[:-lag]])
