"""White's and Newey and West's covariances. Written out, like least squares, to spare statsmodels' import."""

from dataclasses import replace
from typing import Literal

import numpy as np

from xl_tsa.stats.regression import Regression
from xl_tsa.stats.series import Array

Errors = Literal["classical", "white", "hac"]


def hac_lags(n: int) -> int:
    """Newey and West's (1994) rule for Bartlett weights."""
    return int(4 * (n / 100) ** (2 / 9))


def with_errors(fit: Regression, x: Array, errors: Errors) -> Regression:
    """The fit with the covariance of White (1980), or of Newey and West (1987).

    `x` leaves out the constant. Both kinds carry the factor n / (n − k).
    """
    if errors == "classical" or fit.exact:
        return fit
    first = fit.first_slope
    means = x.mean(axis=0) if fit.constant else np.zeros(x.shape[1])
    # Each observation's weight in each coefficient, X·(X'X)⁻¹, from centred columns to keep the digits.
    weights = (x - means) @ fit.unscaled_covariance[first:, first:]
    if fit.constant:
        weights = np.column_stack([1 / fit.n - weights @ means, weights])
    scores = weights * fit.residuals[:, None]
    covariance = scores.T @ scores
    lags = hac_lags(fit.n) if errors == "hac" else 0
    for lag in range(1, lags + 1):
        products = scores[lag:].T @ scores[:-lag]
        covariance += (1 - lag / (lags + 1)) * (products + products.T)
    return replace(fit, robust_covariance=covariance * fit.n / fit.freedom)


def pulses_in(x: Array) -> list[int]:
    """The columns that differ in one row alone. Its residual is then 0, and robust errors miss its noise."""
    return [at for at, column in enumerate(x.T) if np.count_nonzero(column != np.median(column)) == 1]
