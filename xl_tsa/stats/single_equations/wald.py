"""Wald's test of linear restrictions on a regression's coefficients."""

from typing import NamedTuple

import numpy as np
import scipy

from xl_tsa.errors import NoAnswer
from xl_tsa.stats.regression import Regression
from xl_tsa.stats.series import Array


class WaldTest(NamedTuple):
    f: float
    restrictions: int
    freedom: int

    @property
    def p_value(self) -> float:
        return float(scipy.special.fdtrc(self.restrictions, self.freedom, self.f))

    @property
    def chi_square(self) -> float:
        return self.f * self.restrictions

    @property
    def chi_square_p_value(self) -> float:
        return float(scipy.special.chdtrc(self.restrictions, self.chi_square))


def joint_f(t: Array, correlations: Array) -> float:
    """Wald's F, from each restriction's t and the correlations of their estimates."""
    return float(t @ np.linalg.solve(correlations, t)) / len(t)


def wald_test(fit: Regression, weights: Array, values: Array) -> WaldTest:
    """Of weights · coefficients = values, with a row for each restriction."""
    covariance = weights @ fit.require_errors().covariance @ weights.T
    errors = np.sqrt(covariance.diagonal())
    correlations = covariance / np.outer(errors, errors)
    if np.linalg.matrix_rank(correlations, hermitian=True) < len(values):
        raise NoAnswer("problem.restrictions_untestable")
    t = (weights @ fit.coefficients - values) / errors
    return WaldTest(joint_f(t, correlations), len(t), fit.freedom)
