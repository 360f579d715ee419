"""The shocks and the variances at a point, and how a likelihood that depends on both depends on the point.

A point is the constant, the variance's coefficients, the mean's terms, and 1/ν for Student's law.
The premium is written λ·(√h − 1), since √h is near 1 here, and λ would be hard to tell from c.
"""

import math
from collections import deque
from collections.abc import Callable
from functools import cache
from operator import mul
from typing import NamedTuple

import numpy as np
import scipy

from xl_tsa.stats.series import Array
from xl_tsa.stats.volatility import steps
from xl_tsa.stats.volatility.mean import CONSTANT, Mean
from xl_tsa.stats.volatility.recursions import Model

MEAN, OMEGA, ALPHA, GAMMA, BETA = range(5)  # places in a point; the last two hold for GJR and EGARCH
LEAST_VARIANCE = 1e-12  # a trial point may give none, or a negative one


class Places(NamedTuple):
    """Where a point has the variance's coefficients and the mean's terms."""

    variance: slice
    terms: slice


@cache
def places(model: Model, mean: Mean) -> Places:
    first_term = OMEGA + len(model.names)
    return Places(slice(OMEGA, first_term), slice(first_term, first_term + len(mean.names)))


class Path(NamedTuple):
    shocks: Array
    variances: Array  # one for each shock, and one for the next date
    # From the likelihood's slopes along each shock and each variance, to its gradient without 1/ν.
    backward: Callable[[Array, Array], Array]


def path(point: Array, z: Array, model: Model, mean: Mean, signs: Array | None = None) -> Path:
    """`signs` replace those of the shocks in the gradient, to keep it on one side of EGARCH's kinks."""
    if mean != CONSTANT:
        return _with_terms(point, z, model, mean, signs)
    e = z - point[MEAN]
    h, through_variances = model.variances(e, point[OMEGA : OMEGA + len(model.names)])

    def backward(along_e: Array, along_h: Array) -> Array:
        gradient = through_variances(along_h)
        gradient[MEAN] -= along_e.sum()
        return gradient

    return Path(e, h, backward)


def _with_terms(point: Array, z: Array, model: Model, mean: Mean, signs: Array | None) -> Path:
    coefficients, terms = (point[place] for place in places(model, mean))
    (ar, ma), premium = mean.polynomials(terms), mean.premium(terms)
    unexplained = np.convolve(z, ar, "valid") - point[MEAN]
    # The shocks if √h stayed at 1. Their mean square starts the recursion.
    rough = _over_ma(unexplained, ma)
    n, start = len(rough), float(rough @ rough) / len(rough)
    if mean.has_premium:
        e, h = _date_by_date(unexplained + premium, ma, premium, *steps.stepper(model, coefficients, start))
    else:
        e, (h, _backward) = rough, model.variances(rough, coefficients)

    def backward(along_e: Array, along_h: Array) -> Array:
        variances = np.maximum(h[:n], LEAST_VARIANCE)
        deviations, sides = np.sqrt(variances), np.sign(e) if signs is None else signs
        slopes = steps.slopes(model, coefficients, start, e, variances, sides)
        total_e, total_h = _carried_back(along_e, along_h, slopes, ma, premium / (2 * deviations))
        along_rough = 2 * (slopes.start @ total_h) * rough / n
        total_rough = _over_ma(along_rough[::-1], ma)[::-1]
        total = total_e + total_rough
        gradient = [-total.sum(), *(slopes.coefficients @ total_h), *-(mean.lagged(z) @ total)]
        gradient += [-total_e[j:] @ e[:-j] - total_rough[j:] @ rough[:-j] for j in mean.arma.ma_lags]
        if mean.has_premium:
            gradient.append(total_e @ (1 - deviations))
        return np.array(gradient)

    return Path(e, h, backward)


def _over_ma(values: Array, ma: Array) -> Array:
    return scipy.signal.lfilter([1.0], ma, values) if len(ma) > 1 else values


def _date_by_date(
    unexplained: Array, ma: Array, premium: float, h: float, step: steps.Step
) -> tuple[Array, Array]:
    thetas = ma[1:].tolist()
    recent = deque([0.0] * len(thetas), len(thetas))
    shocks, variances = [], [h]
    for value in unexplained.tolist():
        if h < LEAST_VARIANCE:
            h = LEAST_VARIANCE
        e = value - premium * math.sqrt(h)
        if thetas:
            e -= sum(map(mul, thetas, recent))
            recent.appendleft(e)
        h = step(e, h)
        shocks.append(e)
        variances.append(h)
    return np.array(shocks), np.array(variances)


def _carried_back(
    along_e: Array, along_h: Array, slopes: steps.Slopes, ma: Array, feedback: Array
) -> tuple[Array, Array]:
    """The slopes along each shock and each variance, with their effects on all the later ones.

    In the order h(1), e(1), h(2), e(2), …, each depends on a few before it, so the chain rule is a banded
    triangular system. Row d of `bands` has minus the effect of each on the one d places later.
    """
    lags = len(slopes.shocks)
    bands = np.zeros((2 * max(lags, len(ma) - 1) + 1, 2 * len(along_e)), order="F")
    of_h, of_e = bands[:, ::2], bands[:, 1::2]
    of_h[1], of_h[2] = feedback, -slopes.memory
    of_e[1 : 2 * lags : 2], of_e[: 2 * len(ma) : 2] = -slopes.shocks, ma[:, None]
    direct = np.column_stack([along_h, along_e]).ravel()
    total, _status = scipy.linalg.lapack.dtbtrs(bands, direct, uplo="L", trans="T", diag="U")
    return total[1::2], total[::2]
