"""GARCH by maximum likelihood.

Written out because the `arch` package fixes the start of the recursion before it estimates the mean, and so
misses the published benchmark in the third digit of μ. It also has compiled code, which Pyodide would lack.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import scipy

from xl_tsa import limits
from xl_tsa.errors import NoAnswer
from xl_tsa.stats.cache import shared
from xl_tsa.stats.criteria import Criteria
from xl_tsa.stats.series import Array, require_length, standardise
from xl_tsa.stats.volatility.bounds import HIGHEST_PERSISTENCE, NEAR, constraints, root_margins
from xl_tsa.stats.volatility.likelihood import information, log_likelihood
from xl_tsa.stats.volatility.mean import CONSTANT, Mean
from xl_tsa.stats.volatility.paths import BETA, MEAN, OMEGA, Path, path, places
from xl_tsa.stats.volatility.recursions import Model
from xl_tsa.stats.volatility.returns import require_returns
from xl_tsa.stats.volatility.search import peak

Distribution = Literal["normal", "student"]

# Rules of thumb.
SHORTEST = 50
_VALUES_FOR_A_LAG = 10
# A density can rise without end on a value that keeps recurring, such as the zero of a day without trade.
_MANY_TIES = 0.1  # the share of the returns that have the commonest value
_LONG_HALT = 5  # equal returns in a row, which do the same harm in a smaller share
_TOO_MANY_FOR_STUDENT = 0.25  # from here ν measures the ties, and not the tails
_COLLAPSED = 0.1  # a conditional standard deviation, as a share of the sample's
_INFLATED = 2  # the same, on average

# Guards against rounding, for a standardised series.
_TIED_DECIMALS = 9
_EXACT_FIT = 1e-8  # the standard deviation of its residuals


class Estimate(NamedTuple):
    value: float
    error: float | None


class ReturnForecast(NamedTuple):
    """The expected returns, the standard deviations of their errors, and an interval."""

    values: Array
    errors: Array
    lower: Array
    upper: Array


@dataclass(frozen=True)
class Fit:
    """Estimated on z = (y − centre) / scale, so that per cent and fractions give the same model."""

    z: Array
    centre: float
    scale: float
    model: Model
    point: Array
    converged: bool
    mean: Mean = CONSTANT

    @property
    def is_student(self) -> bool:
        return bool(len(self.point) > places(self.model, self.mean).terms.stop)

    @property
    def _coefficients(self) -> Array:
        return self.point[places(self.model, self.mean).variance]

    @property
    def terms(self) -> Array:
        """The mean's φ, θ and λ, which have no unit."""
        return self.point[places(self.model, self.mean).terms]

    @property
    def names(self) -> list[str]:
        """Of the values in `point`, which holds 1/ν in the place of ν."""
        names = ["μ" if self.mean.is_its_constant else "c", *self.model.names, *self.mean.names]
        return [*names, "ν"] if self.is_student else names

    @property
    def persistence(self) -> float:
        """The share of a shock to the variance that is left one date later: α + β for GARCH."""
        return float(self.model.persistence_weights @ self._coefficients)

    @property
    def is_integrated(self) -> bool:
        """Whether the persistence is at its bound, so that there is no long-run variance."""
        return self.persistence > HIGHEST_PERSISTENCE - NEAR

    @cached_property
    def at_a_bound(self) -> list[bool]:
        """A root at its bound holds every coefficient of its part."""
        reached = constraints(self.model, len(self.point), self.mean).are_reached(self.point)
        margins = dict(zip("φθ", root_margins(self.terms, self.mean).tolist(), strict=True))
        held = [margins.get(name[0], math.inf) < NEAR for name in self.names]
        return [is_reached or is_held for is_reached, is_held in zip(reached, held, strict=True)]

    @property
    def ignores_shocks(self) -> bool:
        """Whether the last shock's coefficient is at its bound. GJR has two, and needs only one."""
        bounded = {name for name, is_bounded in zip(self.names, self.at_a_bound, strict=True) if is_bounded}
        return bool(bounded & {"α", "α1"}) and self.model.family != "gjr"

    @cached_property
    def tied_share(self) -> float:
        """Of the returns that have the commonest value, which is zero where the price did not move."""
        _values, counts = np.unique(self.z.round(_TIED_DECIMALS), return_counts=True)
        return float(counts.max() / len(self.z))

    @cached_property
    def has_many_ties(self) -> bool:
        stretches = np.lib.stride_tricks.sliding_window_view(self.z.round(_TIED_DECIMALS), _LONG_HALT)
        return self.tied_share >= _MANY_TIES or bool((np.ptp(stretches, axis=1) == 0).any())

    @property
    def is_misled_by_ties(self) -> bool:
        """Whether the fit describes the recurring value instead of the variance."""
        if not self.has_many_ties:
            return False
        if self.is_student and self.tied_share >= _TOO_MANY_FOR_STUDENT:
            return True
        deviations = np.sqrt(self._variances)
        return bool(min(np.median(deviations), deviations[-1]) < _COLLAPSED or deviations.mean() > _INFLATED)

    def require_variances(self) -> "Fit":
        """Refuses a fit whose conditional variances mean nothing."""
        if self.is_misled_by_ties:
            raise NoAnswer("problem.unchanged_values", percent=100 * self.tied_share)
        return self

    @cached_property
    def _path(self) -> Path:
        return path(self.point, self.z, self.model, self.mean)

    @property
    def _variances(self) -> Array:
        return self._path.variances

    @property
    def deviations(self) -> Array:
        """The conditional standard deviations, in the data's units. The first p values have none."""
        return self.scale * np.sqrt(self._variances[:-1])

    @property
    def standardised(self) -> Array:
        """The residuals over their conditional standard deviations."""
        return np.asarray(self._path.shocks / np.sqrt(self._variances[:-1]))

    @cached_property
    def criteria(self) -> Criteria:
        n = len(self._path.shocks)
        value = log_likelihood(self.point, self.z, self.model, self.mean).value
        return Criteria(value - n * math.log(self.scale), len(self.point), n)

    @cached_property
    def _covariance(self) -> Array | None:
        """Of the values in `point` that are not at a bound, from the Hessian. None away from a true peak."""
        free = ~np.array(self.at_a_bound)
        curvature = information(self.point, self.z, self.model, self.mean)[np.ix_(free, free)]
        if not np.isfinite(curvature).all() or np.linalg.eigvalsh(curvature).min() <= 0:
            return None
        return np.linalg.inv(curvature)

    def _errors(self, slopes: Array) -> list[float | None]:
        """By the delta method, for a value with each row's slopes along `point`."""
        if self._covariance is None:
            return [None] * len(slopes)
        free = slopes[:, ~np.array(self.at_a_bound)]
        errors: list[float | None] = np.sqrt((free @ self._covariance @ free.T).diagonal()).tolist()
        return errors

    @property
    def _constant(self) -> float:
        """For z, with the premium as λ·√h."""
        return float(self.point[MEAN] - self.mean.premium(self.terms))

    @property
    def _phis(self) -> slice:
        first = places(self.model, self.mean).terms.start
        return slice(first, first + len(self.mean.arma.ar_lags))

    @property
    def mean_return(self) -> Estimate:
        """μ = c / (1 − Σφ), in a model without a premium."""
        pull = 1 - self.point[self._phis].sum()
        level, slopes = self.scale * self.point[MEAN] / pull, np.zeros(len(self.point))
        slopes[MEAN], slopes[self._phis] = self.scale / pull, level / pull
        (error,) = self._errors(np.array([slopes]))
        return Estimate(self.centre + level, None if any(self.at_a_bound[self._phis]) else error)

    def estimates(self) -> tuple[Array, list[float | None]]:
        """In the data's units, with errors from the Hessian. A value at its bound has none."""
        values, slopes = self.point.copy(), np.eye(len(self.point))
        values[MEAN] = self.centre * (1 - values[self._phis].sum()) + self.scale * self._constant
        slopes[MEAN, MEAN], slopes[MEAN, self._phis] = self.scale, -self.centre
        if self.mean.has_premium:
            slopes[MEAN, self.names.index("λ")] = -self.scale
        if self.model.family == "egarch":
            slopes[OMEGA, BETA] = -2 * math.log(self.scale)
            values[OMEGA] -= (1 - values[BETA]) * slopes[OMEGA, BETA]
        else:
            values[OMEGA], slopes[OMEGA, OMEGA] = values[OMEGA] * self.scale**2, self.scale**2
        if self.is_student:
            values[-1], slopes[-1, -1] = 1 / values[-1], -(values[-1] ** -2)
        errors = zip(self._errors(slopes), self.at_a_bound, strict=True)
        return values, [None if is_bounded else error for error, is_bounded in errors]

    @property
    def long_run_deviation(self) -> float | None:
        """The level to which the forecasts return; None where they do not."""
        if self.is_integrated:
            return None
        level = self.point[OMEGA] / (1 - self.persistence)
        return self.scale * (math.exp(level / 2) if self.model.family == "egarch" else math.sqrt(level))

    def forecast(self, horizon: int) -> Array:
        """Standard deviations. EGARCH's are those of the expected logarithm."""
        omega, in_logs = self.point[OMEGA], self.model.family == "egarch"
        weights = self._coefficients[1:] if self.model.family == "arch" else np.array([self.persistence])
        known = self._path.shocks[-self.model.q :] ** 2
        levels = [*known, math.log(self._variances[-1]) if in_logs else self._variances[-1]]
        for _ in range(horizon - 1):
            levels.append(omega + weights[::-1] @ levels[-len(weights) :])
        ahead = np.array(levels[len(known) :])
        return np.asarray(self.scale * np.sqrt(np.exp(ahead) if in_logs else ahead))

    def forecast_returns(self, horizon: int, alpha: float) -> ReturnForecast:
        """The interval takes the shocks' own quantile, which is exact for the first date."""
        deviations = self.forecast(horizon) / self.scale
        expected = self.mean.forecast(self._constant, self.terms, self.z, self._path.shocks, deviations)
        values = self.centre + self.scale * expected
        errors = self.scale * self.mean.forecast_errors(self.terms, deviations)
        if self.is_student:
            nu = 1 / self.point[-1]
            quantile = scipy.special.stdtrit(nu, 1 - alpha / 2) * math.sqrt((nu - 2) / nu)
        else:
            quantile = scipy.special.ndtri(1 - alpha / 2)
        return ReturnForecast(values, errors, values - quantile * errors, values + quantile * errors)


def fit_garch(y: Array, model: Model, distribution: Distribution, mean: Mean = CONSTANT) -> Fit:
    """The mean and the variance together, with normal errors or Student's (Bollerslev, 1987)."""
    limits.require_at_most(len(y), limits.GARCH_LENGTH, "limit.garch_length")
    limits.require_at_most(len(y) * len(mean.names), limits.GARCH_MEAN_WORK, "limit.garch_mean_work")
    require_length(y, mean.arma.p + max(SHORTEST, _VALUES_FOR_A_LAG * (model.q + len(mean.names))))
    require_returns(y)
    return _fit(y, model, distribution == "student", mean)


@shared
def _fit(y: Array, model: Model, student: bool, mean: Mean) -> Fit:
    z, centre, scale = standardise(y)
    if mean.arma.p:  # the starts and the bounds suit shocks of size 1, and a persistent series has smaller
        deviation = mean.autoregression(z).deviation
        if deviation < _EXACT_FIT:
            raise NoAnswer("problem.exact_fit")
        z, scale = z / deviation, scale * deviation
    point, converged = peak(z, model, student, mean)
    return Fit(z, centre, scale, model, point, converged, mean)
