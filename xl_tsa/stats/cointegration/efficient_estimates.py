"""Estimates of a cointegrating regression whose t statistics hold. `data` holds y in its first column.

Written out because `arch`, which has both, would bring pandas into a recalculation.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.stats.regression import Regression, ols, require_size
from xl_tsa.stats.series import Array, lag_matrix, lag_names
from xl_tsa.stats.single_equations.equation import regress
from xl_tsa.stats.single_equations.robust_errors import hac_lags

Method = Literal["fmols", "dols"]

USUAL_LEADS_AND_LAGS = 1  # as in EViews


class LongRunFit(NamedTuple):
    """The constant, then each x."""

    coefficients: Array
    errors: Array
    lags: int  # of the Bartlett weights in FMOLS, and the leads and lags of Δx in DOLS
    regression: Regression  # the last step

    @property
    def t(self) -> Array:
        return self.coefficients / self.errors

    @property
    def p_values(self) -> Array:
        return self.regression.p_values(self.t)


def _covariances(shocks: Array, lags: int) -> tuple[Array, Array]:
    """The long-run covariance Ω and its one-sided part Λ, with Bartlett weights."""
    same_period = shocks.T @ shocks
    earlier = np.zeros_like(same_period)
    for lag in range(1, lags + 1):
        earlier += (1 - lag / (lags + 1)) * shocks[lag:].T @ shocks[:-lag]
    return (same_period + earlier + earlier.T) / len(shocks), (same_period + earlier) / len(shocks)


def _errors(fit: Regression, long_run_variance: float) -> Array:
    return np.sqrt(long_run_variance * fit.n / fit.freedom * fit.unscaled_covariance.diagonal())


def fully_modified(data: Array, names: Sequence[str], lags: int | None = None) -> LongRunFit:
    """Phillips and Hansen (1990): y is purged of Δx, and the bias from serial correlation is taken off."""
    residuals, changes = regress(data, names).fit.require_errors().residuals, np.diff(data[:, 1:], axis=0)
    lags = hac_lags(len(changes)) if lags is None else lags
    if len(changes) <= max(lags, len(names)):
        raise BadInput("problem.too_short", count=len(data), needed=max(lags, len(names)) + 2)
    omega, one_sided = _covariances(np.column_stack([residuals[1:], changes]), lags)
    on_changes = np.linalg.solve(omega[1:, 1:], omega[1:, 0])
    fit = ols(data[1:, 0] - changes @ on_changes, data[1:, 1:], names[1:])
    bias = one_sided[0, 1:] - on_changes @ one_sided[1:, 1:]
    coefficients = fit.coefficients - fit.n * fit.unscaled_covariance[:, 1:] @ bias
    return LongRunFit(coefficients, _errors(fit, omega[0, 0] - omega[0, 1:] @ on_changes), lags, fit)


def dynamic(data: Array, names: Sequence[str], lags: int | None = None) -> LongRunFit:
    """Stock and Watson (1993): the leads and lags of Δx join the regression."""
    lags = USUAL_LEADS_AND_LAGS if lags is None else lags
    regressors = len(names) - 1
    rows, columns = len(data) - 1 - 2 * lags, 1 + regressors * (2 * lags + 2)
    if rows <= columns:
        raise BadInput("problem.too_few_rows", rows=max(0, rows), coefficients=columns)
    require_size(rows, columns)
    levels, labels = data[1 + lags : len(data) - lags], list(names[1:])
    for name in names[1:]:
        labels += [f"Δ{name}(t+{lead})" for lead in range(lags, 0, -1)] + lag_names(f"Δ{name}", lags, 0)
    changes = [lag_matrix(np.diff(x), 2 * lags) for x in data[:, 1:].T]
    fit = ols(levels[:, 0], np.hstack([levels[:, 1:], *changes]), labels).require_errors()
    omega, _one_sided = _covariances(fit.residuals[:, None], hac_lags(fit.n))
    return LongRunFit(fit.coefficients[: len(names)], _errors(fit, omega.item())[: len(names)], lags, fit)


ESTIMATORS = {"fmols": fully_modified, "dols": dynamic}
