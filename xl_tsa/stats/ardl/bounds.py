"""The bounds test: F on all the levels and t on y's, each between a bound for I(0) and one for I(1)."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from xl_tsa.stats.ardl.model import Levels, Orders
from xl_tsa.stats.ardl.null_distribution import critical_values, simulated
from xl_tsa.stats.ardl.partial_sums import pairs_in
from xl_tsa.stats.cache import shared
from xl_tsa.stats.series import Array
from xl_tsa.stats.single_equations.wald import joint_f
from xl_tsa.stats.unit_roots.critical_values import LEVELS, level_index

Outcome = Literal["relation", "none", "inconclusive"]

ASYMPTOTIC = Path(__file__).with_name("asymptotic_bounds.json")  # by scripts/write_bounds.py
# Rules of thumb that keep the simulation quick. docs/equations.md gives the error rates that result.
_LONGEST_SIMULATED = 80  # rows; a longer sample's bounds are drawn towards the asymptotic ones
_ROWS_FOR_A_COLUMN = 3  # but a large model is given this many
_NUMBERS, _FEWEST, _MOST = 10_000_000, 3_000, 20_000  # in all, and the replications that this allows
_RANK_TOLERANCE = 1e-6  # a rounding guard: a shortened column that adds less than this is dropped


class LevelsOfX(NamedTuple):
    """Sam, McNown and Goh's (2019) F on the levels of x alone, with its I(0) and I(1) bounds."""

    f: float
    lower: float
    upper: float


@dataclass(frozen=True)
class BoundsTest:
    """The statistics, and their I(0) and I(1) bounds in this sample and in the limit.

    Each array has F in its first row and t in its second.
    """

    statistics: Array
    bounds: Array
    asymptotic: Array
    on_x: LevelsOfX | None = None

    @property
    def outcomes(self) -> list[Outcome]:
        """What F says, then what t says."""
        (f, t), (f_bounds, t_bounds) = self.statistics, self.bounds
        passed = f > f_bounds, t < t_bounds
        return ["relation" if upper else "inconclusive" if lower else "none" for lower, upper in passed]

    @property
    def verdict(self) -> Outcome:
        """F alone also rejects where y does not adjust, so a relation needs t too."""
        f, t = self.outcomes
        if f == t:
            return f
        return "none" if "none" in (f, t) else "inconclusive"


@cache
def _asymptotic() -> Any:
    return json.loads(ASYMPTOTIC.read_text(encoding="utf-8"))


@shared
def _simulated_bounds(orders: Orders, case: int, fixed: Array, size: int, pairs: int) -> Array:
    replications = int(np.clip(_NUMBERS // (len(fixed) * size), _FEWEST, _MOST))
    draws = simulated(orders, case, fixed, replications, on_x=True, pairs=pairs)
    return np.array([critical_values(draws, level) for level in LEVELS])


def _shortened(fixed: Array, rows: int) -> Array:
    """The same shapes over fewer rows, as independent columns that are not a constant or a trend."""
    if not fixed.size:
        return np.empty((rows, 0))
    sums = np.add.reduceat(fixed / np.abs(fixed).max(axis=0), np.arange(rows) * len(fixed) // rows)
    means = sums / np.diff(np.arange(rows + 1) * len(fixed) // rows)[:, None]
    terms = np.vander(np.linspace(-1, 1, rows), 2)
    kept: list[Array] = []
    for column in means.T:
        together = np.column_stack([terms, *kept, column])
        if np.linalg.matrix_rank(together, _RANK_TOLERANCE) == together.shape[1]:
            kept.append(column)
    return np.array(kept).reshape(-1, rows).T


def _t_ratios(levels: Levels) -> tuple[Array, Array]:
    """Of the restrictions on the levels, with their correlations."""
    fit, weights = levels.fit.require_errors(), levels.level_restrictions()
    covariance = weights @ fit.covariance @ weights.T
    errors = np.sqrt(covariance.diagonal())
    t = (weights @ fit.coefficients - np.eye(len(weights))[0]) / errors
    return t, covariance / np.outer(errors, errors)


def _in_the_limit(levels: Levels, alpha: float) -> Array:
    model = f"case {levels.variables.case}, {len(levels.orders) - 1} regressors"
    return np.array(_asymptotic()[model][level_index(alpha)])


def may_find_a_relation(levels: Levels, alpha: float) -> bool:
    """Spares the simulation: a sample's own I(1) bounds are as strict as the asymptotic ones, or more."""
    (t, correlations), (f_bound, t_bound) = _t_ratios(levels), _in_the_limit(levels, alpha)[:, 1]
    return bool(joint_f(t, correlations) > f_bound and t[0] < t_bound)


def bounds_test(levels: Levels, alpha: float) -> BoundsTest:
    """Pesaran, Shin and Smith's (2001) test of no relation in levels, with bounds for this sample."""
    fit, variables, level = levels.fit, levels.variables, level_index(alpha)
    (t, correlations), of_x = _t_ratios(levels), slice(1, len(levels.orders))

    size = len(fit.coefficients) + 1
    rows = min(fit.n, max(_LONGEST_SIMULATED, _ROWS_FOR_A_COLUMN * size))
    fixed = _shortened(variables.fixed[-fit.n :], rows)
    # The order of the regressors does not matter, so sorting them lets more models share a simulation.
    (p, *qs), pairs = levels.orders, pairs_in(variables.data)
    split = [column for pair in pairs for column in pair]
    whole = sorted(q for column, q in enumerate(qs, 1) if column not in split)
    orders = (p, *(levels.orders[column] for column in split), *whole)
    simulation = _simulated_bounds(orders, variables.case, fixed, size, len(pairs))[level]
    bounds, on_x = simulation[:2], LevelsOfX(joint_f(t[of_x], correlations[of_x, of_x]), *simulation[2])
    asymptotic = _in_the_limit(levels, alpha)
    # The excess falls as 1/n, but partial sums or a dummy for a break move the bounds in any sample.
    if not fixed.size and not pairs:
        bounds = asymptotic + (bounds - asymptotic) * rows / fit.n
    return BoundsTest(np.array([joint_f(t, correlations), t[0]]), bounds, asymptotic, on_x)
