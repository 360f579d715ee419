"""95% bands for structural and cumulated responses: the restrictions are imposed on each replication."""

from collections.abc import Sequence

import numpy as np

from xl_tsa.stats.cache import shared
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression import short_run
from xl_tsa.stats.vector_autoregression.bands import (
    BAND_DRAWS,
    Bands,
    Replications,
    bootstrap,
    percentiles,
    var_bands,
    widest,
)
from xl_tsa.stats.vector_autoregression.outside import NOTHING, Outside
from xl_tsa.stats.vector_autoregression.restrictions import Restrictions, Zeros, is_cholesky
from xl_tsa.stats.vector_autoregression.structural import Structure, blanchard_quah, fit_structure
from xl_tsa.stats.vector_autoregression.system import System

_SEED = 1989


@shared
def structural_bands(
    data: Array,
    names: Sequence[str],
    lags: int,
    restrictions: Restrictions,
    horizon: int,
    sums: Sequence[int] = (),
    outside: Outside = NOTHING,
) -> Bands:
    """From the bootstrap of `var_bands` or, where that is too slow or inexact, asymptotic draws."""
    if is_cholesky(restrictions) and not any(sums):
        return var_bands(data, names, lags, horizon, outside)
    structure = fit_structure(data, names, lags, restrictions, outside)
    system = structure.system
    drawn = [_scaled(each, system) for each in bootstrap(system)] or [_asymptotic(system)]
    bands = [
        percentiles(np.diag(system.spread), _identified(each, structure), horizon, sums) for each in drawn
    ]
    return widest(bands, structure.responses(horizon, sums))


def _scaled(drawn: Replications, system: System) -> Replications:
    """From the bootstrap's series, which mix the data's, to the data's own over their errors' spread."""
    factor = np.linalg.cholesky(system.correlations)
    unmixing = np.kron(np.eye(system.lags), np.linalg.inv(factor))
    return Replications(factor @ drawn.slopes @ unmixing, factor @ drawn.impacts)


def _asymptotic(system: System) -> Replications:
    """Normal slopes and, by Bartlett's decomposition, the Cholesky factor of a Wishart covariance."""
    random, (k, size) = np.random.RandomState(_SEED), system.lag_coefficients.shape
    factor, unit = np.linalg.cholesky(system.correlations), np.tile(system.spread, system.lags)
    variances, axes = np.linalg.eigh(system.unscaled_covariance * np.outer(unit, unit))
    root = axes * np.sqrt(np.maximum(variances, 0))
    slopes = system.scaled_slopes + factor @ random.standard_normal((BAND_DRAWS, k, size)) @ root.T
    freedom = len(system.data) - system.lags - size - 1 - system.outside.count
    below = np.tril(random.standard_normal((BAND_DRAWS, k, k)), -1)
    diagonal = np.sqrt(random.chisquare(freedom - np.arange(k), (BAND_DRAWS, k)))
    return Replications(slopes, factor @ (below + diagonal[:, None] * np.eye(k)) / np.sqrt(freedom))


def _identified(drawn: Replications, structure: Structure) -> Replications:
    if not isinstance(structure.restrictions, Zeros):
        return Replications(drawn.slopes, blanchard_quah(drawn.slopes, drawn.impacts).impact)
    sigmas = drawn.impacts @ drawn.impacts.swapaxes(1, 2)
    estimated = structure.impact / structure.system.spread[:, None]
    return Replications(drawn.slopes, short_run.replicated(sigmas, structure.restrictions, estimated))
