"""Whether y answers a rise in x as it answers a fall: Wald tests and cumulative multipliers."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy

from xl_tsa.stats.ardl.model import Levels, fit_levels
from xl_tsa.stats.ardl.partial_sums import Pair
from xl_tsa.stats.deterministic_cases import CASES
from xl_tsa.stats.series import Array
from xl_tsa.stats.single_equations.wald import WaldTest, wald_test


class Effects(NamedTuple):
    """The coefficients of the two partial sums, and the test that they are equal."""

    rises: float
    falls: float
    test: WaldTest


class Multipliers(NamedTuple):
    """From step 0: y's response to a lasting rise of 1, and to a lasting fall of 1."""

    rise: Array
    fall: Array
    errors: Array  # of `difference`, by the delta method

    @property
    def difference(self) -> Array:
        """0 under symmetry."""
        return self.rise + self.fall


def _effects(levels: Levels, rises: Array, falls: Array, divisor: float = 1) -> Effects:
    coefficients = levels.fit.coefficients
    test = wald_test(levels.fit, (rises - falls)[None], np.zeros(1))
    return Effects(float(rises @ coefficients) / divisor, float(falls @ coefficients) / divisor, test)


def long_run_effects(levels: Levels, pair: Pair) -> Effects:
    """The two share their divisor 1 − Σφ, so the test is the linear one on their numerators."""
    rises, falls = (levels.lags_of(column).sum(axis=0) for column in pair)
    return _effects(levels, rises, falls, -levels.speed)


def short_run_effects(levels: Levels, pair: Pair) -> Effects:
    """The sums of the coefficients of the changes, in the error-correction form."""
    rises, falls = (levels.changes_of(column).sum(axis=0) for column in pair)
    return _effects(levels, rises, falls)


def with_trend(levels: Levels) -> Levels:
    """Rises less falls grow steadily, so they stand in for any trend that the model lacks."""
    if CASES[levels.variables.case].has_trend:
        return levels
    return fit_levels(replace(levels.variables, case=5), levels.orders)


def _path(levels: Levels, column: int, horizon: int) -> tuple[Array, Array]:
    """The cumulative multipliers of one regressor, and their gradient at each step."""
    own, lags, coefficients = levels.lags_of(0), levels.lags_of(column), levels.fit.coefficients
    ar, steps = np.concatenate([[1], -own @ coefficients]), np.arange(horizon + 1)
    reached = (steps[:, None] >= np.arange(len(lags))) @ lags  # the lags that the change has reached
    path = scipy.signal.lfilter([1], ar, reached @ coefficients)
    earlier = scipy.linalg.toeplitz(path, np.zeros(len(own) + 1))[:, 1:] @ own
    return path, scipy.signal.lfilter([1], ar, reached + earlier, axis=0)


def multipliers(levels: Levels, pair: Pair, horizon: int) -> Multipliers:
    """A regressor that is not split is its own pair."""
    (rise, by_rise), (fall, by_fall) = (_path(levels, column, horizon) for column in pair)
    return Multipliers(rise, -fall, levels.delta_errors(by_rise - by_fall))
