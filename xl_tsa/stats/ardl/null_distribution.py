"""The bounds test's statistics where there is no relation, by simulation of the very regression that was run.

statsmodels' tables are those of one regressor more, and asymptotic bounds are too lenient in a short sample.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from xl_tsa.stats.ardl.model import Orders
from xl_tsa.stats.ardl.partial_sums import sums_of_changes
from xl_tsa.stats.deterministic_cases import CASES
from xl_tsa.stats.series import Array

_BLOCK = 400_000  # numbers at a time, to bound the memory
_SEED = 1  # any fixed seed: the same model must always get the same bounds
_SINGULAR = 1e-12  # a rounding guard, on the ratio of the extreme eigenvalues


def statistics_from(moments: Array, tested: int, freedom: int, regressors: int = 0) -> Array:
    """F and t from the moments of: other terms, then the tested ones with y(t−1) last, then Δy(t).

    Given the number of `regressors`, which stand just before y(t−1), F on their levels follows.
    """
    factor = np.linalg.cholesky(moments)
    scaled = factor[:, -1, -1 - tested : -1] * np.sqrt(freedom) / factor[:, -1, -1:]
    statistics = [(scaled**2).mean(axis=1), scaled[:, -1]]
    if regressors:
        change, own_level = scaled[:, -1 - regressors :], factor[:, -2, -2 - regressors : -1]
        by_own_level = (change * own_level).sum(axis=1) ** 2 / (own_level**2).sum(axis=1)
        statistics.append(((change**2).sum(axis=1) - by_own_level) / regressors)
    return np.array(statistics)


def _regressions(
    changes: Array, y: Array, xs: list[Array], orders: Orders, case: int, fixed: Array
) -> Iterator[Array]:
    """Each variable over the regression's rows. A random one has a line for each replication."""
    n = len(fixed)

    def lagged(series: Array, lag: int) -> Array:
        return series[:, series.shape[1] - n - lag : series.shape[1] - lag]

    yield from fixed.T
    p, *qs = orders
    yield from (lagged(changes, lag) for lag in range(1, p))
    for x, order in zip(xs, qs, strict=True):
        yield from (lagged(x, lag) - lagged(x, lag + 1) for lag in range(order))
    if CASES[case].has_constant:
        yield np.ones(n)
    if CASES[case].has_trend:
        yield np.linspace(-1, 1, n)
    yield from (lagged(x, 0) for x in xs)
    yield lagged(y, 1)
    yield lagged(changes, 0)


def _with_pairs(xs: list[Array], pairs: int) -> list[Array]:
    """In the first places, each two become the partial sums of the first of them."""
    sums = [each for x in xs[: 2 * pairs : 2] for each in sums_of_changes(np.diff(x, prepend=0))]
    return [*sums, *xs[2 * pairs :]]


def _have_full_rank(moments: Array) -> NDArray[np.bool_]:
    eigenvalues = np.linalg.eigvalsh(moments)
    return np.asarray(eigenvalues[:, 0] > _SINGULAR * eigenvalues[:, -1])


def simulated(
    orders: Orders, case: int, fixed: Array, replications: int, on_x: bool = False, pairs: int = 0
) -> Array:
    """By bound (every x is I(0), then I(1)), statistic and replication. `fixed` has the rows.

    The statistics are F and t, and with `on_x` the F on the levels of x. The first regressors are the
    rises and the falls of as many series as there are `pairs`.
    """
    n, draws, terms = len(fixed), np.random.RandomState(_SEED), CASES[case]
    tested = len(orders) + 1 if "restricted" in (terms.constant, terms.trend) else len(orders)
    size = fixed.shape[1] + sum(orders) + len(orders) + terms.size
    block = max(1, _BLOCK // (n * size))
    parts, room = [], np.empty((block, size, n))  # reused, since fresh pages of memory are slow
    for done in range(0, replications, block):
        count = min(block, replications - done)
        # Drawing is slow, so one replication's x is a neighbour's y. Within each, they are independent.
        pool = draws.standard_normal((count + len(orders) - 1, n + max(orders)))
        (changes, *stationary_xs), (y, *integrated_xs) = (
            [lines[at : at + count] for at in range(len(orders))] for lines in (pool, pool.cumsum(axis=1))
        )
        columns, moments = room[:count], []
        for xs in (stationary_xs, integrated_xs):
            for at, variable in enumerate(
                _regressions(changes, y, _with_pairs(xs, pairs), orders, case, fixed)
            ):
                columns[:, at] = variable
            moments.append(columns @ columns.swapaxes(1, 2))
        counts = tested, n - size + 1, len(orders) - 1 if on_x else 0
        try:
            parts.append([statistics_from(each, *counts) for each in moments])
        except np.linalg.LinAlgError:
            # In a short sample, a drawn x may fall too seldom. Real data like that are refused too.
            kept = _have_full_rank(moments[0]) & _have_full_rank(moments[1])
            parts.append([statistics_from(each[kept], *counts) for each in moments])
    return np.concatenate(parts, axis=2)


def critical_values(draws: Array, alpha: float) -> Array:
    """The quantiles of the simulated draws, upper for F and lower for t: by statistic, then bound."""
    levels = (1 - alpha, alpha, 1 - alpha)[: draws.shape[1]]
    return np.array([np.quantile(draws[:, at], level, axis=1) for at, level in enumerate(levels)])
