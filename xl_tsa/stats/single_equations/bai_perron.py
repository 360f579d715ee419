"""Several breaks at unknown dates (Bai and Perron, 2003). `data` holds y in its first column.

R's strucchange updates recursive residuals a row at a time. Here every stretch with the same start is solved
at once, from running sums, and the dynamic programme takes it in as it goes.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_tsa import limits
from xl_tsa.errors import BadInput, Problem
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.arima.with_regressors import fit_with_regressors
from xl_tsa.stats.cache import shared
from xl_tsa.stats.criteria import Criteria, gaussian_log_likelihood
from xl_tsa.stats.regression import ols, slopes_and_rank
from xl_tsa.stats.series import Array, standardise
from xl_tsa.stats.single_equations.equation import require_varying

TRIMMED_PERCENT = 15
MOST_BREAKS = 5  # that this trimming allows

_DEPENDENT = 1e-10  # a rounding guard: a column that keeps less of its sum of squares adds nothing
_EXACT = 1e-12  # and a sum of squared residuals below this share of y's is an exact fit
_CORRELATIONS = np.tanh(np.linspace(-2, 3.5, 23))  # tried for AR(1) errors, closest together near 1
# Rules of thumb, in multiples of BIC's charge. docs/events.md gives the rates that result.
_TO_HOLD = 1.5  # a walk's swings gain more than the charge itself
_TO_BE_FIRM = 2.25  # and a walk under much noise gains more again


class Partition(NamedTuple):
    """The best dates for one number of breaks."""

    ends: tuple[int, ...]  # the observations up to the end of each regime but the last
    ssr: float
    bic: float


class Search(NamedTuple):
    partitions: list[Partition]  # by their number of breaks, from none
    chosen: Partition  # by BIC
    robust: Partition  # those of them that remain once the errors may be autocorrelated
    shortest: int  # regime
    marginal: bool = False  # they remain, but many small shifts could gain as much


def regimes(partition: Partition, n: int) -> list[slice]:
    return [slice(start, end) for start, end in pairwise((0, *partition.ends, n))]


def _sums_of_squares(rows: Array, shortest: int) -> Array:
    """Of the last column on a constant and the rest, over the first `shortest` rows, then one more…."""
    rows = (rows - rows[0]).T  # small values keep their digits
    sums = rows.cumsum(axis=1)[:, shortest - 1 :]
    moments = (rows[:, None] * rows).cumsum(axis=2)[:, :, shortest - 1 :]
    moments -= sums[:, None] * sums / np.arange(shortest, rows.shape[1] + 1)
    for whole in moments.diagonal().T[:-1]:
        pivot = np.where(moments[0, 0] > _DEPENDENT * whole, moments[0, 0], np.inf)
        moments = moments[1:, 1:] - moments[1:, :1] * (moments[0, 1:] / pivot)
    return np.asarray(moments[0, 0])


def _best_ends(rows: Array, shortest: int, most: int) -> list[tuple[tuple[int, ...], float]]:
    """For each number of breaks, the dates with the least sum of squares, and that sum."""
    n = len(rows)
    least, last_break = np.full((most + 1, n + 1), np.inf), np.zeros((most + 1, n + 1), dtype=int)
    least[0, shortest:] = _sums_of_squares(rows, shortest)
    for start in range(shortest, n - shortest + 1):
        totals = least[:-1, start, None] + _sums_of_squares(rows[start:], shortest)
        reach = np.s_[1:, start + shortest :]
        last_break[reach][totals < least[reach]] = start
        least[reach] = np.minimum(least[reach], totals)
    found = []
    for count in range(most + 1):
        ends = [n]
        for earlier in range(count, 0, -1):
            ends.insert(0, int(last_break[earlier, ends[0]]))
        found.append((tuple(ends[:-1]), float(least[count, n])))
    return found


def _log_likelihood_with_ar1(rows: Array, partition: Partition) -> float:
    """The highest for these dates, by Prais and Winsten's transformation."""
    n = len(rows)
    terms = np.column_stack([np.ones(n), rows[:, :-1]])
    design = [terms * (np.arange(n) >= start)[:, None] for start in (0, *partition.ends)]
    columns, best = np.column_stack([*design, rows[:, -1]]), -math.inf
    for rho in _CORRELATIONS:
        first_weight = math.sqrt(1 - rho**2)
        white = np.vstack([first_weight * columns[0], columns[1:] - rho * columns[:-1]])
        slopes, _rank = slopes_and_rank(white[:, -1], white[:, :-1])
        ssr = max(float(np.square(white[:, -1] - white[:, :-1] @ slopes).sum()), _EXACT * n)
        best = max(best, gaussian_log_likelihood(ssr, n) + math.log(first_weight))
    return best


def _log_likelihood_without_breaks(rows: Array, unbroken: Partition) -> float:
    """ARMA(1,1) errors also cover a level that moves a little all the time."""
    names = [str(at) for at in range(rows.shape[1] - 1)]
    with_ar1 = _log_likelihood_with_ar1(rows, unbroken)
    try:
        fit = fit_with_regressors(rows[:, -1], rows[:, :-1], names, Model(1, 0, 1))
    except Problem:
        return with_ar1
    return max(with_ar1, fit.criteria.log_likelihood - 1)  # AIC's charge for the further coefficient


def _robust_choice(rows: Array, partitions: Sequence[Partition]) -> tuple[Partition, bool]:
    """With whether its breaks hold only narrowly."""
    (n, coefficients), (unbroken, *broken) = rows.shape, partitions
    if not broken:
        return unbroken, False
    without = _log_likelihood_without_breaks(rows, unbroken)
    gains = {each: 2 * (_log_likelihood_with_ar1(rows, each) - without) for each in broken}

    def net_gain(partition: Partition, charge: float = _TO_HOLD) -> float:
        added = len(partition.ends) * (coefficients + 1)
        return float(gains[partition] * (1 - added / n) - charge * added * math.log(n))

    best = max(broken, key=net_gain)
    if net_gain(best) <= 0:
        return unbroken, False
    return best, net_gain(best, _TO_BE_FIRM) <= 0


@shared
def find_breaks(data: Array, names: Sequence[str], most: int = MOST_BREAKS) -> Search:
    """Every coefficient may change, the constant too. BIC counts the dates and the variance, as R's does."""
    n, coefficients = data.shape
    limits.require_at_most(data.size, limits.BREAK_CELLS, "limit.break_cells")
    limits.require_at_most(coefficients - 1, limits.BREAK_REGRESSORS, "limit.regressors")
    shortest = n * TRIMMED_PERCENT // 100
    if shortest <= coefficients:
        needed = math.ceil(100 * (coefficients + 1) / TRIMMED_PERCENT)
        raise BadInput("problem.short_for_breaks", count=n, coefficients=coefficients, needed=needed)
    require_varying(data, names)
    ols(data[:, 0], data[:, 1:], names[1:]).require_errors()
    y, *xs = map(standardise, data.T)
    rows, partitions = np.column_stack([each.z for each in (*xs, y)]), []
    for ends, ssr in _best_ends(rows, shortest, most):
        ssr = max(ssr, _EXACT * n)
        log_likelihood = gaussian_log_likelihood(ssr, n) - n * math.log(y.spread)
        bic = Criteria(log_likelihood, (coefficients + 1) * (len(ends) + 1), n).total("sic")
        partitions.append(Partition(ends, ssr * y.spread * y.spread, bic))
    chosen = min(partitions, key=lambda partition: partition.bic)
    robust, marginal = _robust_choice(rows, partitions[: len(chosen.ends) + 1])
    return Search(partitions, chosen, robust, shortest, marginal)


class RegimeFit(NamedTuple):
    """The constant, then each x. None stands for what the regime cannot estimate."""

    coefficients: list[float | None]
    errors: list[float | None]
    fitted: Array


def fit_regime(data: Array, names: Sequence[str]) -> RegimeFit:
    """Leaves out a regressor that adds nothing in this regime, such as a dummy that is all 0 there."""
    centred, kept = data - data[0], [0]
    scaled = centred / np.maximum(np.abs(centred).max(axis=0), np.finfo(float).tiny)
    for at in range(1, data.shape[1]):
        if np.linalg.matrix_rank(scaled[:, [*kept[1:], at]], math.sqrt(_DEPENDENT)) == len(kept):
            kept.append(at)
    fit = ols(data[:, 0], data[:, kept[1:]], [names[at] for at in kept[1:]])
    values = dict(zip(kept, fit.coefficients.tolist(), strict=True))
    errors = {} if fit.exact else dict(zip(kept, fit.standard_errors.tolist(), strict=True))
    places = range(data.shape[1])
    return RegimeFit(list(map(values.get, places)), list(map(errors.get, places)), data[:, 0] - fit.residuals)
