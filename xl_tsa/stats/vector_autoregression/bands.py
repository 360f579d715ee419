"""95% bands for impulse responses: Kilian's (1998) bias-corrected bootstrap, and the delta method.

Least squares understates persistence, so in a short sample the delta method's bands often miss the later
responses. statsmodels' bootstrap has no correction, and fits its replications one by one.

In the bootstrap the first axis of an array is the replication.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from xl_tsa.stats.cache import shared
from xl_tsa.stats.correlation.autocorrelation import normal_quantile
from xl_tsa.stats.regression import orthonormal_basis
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression.design import stacked_lags
from xl_tsa.stats.vector_autoregression.outside import NOTHING, Outside
from xl_tsa.stats.vector_autoregression.system import System, cumulated
from xl_tsa.stats.vector_autoregression.var import fit_var

_ALPHA = 0.05
_SEED = 1998
_BIAS_DRAWS, BAND_DRAWS = 200, 1_000  # a mean needs fewer replications than a tail does
_BIAS_ROUNDS = 2
# Past either of these the bootstrap would keep the spreadsheet waiting.
_MOST_ROWS = 1_000
_MOST_SLOPES = 48  # of an equation: series × lags
# Of the lagged series. The replications are fitted from cross-products, which square it.
_WORST_CONDITION = 1e5
_RIDGE = 1e-13  # a rounding guard: a very short sample can draw the same residual throughout
_BLOCK_CELLS = 200_000  # regressors' values held at once, few enough for the processor's cache
_HALVINGS = 5  # the share of the bias that is removed is found to 1/32
_SQUARINGS = 12  # the power 4,096 tells a root from 1 to about 0.001
_RADIUS_POWER = 64  # finds the largest root to about 1%
_EXPLODED = 1e12  # a squared norm that the powers of a stable companion matrix do not reach


class Bands(NamedTuple):
    """By step, series and shock, as `System.responses`."""

    lower: Array
    upper: Array


class Replications(NamedTuple):
    slopes: Array
    impacts: Array  # a factor of the errors' covariance


def delta_bands(system: System, horizon: int) -> Bands:
    """From the asymptotic standard errors (Lütkepohl, 2005, section 3.7)."""
    values, margins = system.responses(horizon), normal_quantile(_ALPHA) * system.response_errors(horizon)
    return Bands(values - margins, values + margins)


@shared
def var_bands(
    data: Array, names: Sequence[str], lags: int, horizon: int, outside: Outside = NOTHING
) -> Bands:
    """Of a VAR with a constant: the bootstrap's, or the delta method's where that is too slow or inexact.

    The bootstrap's are centred on corrected responses, and are widened where they would leave out those of
    least squares.
    """
    system = fit_var(data, names, lags, "constant", outside).system
    drawn = bootstrap(system)
    if not drawn:
        return delta_bands(system, horizon)
    factor = np.linalg.cholesky(system.sigma).astype(float)
    return widest([percentiles(factor, each, horizon) for each in drawn], system.responses(horizon))


def bootstrap(system: System) -> list[Replications]:
    """The sets of replications that a band must take in, or none where they would be too slow or inexact.

    They are VARs of the series divided by the errors' Cholesky factor.
    """
    if len(system.data) > _MOST_ROWS or system.lag_coefficients.shape[1] > _MOST_SLOPES:
        return []
    resampler = _Resampler(system)
    return [] if np.linalg.cond(resampler.cleaned_lags) > _WORST_CONDITION else _kilian(resampler)


def widest(bands: Sequence[Bands], responses: Array) -> Bands:
    """Takes in every band, and the responses themselves."""
    lower = np.min([responses, *(each.lower for each in bands)], axis=0)
    return Bands(lower, np.max([responses, *(each.upper for each in bands)], axis=0))


class _Resampler:
    """Draws samples that start as the data do, from a VAR with its residuals resampled, and fits each.

    It works on the series divided by the errors' Cholesky factor, which removes their units and keeps the
    order of the shocks.
    """

    def __init__(self, system: System) -> None:
        factor = np.linalg.cholesky(system.sigma).astype(float)
        self.lags = system.lags
        centred = system.data - system.data.mean(axis=0)
        self.data = scipy.linalg.solve_triangular(factor, centred.T, lower=True).T
        given = np.column_stack([np.ones(len(centred)), system.outside.columns(len(centred))])
        self.basis = orthonormal_basis(given[self.lags :])
        self.lagged, self.current = stacked_lags(self.data, self.lags), self.data[self.lags :]
        self.cleaned_lags = self.lagged - self._given_part(self.lagged)
        self.slopes = np.linalg.lstsq(self.cleaned_lags, self.current, rcond=None)[0].T
        self.freedom = len(self.current) - given.shape[1] - self.lagged.shape[1]
        unexplained = self.current - self.lagged @ self.slopes.T
        residuals = unexplained - self._given_part(unexplained)
        self.shocks = residuals * np.sqrt(len(residuals) / self.freedom)
        self.random = np.random.RandomState(_SEED)

    def _given_part(self, columns: Array) -> Array:
        """What the constant, the seasons and the fixed regressors explain."""
        return self.basis @ (self.basis.T @ columns)

    def _samples(self, slopes: Array, draws: int) -> Array:
        """By replication, series and time. The constant is fitted afresh, to suit these slopes."""
        rows, k = self.current.shape
        given = self._given_part(self.current - self.lagged @ slopes.T)
        paths = np.empty((len(self.data), k, draws))
        paths[: self.lags] = self.data[: self.lags, :, None]
        drawn = self.shocks[self.random.randint(rows, size=(rows, draws))]
        paths[self.lags :] = drawn.swapaxes(1, 2) + given[..., None]
        oldest_first = slopes.reshape(k, self.lags, k)[:, ::-1].reshape(k, -1)
        for row in range(rows):
            paths[row + self.lags] += oldest_first @ paths[row : row + self.lags].reshape(-1, draws)
        return np.ascontiguousarray(paths.T)

    def _fits(self, samples: Array) -> tuple[Array, Array]:
        """The Cholesky factor of the lags' and series' cross-products gives the slopes and the impacts."""
        end, size = len(self.data), self.lagged.shape[1]
        shifts = [*range(1, self.lags + 1), 0]
        lines = np.concatenate([samples[..., self.lags - lag : end - lag] for lag in shifts], axis=1)
        explained = lines @ self.basis
        products = lines @ lines.swapaxes(1, 2) * (1 + _RIDGE * np.eye(lines.shape[1]))
        root = np.linalg.cholesky(products - explained @ explained.swapaxes(1, 2)).swapaxes(1, 2)
        slopes = np.linalg.solve(root[:, :size, :size], root[:, :size, size:])
        return slopes.swapaxes(1, 2), root[:, size:, size:].swapaxes(1, 2) / np.sqrt(self.freedom)

    def estimates(self, slopes: Array, draws: int) -> tuple[Array, Array]:
        """The slopes and the errors' Cholesky factor, as estimated on samples from the VAR with `slopes`."""
        samples, block = self._samples(slopes, draws), max(1, _BLOCK_CELLS // self.lagged.size)
        fits = [self._fits(samples[start : start + block]) for start in range(0, draws, block)]
        return np.concatenate([fit[0] for fit in fits]), np.concatenate([fit[1] for fit in fits])


def _kilian(resampler: _Resampler) -> list[Replications]:
    """Corrects the VAR for its bias, resamples it, and corrects each replication.

    As in Kilian's short cut, one measure of the bias serves for every sample. Three things go beyond him. The
    bias grows with persistence, so it is measured again at the corrected VAR. The Cholesky factor is
    corrected too: with several series and few rows, its later columns are too small. And percentiles lean
    the way the estimates do, towards small and brief responses, so the band also takes in those of the
    replications reflected about the estimate (Hall, 1992), with the bias removed once more.
    """
    corrected = resampler.slopes
    for _round in range(_BIAS_ROUNDS):
        slopes, _impacts = resampler.estimates(corrected, _BIAS_DRAWS)
        corrected = _corrected(resampler.slopes[None], slopes.mean(axis=0) - corrected)[0]
    slopes, impacts = resampler.estimates(corrected, BAND_DRAWS)
    bias, shrinkage = slopes.mean(axis=0) - corrected, impacts.mean(axis=0).diagonal()
    # Squared: once for the data's estimate, from which the samples are drawn, and once for each sample's.
    usual = Replications(_corrected(slopes, bias), impacts / shrinkage**2)
    reflected = _within_unit_circle(resampler.slopes - (slopes - corrected) - bias)
    return [usual, Replications(reflected, np.tril(np.linalg.inv(impacts)))]


def percentiles(factor: Array, drawn: Replications, horizon: int, sums: Sequence[int] = ()) -> Bands:
    """Of the replications' responses, which `factor` puts in the data's units and `sums` cumulates."""
    slopes, impacts = drawn.slopes, drawn.impacts
    draws, k, size = slopes.shape
    history = np.concatenate([impacts, np.zeros((draws, size - k, k))], axis=1)
    responses = []
    for _step in range(horizon + 1):
        responses.append(factor @ history[:, :k])
        history = np.concatenate([slopes @ history, history[:, : size - k]], axis=1)
    return Bands(*np.quantile(cumulated(np.array(responses), sums), [_ALPHA / 2, 1 - _ALPHA / 2], axis=1))


def _corrected(slopes: Array, bias: Array) -> Array:
    """Removes as much of the bias as leaves each VAR stable, and none from one that is not stable."""
    share = np.where(_is_stable(slopes), 1.0, 0.0)
    stable = np.flatnonzero(share)
    too_far = stable[~_is_stable(slopes[stable] - bias)]
    share[too_far] = 0
    for halving in range(1, _HALVINGS + 1):
        tried = share[too_far] + 0.5**halving
        holds = _is_stable(slopes[too_far] - tried[:, None, None] * bias)
        share[too_far[holds]] = tried[holds]
    return slopes - share[:, None, None] * bias


def _companions(slopes: Array) -> Array:
    draws, k, size = slopes.shape
    return np.concatenate([slopes, np.broadcast_to(np.eye(size - k, size), (draws, size - k, size))], axis=1)


def _within_unit_circle(slopes: Array) -> Array:
    """Divides all the roots of an explosive VAR by the largest, which Gelfand's formula approximates."""
    _draws, k, size = slopes.shape
    powers = np.linalg.matrix_power(_companions(slopes), _RADIUS_POWER)
    radii = np.einsum("dij,dij->d", powers, powers) ** (0.5 / _RADIUS_POWER)
    lags = 1 + np.arange(size) // k
    shrunk: Array = slopes / np.fmax(radii, 1)[:, None, None] ** lags
    return shrunk


def _is_stable(slopes: Array) -> NDArray[np.bool_]:
    """Whether a power of the companion matrix has a norm below 1. Eigenvalues would take far longer."""
    draws, powers = len(slopes), _companions(slopes)
    stable, undecided = np.zeros(draws, dtype=bool), np.arange(draws)
    for _squaring in range(_SQUARINGS):
        powers = powers @ powers
        squared_norms = np.einsum("dij,dij->d", powers, powers)
        stable[undecided[squared_norms < 1]] = True
        still_open = (squared_norms >= 1) & (squared_norms < _EXPLODED)
        if not still_open.all():
            powers, undecided = powers[still_open], undecided[still_open]
    return stable
