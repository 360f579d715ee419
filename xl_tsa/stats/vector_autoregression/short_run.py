"""The impact matrix under zero restrictions, by maximum likelihood (Amisano and Giannini, 1997).

statsmodels' SVAR climbs from one start, so it can stop at a lesser maximum, and it fits one sample at a time,
which a bootstrap cannot wait for. Here the first axis of an array is the start, or the replication.
The errors should be scaled to variances near 1.
"""

from typing import NamedTuple

import numpy as np

from xl_tsa.errors import NoAnswer
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression.restrictions import Zeros

_SEED, _STARTS = 1997, 100
_FIRST_DAMPING, _DAMPING_FACTOR = 1e-3, 10  # Marquardt's usual values
_LEAST_DAMPING = 1e-12  # keeps the equations solvable where the information is singular
_ROUNDING = 1e-13  # of a misfit
_SAME_FIT, _SAME_IMPACT = 1e-9, 1e-3  # well above what the search leaves undone
_WORST_CONDITION = 1e10  # of the information: the search stops about this near to a singular one


class _Effort(NamedTuple):
    steps: int
    least_gain: float


# A percentile needs fewer digits than an estimate does.
_FOR_AN_ESTIMATE, _FOR_A_REPLICATION = _Effort(500, 1e-20), _Effort(40, 1e-8)


class Estimate(NamedTuple):
    impact: Array
    misfit: float  # the likelihood ratio statistic, for each observation
    is_unique: bool


def estimate(sigma: Array, zeros: Zeros) -> Estimate:
    """The best of many starts. Of several that fit alike, that in which shocks most move their own series.

    Zeros that are not recursive may identify the shocks only locally: then several matrices reproduce
    `sigma`, or none does (Rubio-Ramírez, Waggoner and Zha, 2010).
    """
    if order := zeros.causal_order:
        return Estimate(_cholesky_in(order, sigma), 0.0, is_unique=True)
    drawn = np.where(zeros.free, np.random.RandomState(_SEED).standard_normal((_STARTS, *sigma.shape)), 0)
    drawn[0] = np.eye(zeros.size)
    starts = drawn / np.linalg.norm(drawn, axis=2, keepdims=True)
    found = _climbed(starts, np.broadcast_to(sigma, starts.shape), zeros, _FOR_AN_ESTIMATE)
    misfits = _misfits(found, sigma)
    if not zeros.surplus and misfits.min() > _SAME_FIT:
        raise NoAnswer("problem.no_impact_matrix")
    best = found[misfits < misfits.min() + _SAME_FIT]
    impact = best[best.diagonal(axis1=1, axis2=2).prod(axis=1).argmax()]
    information = _information(impact, zeros)
    scale = np.sqrt(information.diagonal())
    if np.linalg.cond(information / np.outer(scale, scale)) > _WORST_CONDITION:
        raise NoAnswer("problem.rank_condition_in_sample")
    return Estimate(impact, max(float(misfits.min()), 0.0), bool(abs(best - impact).max() < _SAME_IMPACT))


def replicated(sigmas: Array, zeros: Zeros, estimated: Array) -> Array:
    """For each covariance, the best impact matrix near the estimated one."""
    if order := zeros.causal_order:
        return _cholesky_in(order, sigmas)
    return _climbed(np.broadcast_to(estimated, sigmas.shape), sigmas, zeros, _FOR_A_REPLICATION)


def standard_errors(impact: Array, zeros: Zeros, observations: int) -> Array:
    """Asymptotic, from the expected information. A restricted element has 0."""
    covariance = np.linalg.inv(observations * _information(impact, zeros))
    errors = np.zeros_like(impact)
    errors[zeros.free] = np.sqrt(covariance.diagonal())
    return errors


def _cholesky_in(order: list[int], sigma: Array) -> Array:
    back = np.argsort(order)
    factor: Array = np.linalg.cholesky(sigma[..., order, :][..., order]).astype(float)
    return factor[..., back, :][..., back]


def _misfits(impacts: Array, sigmas: Array) -> Array:
    """tr S − ln|S| − k, where S is the covariance of the implied shocks. It is 0 where B·B′ = Σ."""
    inverses = np.linalg.inv(impacts)
    shocks = inverses @ sigmas @ inverses.swapaxes(1, 2)
    misfits: Array = shocks.trace(axis1=1, axis2=2) - np.linalg.slogdet(shocks).logabsdet - shocks.shape[1]
    return misfits


def _information(impacts: Array, zeros: Zeros) -> Array:
    """Of one observation, about the free elements of B."""
    inverses = np.linalg.inv(impacts)
    series, shocks = np.nonzero(zeros.free)
    precision = inverses.swapaxes(-1, -2) @ inverses
    within_a_shock = np.where(shocks[:, None] == shocks, precision[..., series[:, None], series], 0)
    crossed = inverses[..., shocks[:, None], series]
    information: Array = within_a_shock + crossed * crossed.swapaxes(-1, -2)
    return information


def _climbed(starts: Array, sigmas: Array, zeros: Zeros, effort: _Effort) -> Array:
    """Fisher's scoring, with Marquardt's damping. Each shock is then signed so as to raise its own series."""
    impacts, free = starts.copy(), zeros.free
    misfits, damping = _misfits(impacts, sigmas), np.full(len(impacts), _FIRST_DAMPING)
    going = np.arange(len(impacts))
    for _step in range(effort.steps):
        inverses = np.linalg.inv(impacts[going])
        transposed = inverses.swapaxes(1, 2)
        scores = (transposed @ inverses @ sigmas[going] @ transposed - transposed)[:, free]
        damped = _information(impacts[going], zeros) * (1 + damping[going, None, None] * np.eye(free.sum()))
        moves = np.linalg.solve(damped, scores[..., None])[..., 0]
        tried = impacts[going]
        tried[:, free] += moves
        reached = _misfits(tried, sigmas[going])
        is_better = reached <= misfits[going] + _ROUNDING
        impacts[going[is_better]], misfits[going[is_better]] = tried[is_better], reached[is_better]
        change = np.where(is_better, 1 / _DAMPING_FACTOR, _DAMPING_FACTOR)
        damping[going] = np.maximum(change * damping[going], _LEAST_DAMPING)
        going = going[(scores * moves).sum(axis=1) > effort.least_gain]
        if not len(going):
            break
    signed: Array = impacts * np.sign(impacts.diagonal(axis1=1, axis2=2))[:, None]
    return signed
