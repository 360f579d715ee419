"""A structural VAR: the VAR of least squares, with the impact matrix that its restrictions imply."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xl_tsa.errors import NoAnswer
from xl_tsa.stats.cache import shared
from xl_tsa.stats.processes.roots import Roots
from xl_tsa.stats.residual_tests import ChiSquareTest, chi_square_test
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression import short_run
from xl_tsa.stats.vector_autoregression.outside import NOTHING, Outside
from xl_tsa.stats.vector_autoregression.restrictions import Restrictions, Zeros, require_identified
from xl_tsa.stats.vector_autoregression.system import System, cumulated
from xl_tsa.stats.vector_autoregression.var import fit_var


@dataclass(frozen=True)
class Structure:
    """Each matrix has a row for each series, and a column for each shock of one standard deviation."""

    system: System
    restrictions: Restrictions
    impact: Array
    long_run: Array | None  # the sum of all the responses, which an unstable VAR lacks
    standard_errors: Array | None = None  # of the impacts, under zero restrictions
    surplus_test: ChiSquareTest | None = None  # the likelihood ratio, where the model is over-identified
    is_unique: bool = True

    def responses(self, horizon: int, sums: Sequence[int] = ()) -> Array:
        """By step, series and shock. `sums` says how often each series' responses are cumulated."""
        return cumulated(self.system.responses(horizon, self.impact), sums)

    def variance_parts(self, horizon: int, sums: Sequence[int] = ()) -> Array:
        """As `System.variance_parts`. Of a cumulated series, they are those of its level."""
        return np.cumsum(self.responses(horizon - 1, sums) ** 2, axis=0)

    def shares(self, horizon: int, sums: Sequence[int] = ()) -> Array:
        """Of each series' forecast error variance at that horizon, in per cent."""
        parts = self.variance_parts(horizon, sums)[-1]
        shares: Array = 100 * parts / parts.sum(axis=1, keepdims=True)
        return shares


class Effects(NamedTuple):
    impact: Array
    long_run: Array


def _at_one(slopes: Array) -> Array:
    """The lag polynomial at 1: I − A1 − … − Ap."""
    k = slopes.shape[-2]
    polynomial: Array = np.eye(k) - slopes.reshape(*slopes.shape[:-1], -1, k).sum(axis=-2)
    return polynomial


def blanchard_quah(slopes: Array, factor: Array) -> Effects:
    """Turns a factor of Σ until its long-run effects are lower triangular, with a positive diagonal.

    This is Blanchard and Quah's (1989) scheme. It serves for one VAR, or for a stack of them.
    """
    turn, upper = np.linalg.qr(np.linalg.solve(_at_one(slopes), factor).swapaxes(-1, -2))
    signs = np.sign(upper.diagonal(axis1=-2, axis2=-1))[..., None, :]
    return Effects(factor @ turn * signs, upper.swapaxes(-1, -2) * signs)


@shared
def fit_structure(
    data: Array, names: Sequence[str], lags: int, restrictions: Restrictions, outside: Outside = NOTHING
) -> Structure:
    """Of a VAR with a constant, whose error covariance divides by the degrees of freedom."""
    system = fit_var(data, names, lags, "constant", outside).system
    roots, units = system.inverse_roots(), system.spread[:, None]
    is_stable = Roots(roots).location == "outside"
    if not isinstance(restrictions, Zeros):
        if not is_stable:
            raise NoAnswer("problem.long_run_unstable", modulus=float(abs(roots).max()))
        effects = blanchard_quah(system.scaled_slopes, np.linalg.cholesky(system.correlations).astype(float))
        return Structure(system, restrictions, units * effects.impact, units * effects.long_run)
    require_identified(restrictions, names)
    found, observations = short_run.estimate(system.correlations, restrictions), len(data) - lags
    surplus = restrictions.surplus
    return Structure(
        system,
        restrictions,
        units * found.impact,
        units * np.linalg.solve(_at_one(system.scaled_slopes), found.impact) if is_stable else None,
        units * short_run.standard_errors(found.impact, restrictions, observations),
        chi_square_test(observations * found.misfit, surplus) if surplus else None,
        found.is_unique,
    )
