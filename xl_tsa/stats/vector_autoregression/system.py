"""A VAR in levels, however it was estimated, and what follows from it.

statsmodels has no valid bands for the responses of a VECM, so one delta method here serves both models.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xl_tsa.stats.processes.roots import Complexes
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression.outside import NOTHING, Outside

_TIED_DECIMALS = 12  # a rounding guard: moduli that agree this far sort as equal, as a conjugate pair's must


def cumulated(responses: Array, sums: Sequence[int]) -> Array:
    """Undoes each series' differences. Steps are on the first axis, and series on the last but one."""
    result = responses.copy()
    for series, times in enumerate(sums):
        for _time in range(times):
            result[..., series, :] = result[..., series, :].cumsum(axis=0)
    return result


@dataclass(frozen=True)
class System:
    """y(t) = constant + trend·t + D·x(t) + A1·y(t−1) + … + Ap·y(t−p) + e(t).

    x is `outside`, and e has covariance `sigma`. The formulas follow Lütkepohl (2005), chapters 2 and 3.
    """

    data: Array
    lag_coefficients: Array  # [A1 … Ap]: a row for each equation, columns as in stacked_lags
    unscaled_covariance: Array  # of a row of them, to be multiplied by that equation's error variance
    constant: Array
    trend: Array  # on t = 1 for the first row of the data
    sigma: Array
    outside: Outside = NOTHING
    outside_coefficients: Array | None = None  # D: a row for each equation

    @property
    def lags(self) -> int:
        return len(self.unscaled_covariance) // len(self.sigma)

    @property
    def spread(self) -> Array:
        """The standard deviation of each equation's error."""
        return np.sqrt(self.sigma.diagonal())

    @property
    def correlations(self) -> Array:
        """Of the errors."""
        return self.sigma / self.spread / self.spread[:, None]

    @property
    def scaled_slopes(self) -> Array:
        """The lag coefficients of the series divided by `spread`, which have no units."""
        return self.lag_coefficients * np.tile(self.spread, self.lags) / self.spread[:, None]

    def inverse_roots(self) -> Complexes:
        """The eigenvalues of the companion matrix, largest modulus first."""
        k, size = self.lag_coefficients.shape
        companion = np.vstack([self.scaled_slopes, np.eye(size - k, size)])
        roots = np.linalg.eigvals(companion).astype(complex)
        return roots[np.lexsort((-roots.imag, -np.abs(roots).round(_TIED_DECIMALS)))]

    def mean(self) -> Array:
        """Of a stable system with no trend or fixed regressor; over a whole cycle, where it has seasons."""
        k = len(self.sigma)
        total = self.lag_coefficients.reshape(k, -1, k).sum(axis=1) * self.spread / self.spread[:, None]
        return np.asarray(self.spread * np.linalg.solve(np.eye(k) - total, self.constant / self.spread))

    def _histories(self, horizon: int, impact: Array | None = None) -> Array:
        """For h = 0…horizon, the responses at h, h − 1, … h − p + 1, stacked."""
        k, size = self.lag_coefficients.shape
        histories = np.zeros((horizon + 1, size, k))
        histories[0, :k] = np.linalg.cholesky(self.sigma) if impact is None else impact
        for h in range(horizon):
            histories[h + 1] = np.vstack([self.lag_coefficients @ histories[h], histories[h, : size - k]])
        return histories

    def responses(self, horizon: int, impact: Array | None = None) -> Array:
        """By step, series and shock: the effect of one standard deviation, by default in Cholesky order."""
        return self._histories(horizon, impact)[:, : len(self.sigma)]

    def response_errors(self, horizon: int) -> Array:
        """Asymptotic standard errors: a part from the Cholesky factor and a part from the coefficients."""
        histories = self._histories(horizon)
        responses = histories[:, : len(self.sigma)]
        squares = responses**2
        later_shocks = np.cumsum(squares[..., ::-1], axis=2)[..., ::-1]
        variances = (later_shocks - squares / 2) / (len(self.data) - self.lags)
        by_series = np.einsum("aik,bik->iab", responses, responses, optimize=True)
        by_shock = np.einsum("amj,bmj->jab", self.unscaled_covariance @ histories, histories, optimize=True)
        for h in range(1, horizon + 1):
            variances[h] += np.tensordot(
                by_series[:, :h, :h], by_shock[:, h - 1 :: -1, h - 1 :: -1], ((1, 2), (1, 2))
            )
        return np.asarray(np.sqrt(np.maximum(variances, 0)))

    def variance_parts(self, horizon: int) -> Array:
        """By step from 1, series and shock: that shock's part of the forecast error's variance."""
        return np.cumsum(self.responses(horizon - 1) ** 2, axis=0)

    def given_part(self, rows: int) -> Array:
        """By row of the data, and beyond them, and by series: constant + trend·t + D·x(t)."""
        part: Array = self.constant + self.trend * np.arange(1, rows + 1)[:, None]
        if self.outside_coefficients is None:
            return part
        return part + self.outside.columns(rows) @ self.outside_coefficients.T

    def forecast(self, horizon: int) -> tuple[Array, Array]:
        """By step and series: the forecasts and their standard errors."""
        recent, values = self.data[::-1][: self.lags].ravel(), []
        for given in self.given_part(len(self.data) + horizon)[len(self.data) :]:
            values.append(given + self.lag_coefficients @ recent)
            recent = np.concatenate([values[-1], recent])[: len(recent)]
        return np.array(values), np.sqrt(self.variance_parts(horizon).sum(axis=2))
