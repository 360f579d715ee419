"""The exact Gaussian likelihood of an ARMA, by Ansley's (1979) transformation.

Keep the first p values and replace each later one by φ(B)·w(t). The result has a banded covariance matrix,
so one banded Cholesky factorisation gives the determinant and the innovations in time linear in n.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.criteria import gaussian_log_likelihood
from xl_tsa.stats.series import Array

_NO_EFFECTS: Array = np.empty(0)


class Whitened(NamedTuple):
    """The standardised innovations of the series and of its regressors, if it has any."""

    series: Array
    regressors: Array | None
    log_determinant: float

    def best_effects(self) -> Array:
        """The regressors' coefficients, by generalised least squares."""
        x = self.regressors
        if x is None:
            return _NO_EFFECTS
        moments: Array = x.dot(self.series)
        if len(x) == 1:
            return np.asarray(moments / x[0].dot(x[0]))
        _factor, effects, _status = scipy.linalg.lapack.dposv(x.dot(x.T), moments)  # quicker than `solve`
        return np.asarray(effects)

    def residuals(self, effects: Array | None = None) -> Array:
        """The innovations less the regressors' part, at the best effects unless others are given."""
        if self.regressors is None:
            return self.series
        fitted: Array = (self.best_effects() if effects is None else effects).dot(self.regressors)
        return self.series - fitted


class BandedCovariance:
    """The Cholesky factor of the transformed series' covariance, for unit shocks. Indexes are built once."""

    def __init__(self, model: Model, n: int) -> None:
        self._p, self._q = p, q = model.ar_span, model.ma_span
        self._lapack = scipy.linalg.lapack
        height = max(p, q + 1)
        self._shape = n, height
        # γ(0)…γ(p), then the covariances of w with θ(B)·e, then the autocovariances of θ(B)·e.
        self._moments = np.zeros(p + 2 * height + 2)
        self._gamma, self._cross = self._moments[: p + 1], self._moments[p + 1 : -height]
        self._cross[0] = 1
        self._column = self._moments[-height:]
        self._column[0] = 1
        if p:
            # φ's polynomial padded with zeros, where a negative index also finds a zero.
            self._padded = np.zeros(2 * (p + q) + 2)
            self._behind, self._ahead, self._triangle, self._corner = _indexes(p, q)

    def factor(self, ar: Array, ma: Array) -> Array | None:
        """In LAPACK's lower band storage; None where the matrix is not positive definite."""
        p, q, lapack = self._p, self._q, self._lapack
        if q:
            self._column[: q + 1] = np.correlate(ma, ma, "full")[q:]
        band = self._column[None].repeat(self._shape[0], 0)
        if p:
            padded = self._padded
            padded[: p + 1] = ar
            if q:
                psi, _status = lapack.dtrtrs(padded[self._triangle], ma, 1)
                self._cross[: q + 1] = np.correlate(ma, psi, "full")[q:]
            equations = padded[self._behind] + padded[self._ahead]
            _lu, _pivots, self._gamma[:], singular = lapack.dgesv(equations, self._cross[: p + 1])
            if singular:
                return None
            band[:p] = self._moments[self._corner]
        factor, failed = lapack.dpbtrf(band.T, 1, self._shape[1], 1)  # lower, in place
        return None if failed else factor


def _indexes(p: int, q: int) -> tuple[NDArray[np.intp], ...]:
    """Where to find φ(i − j) and φ(i + j), the matrix that gives ψ, and the band's first p columns."""
    column, lag = np.arange(p + 1), np.arange(max(p, q + 1))
    ahead = column[:, None] + column
    ahead[:, 0] = -1
    # Among the first p columns: γ(lag) between two kept values, else the covariance with θ(B)·e.
    corner = lag + (p + 1) * (column[:p, None] + lag >= p)
    return column[:, None] - column, ahead, lag[: q + 1, None] - lag[: q + 1], corner


class Likelihood:
    """Of the differenced series w. `regressors` is 0, 1 for a mean, or 2 for a mean and a slope.

    `others` has a row for each further regressor.
    """

    def __init__(self, w: Array, model: Model, regressors: int, others: Iterable[Array] = ()) -> None:
        self.w, self.model, self.regressors, self.n = w, model, regressors, len(w)
        self._covariance = BandedCovariance(model, self.n)
        self._solve = scipy.linalg.lapack.dtbtrs
        self._ones = np.ones(self.n)
        columns = [w]
        if regressors:
            columns.append(self._ones)
        if regressors == 2:
            columns.append(np.linspace(-1, 1, self.n))
        self.columns = np.array([*columns, *others])

    def whiten(self, coefficients: Array | list[float]) -> Whitened | None:
        """The innovations at these coefficients; None where they give no valid covariance matrix."""
        ar, ma = self.model.polynomials(coefficients)
        factor = self._covariance.factor(ar, ma)
        if factor is None:
            return None
        if p := len(ar) - 1:
            # All the columns are filtered as one, and then each gets its first p values back.
            columns = np.convolve(self.columns.ravel(), ar)[:-p].reshape(self.columns.shape)
            columns[:, :p] = self.columns[:, :p]
        else:
            columns = self.columns.copy()
        solution, _status = self._solve(factor, columns.T, "L", "N", "N", 1)  # in place
        solved = solution.T
        log_determinant = 2 * float(np.log(factor[0]).dot(self._ones))
        if not math.isfinite(log_determinant):
            return None
        return Whitened(solved[0], solved[1:] if len(solved) > 1 else None, log_determinant)

    def log_likelihood(self, whitened: Whitened) -> float:
        """With the mean, the slope and the error variance at their best values."""
        residuals = whitened.residuals()
        return gaussian_log_likelihood(residuals.dot(residuals), self.n) - whitened.log_determinant / 2
