"""Climbs the likelihood, which is a least-squares problem once the mean and variance are solved for.

AR terms move as the tanh of partial autocorrelations, which keeps them stationary. MA terms move freely,
since inverting an MA root leaves the likelihood unchanged, and are made invertible at the end.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import scipy

from xl_tsa.stats.arima.factors import inverse_roots, largest_inverse_root, multiplied_out
from xl_tsa.stats.arima.least_squares import Descent
from xl_tsa.stats.arima.likelihood import Likelihood
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.correlation.autocorrelation import toeplitz
from xl_tsa.stats.correlation.durbin import partials_from_coefficients
from xl_tsa.stats.series import Array, lagged_products

# Guards against rounding and failure.
_LARGEST_PARTIAL = 1 - 1e-7  # tanh rounds to 1, which would be a unit root
_MA_WALL = 1.0005  # just outside the circle, so that a peak on it can be reached
_REFUSED = 1e6  # every residual of a point with no likelihood, so that no step ends there
_JITTER = 1e-8  # keeps a start's normal equations solvable where lags are collinear

# The rest are rules of thumb, which trade time against the risk of missing the highest peak.
_ROUGH, _FINE, _FINEST = 2e-2, 3e-7, 1e-10  # tolerances, in units of the log likelihood
_ROUGH_STAGES, _FINE_STAGES = 2, 8
_STAGE_ROUNDS, _FINEST_ROUNDS, _ROUNDS_WITH_GAPS = 12, 6, 200
_SHARP = 0.5  # a peak with no standard error above this is taken for the only one
_NEAR_CIRCLE = 0.02  # an MA root this near the circle gets the finest climb
_WANDERED = 0.1  # a climb moves to the inverted MA roots where that changes a coefficient by more
_CANCELLING = 0.3  # an AR and an MA inverse root this close make a ridge
_RIDGE_ENDS = 0.9, -0.9
# A start keeps clear of the circle, where the climb would find no slope.
_START_MA_ROOT, _START_AR_ROOT, _START_PARTIAL = 0.95, 0.99, 0.995


def maximise(likelihood: Likelihood, *, thorough: bool = True) -> tuple[Array, bool]:
    """The coefficients, and whether the climb converged. Each start climbs roughly; the best one goes on.

    Unless it is `thorough`, a sharp peak is kept, and a ridge is tried from its ends alone.
    """
    model, unit = likelihood.model, 2 / likelihood.n
    if not model.terms:
        return np.empty(0), True
    if model.has_gaps:
        return _maximise_with_gaps(likelihood)

    def climbed(start: Array, rival: Descent | None = None) -> Descent:
        descent = Descent(partial(_weighted_residuals, likelihood), start, rival)
        _climb(descent, model, _ROUGH * unit, _ROUGH_STAGES)
        return rival if rival and rival.total <= descent.total else descent

    best = climbed(_first_start(likelihood))
    is_flat = bool(model.ma_span) and model.terms > 1 and not best.is_sharp(_SHARP)
    if is_flat and (thorough or next(_starts_along_ridge(model, best.point), None) is None):
        best = climbed(np.zeros(model.terms), best)
    if is_flat or thorough:
        for start in _starts_along_ridge(model, best.point):
            best = climbed(start, best)
    best.rival = None
    converged = _climb(best, model, _FINE * unit, _FINE_STAGES)
    _ar, ma, _seasonal_ar, seasonal_ma = model.split(best.point)
    if converged and abs(largest_inverse_root(ma, seasonal_ma) - 1) < _NEAR_CIRCLE:
        # A peak on the unit circle can be so flat that a climb stops short, and the boundary goes unreported.
        best.run(_FINEST * unit, _FINEST_ROUNDS)
    return np.array(_coefficients(model, _with_invertible_ma(model, best.point))), converged


def _maximise_with_gaps(likelihood: Likelihood) -> tuple[Array, bool]:
    """Partial autocorrelations and inverted roots would fill the gaps, so a wall keeps the roots in place."""
    model = likelihood.model

    def residuals(coefficients: Array) -> Array:
        ar, ma, seasonal_ar, seasonal_ma = model.split(coefficients)
        if largest_inverse_root(-ar, -seasonal_ar) >= 1 or largest_inverse_root(ma, seasonal_ma) > _MA_WALL:
            return np.full(likelihood.n, _REFUSED)
        return _weighted(likelihood, coefficients)

    guess = _hannan_rissanen(likelihood)
    starts = [start for start in (guess, guess / 2) if residuals(start)[0] != _REFUSED][:1]
    descents = [Descent(residuals, start, None) for start in (*starts, np.zeros(model.terms))]
    converged = {descent: descent.run(_FINE * 2 / likelihood.n, _ROUNDS_WITH_GAPS) for descent in descents}
    best = min(descents, key=lambda descent: descent.total)
    return best.point, converged[best]


def _climb(descent: Descent, model: Model, tolerance: float, stages: int) -> bool:
    """Between stages, MA roots that have wandered far inside the circle are brought back."""
    for _ in range(stages):
        if descent.run(tolerance, _STAGE_ROUNDS):
            return True
        inverted = _with_invertible_ma(model, descent.point)
        if np.abs(inverted - descent.point).max() > _WANDERED:
            descent.move_to(inverted)
    return False


def _with_invertible_ma(model: Model, free: Array) -> Array:
    free = free.copy()
    _ar, regular_ma, _seasonal_ar, seasonal_ma = model.split(free)  # views, so writing to them changes `free`
    for ma in (regular_ma, seasonal_ma):
        if len(ma):
            ma[:] = _invertible(ma)
    return free


def _coefficients(model: Model, free: Array) -> list[float]:
    """From the free values, by Durbin's recursion on the partial autocorrelations (Jones, 1980)."""
    values: list[float] = free.tolist()  # lists are quicker than arrays at this size
    for first, count in ((0, model.p), (model.p + model.q, model.seasonal_p)):
        for k in range(first, first + count):
            values[k] = last = _LARGEST_PARTIAL * math.tanh(values[k])
            for at, mirrored in enumerate(values[first:k][::-1], first):
                values[at] -= last * mirrored
    return values


def _weighted_residuals(likelihood: Likelihood, free: Array) -> Array:
    return _weighted(likelihood, _coefficients(likelihood.model, free))


def _weighted(likelihood: Likelihood, coefficients: Array | list[float]) -> Array:
    """Residuals whose sum of squares is least where the likelihood is highest."""
    whitened = likelihood.whiten(coefficients)
    if whitened is None:
        return np.full(likelihood.n, _REFUSED)
    return whitened.residuals() * math.exp(whitened.log_determinant / (2 * likelihood.n))


def _first_start(likelihood: Likelihood) -> Array:
    ar, ma, seasonal_ar, seasonal_ma = likelihood.model.split(_hannan_rissanen(likelihood))
    return np.concatenate(
        [
            _freed(ar),
            _invertible(ma, _START_MA_ROOT),
            _freed(seasonal_ar),
            _invertible(seasonal_ma, _START_MA_ROOT),
        ]
    )


def _starts_along_ridge(model: Model, free: Array) -> Iterator[Array]:
    """Factors that nearly cancel make a ridge with a peak near each end, so both ends are tried."""
    if not (model.p and model.q):
        return
    coefficients = np.array(_coefficients(model, _with_invertible_ma(model, free)))
    ar, ma, _seasonal_ar, _seasonal_ma = model.split(coefficients)
    ar_roots, ma_roots = inverse_roots(-ar), inverse_roots(ma)
    distance, i, j = min((abs(a - b), i, j) for i, a in enumerate(ar_roots) for j, b in enumerate(ma_roots))
    if distance > _CANCELLING:
        return
    for end in _RIDGE_ENDS:
        ar_roots[i] = ma_roots[j] = end
        moved_ar, moved_ma = multiplied_out(ar_roots), multiplied_out(ma_roots)
        yield np.concatenate(
            [_freed(-moved_ar), _invertible(moved_ma, _START_MA_ROOT), free[model.p + model.q :]]
        )


def _hannan_rissanen(likelihood: Likelihood) -> Array:
    """Regress on lagged values and on the lagged residuals of a long autoregression.

    Hannan and Rissanen (1982).
    """
    model, n = likelihood.model, likelihood.n
    w = likelihood.w
    if likelihood.regressors == 2:
        _w, _ones, time = likelihood.columns
        w = w - time * time.dot(w) / time.dot(time)
    shocks = w
    if model.ma_span:
        # A rule of thumb: (ln n)²/2 lags or twice the model's longest, within a third of the series.
        order = min(n // 3, max(int(math.log(n) ** 2) // 2, 2 * max(model.ar_span, model.ma_span)))
        gamma = lagged_products(w, order)
        long_ar = _solved(toeplitz(gamma[:-1]), gamma[1:])
        shocks = w.copy()
        shocks[1:] -= np.convolve(w, long_ar)[: n - 1]
    parts = (
        (w, model.ar_lags),
        (shocks, model.ma_lags),
        (w, range(model.period, model.period * model.seasonal_p + 1, model.period)),
        (shocks, range(model.period, model.period * model.seasonal_q + 1, model.period)),
    )
    first = max(model.ar_span, model.ma_span)
    lagged = [x[first - lag : n - lag] for x, lags in parts for lag in lags]
    x = np.array(lagged)
    return _solved(x.dot(x.T) + _JITTER * np.eye(len(x)), x.dot(w[first:]))


def _solved(gram: Array, moments: Array) -> Array:
    """Zeros will do for a start where the normal equations are singular."""
    _factor, solution, singular = scipy.linalg.lapack.dposv(gram, moments)
    return np.zeros(len(moments)) if singular else np.asarray(solution)


def _freed(ar: Array) -> Array:
    """The free values of AR coefficients, once these are pulled inside the stationary region."""
    if not len(ar):
        return ar
    partials = partials_from_coefficients(-_invertible(-ar, _START_AR_ROOT))
    return np.array(
        [math.atanh(max(-_START_PARTIAL, min(_START_PARTIAL, value))) for value in partials.tolist()]
    )


def _invertible(ma: Array, largest: float = 1.0) -> Array:
    """The same autocorrelations from inverse roots inside the circle, pulled in to a modulus of `largest`."""
    roots = inverse_roots(ma)
    if max(map(abs, roots), default=0) <= largest:
        return ma
    return multiplied_out(
        root * min(1 / abs(root), largest) / abs(root) if abs(root) > largest else root for root in roots
    )
