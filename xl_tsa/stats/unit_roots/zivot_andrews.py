"""A unit root against a trend that breaks once, at a date that the test chooses (Zivot and Andrews, 1992).

statsmodels fits a regression for each date, which would stall the diagnosis. Here running sums give every
date's moments at once.
"""

import contextlib
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from xl_tsa.errors import NoAnswer
from xl_tsa.stats.regression import Regression, ols, orthonormal_basis
from xl_tsa.stats.series import Array, require_length, standardise
from xl_tsa.stats.unit_roots.classical import adf, default_max_lags, dickey_fuller_design

Change = Literal["level", "trend", "both"]

# Rules of thumb that leave each regime enough values.
SHORTEST = 20
_SPARE_VALUES = 10  # beyond those that the lags use up
_VALUES_FOR_A_LAG = 10  # where SIC chooses
_VALUES_FOR_A_TESTED_LAG = 6

# The paper's rule: from this many lags, the last is dropped while its |t| is below this.
_MOST_LAGS, _KEPT_T = 8, 1.6

_TRIMMED = 0.15  # the share at each end in which no break is looked for, as in the paper
_TINY = 1e-300  # a rounding guard: an exact fit would divide by zero
# At 1%, 5% and 10%: the paper's asymptotic values, and how much lower they lie, times n, in a finite sample
# with the lags of `lags_by_sic`, which also serves for lags that are given (scripts/write_bounds.py).
_ASYMPTOTIC = {"level": (-5.34, -4.80, -4.58), "trend": (-4.93, -4.42, -4.11), "both": (-5.57, -5.08, -4.82)}
_SHORT_SAMPLE = {"level": (24, 12, 7), "trend": (27, 17, 14), "both": (27, 14, 10)}
# The paper's rule searches over the lags too, which lowers the values by more, and not in step with 1/n.
# How much lower they lie at each of these lengths (the same script).
SIMULATED_LENGTHS = (20, 30, 60, 100, 250)
_AFTER_SEARCH = {
    "level": (
        (1.49, 0.81, 0.55),
        (1.06, 0.69, 0.56),
        (0.58, 0.55, 0.41),
        (0.44, 0.31, 0.23),
        (0.22, 0.2, 0.14),
    ),
    "trend": (
        (2.07, 1.24, 1.0),
        (1.42, 1.07, 0.97),
        (1.02, 0.83, 0.77),
        (0.81, 0.58, 0.55),
        (0.34, 0.31, 0.31),
    ),
    "both": (
        (1.85, 1.18, 0.86),
        (1.42, 0.97, 0.82),
        (0.7, 0.63, 0.61),
        (0.63, 0.46, 0.43),
        (0.31, 0.27, 0.26),
    ),
}
_LEVEL_COLUMN, _LAST_LAG_COLUMN = 1, -1  # of the Dickey-Fuller design


@dataclass(frozen=True)
class BreakTest:
    """The test regression at the date least favourable to a unit root."""

    change: Change
    length: int
    before: int  # values in the first regime
    lags: int
    regression: Regression  # of Δy(t) on a constant, t, y(t−1), the lagged changes and the break's terms
    names: list[str]
    lags_searched: bool = False  # by the paper's rule

    @property
    def statistic(self) -> float:
        """The t of y(t−1)."""
        return float(self.regression.t[1 + self.names.index("y(t−1)")])  # the constant has no name

    @property
    def asymptotic_values(self) -> Array:
        return np.array(_ASYMPTOTIC[self.change])

    @property
    def critical_values(self) -> Array:
        """At 1%, 5% and 10%, for a sample of this length."""
        if self.lags_searched:
            return self.asymptotic_values - _lowering_after_search(self.change, self.length)
        return np.asarray(self.asymptotic_values - np.array(_SHORT_SAMPLE[self.change]) / self.length)


def _lowering_after_search(change: Change, length: int) -> Array:
    """Interpolated in 1/n between the simulated lengths, and from the longest of them to nothing."""
    inverses = [0, *(1 / n for n in reversed(SIMULATED_LENGTHS))]
    levels = np.transpose(_AFTER_SEARCH[change])
    return np.array([np.interp(1 / length, inverses, [0, *level[::-1]]) for level in levels])


def _statistics(changes: Array, x: Array, change: Change, firsts: NDArray[np.int64], column: int) -> Array:
    """The t of this column of x, for a break before each of these rows."""
    n = len(changes)
    basis = orthonormal_basis(np.column_stack([np.ones(n), np.delete(x, column, axis=1)]))
    pair = np.column_stack([x[:, column], changes])
    pair -= basis @ (basis.T @ pair)
    # Products with a step are sums to the end, and products with a ramp are sums of those.
    steps = np.hstack([pair, basis])[::-1].cumsum(axis=0)
    products = np.stack([steps[::-1][firsts], steps.cumsum(axis=0)[::-1][firsts]], axis=1)
    m = (n - firsts).astype(float)
    ramp_sum = m * (m + 1) / 2
    own = np.array([[m, ramp_sum], [ramp_sum, ramp_sum * (2 * m + 1) / 3]]).T
    kept = {"level": slice(1), "trend": slice(1, 2), "both": slice(2)}[change]
    crossed, explained = products[:, kept, :2], products[:, kept, 2:]
    own = own[:, kept, kept] - explained @ explained.swapaxes(1, 2)
    moments = pair.T @ pair - crossed.swapaxes(1, 2) @ np.linalg.pinv(own, hermitian=True) @ crossed
    xx, xy, yy = moments[:, 0, 0], moments[:, 0, 1], moments[:, 1, 1]
    freedom = n - 1 - x.shape[1] - own.shape[1]
    return np.asarray(xy * np.sqrt(freedom) / np.sqrt(np.maximum(xx * yy - xy**2, _TINY)))


def lags_by_sic(y: Array) -> int:
    """Chosen once, in the ADF regression with a trend: quicker than the paper's rule, and more sparing."""
    require_length(y, SHORTEST)
    max_lags = min(default_max_lags(len(y)), (len(y) - _SPARE_VALUES) // _VALUES_FOR_A_LAG)
    return adf(y, "trend", max_lags=max_lags).lags


def _dates(n: int, lags: int) -> NDArray[np.int64]:
    """The lengths that the first regime may have."""
    return np.arange(max(int(_TRIMMED * n) + 1, lags + 3), n - int(_TRIMMED * n))


def _best_date(z: Array, change: Change, lags: int) -> int:
    befores = _dates(len(z), lags)
    changes, x, _names = dickey_fuller_design(z, "trend", lags)
    return int(befores[_statistics(changes, x, change, befores - lags - 1, _LEVEL_COLUMN).argmin()])


def _most_lags(y: Array) -> int:
    """Fewer in a short sample, and none that make the regression collinear or exact."""
    for lags in range(min(_MOST_LAGS, (len(y) - _SPARE_VALUES) // _VALUES_FOR_A_TESTED_LAG), 0, -1):
        with contextlib.suppress(NoAnswer):
            return adf(y, "trend", lags).lags
    return adf(y, "trend", 0).lags


def _best_date_and_lags(z: Array, change: Change, most: int) -> tuple[int, int]:
    """Each date keeps the most lags of which the last is significant, with the break in the regression."""
    undecided, candidates = _dates(len(z), 0), []
    for lags in range(most, -1, -1):
        changes, x, _names = dickey_fuller_design(z, "trend", lags)
        befores = np.intersect1d(undecided, _dates(len(z), lags), assume_unique=True)
        if lags and len(befores):
            last_t = _statistics(changes, x, change, befores - lags - 1, _LAST_LAG_COLUMN)
            befores = befores[np.abs(last_t) >= _KEPT_T]
        if len(befores):
            t = _statistics(changes, x, change, befores - lags - 1, _LEVEL_COLUMN)
            candidates.append((float(t.min()), int(befores[t.argmin()]), lags))
            undecided = np.setdiff1d(undecided, befores, assume_unique=True)
    _t, before, lags = min(candidates)
    return before, lags


def zivot_andrews(y: Array, change: Change, lags: int | None = None) -> BreakTest:
    """Zivot and Andrews's (1992) test.

    Without `lags`, they are chosen for each date as in the paper.
    """
    require_length(y, max(SHORTEST, 2 * (lags or 0) + _SPARE_VALUES))
    lags_searched = lags is None
    if lags is None:
        most = _most_lags(y)
        before, lags = _best_date_and_lags(standardise(y).z, change, most)
    else:
        adf(y, "trend", lags)  # refuses a series that is deterministic without a break
        before = _best_date(standardise(y).z, change, lags)
    return _test_at(y, change, before, lags, lags_searched)


def zivot_andrews_by_sic(y: Array, change: Change) -> BreakTest:
    """With the lags of `lags_by_sic`."""
    lags = lags_by_sic(y)
    return _test_at(y, change, _best_date(standardise(y).z, change, lags), lags, lags_searched=False)


def _test_at(y: Array, change: Change, before: int, lags: int, lags_searched: bool) -> BreakTest:
    changes, x, names = dickey_fuller_design(y, "trend", lags)
    time = x[:, 0]
    ramp = np.maximum(time - before, 0)
    terms = {}
    if change in ("level", "both"):
        terms["DU"] = ramp > 0
    if change in ("trend", "both"):
        terms["DT"] = ramp
    try:
        fit = ols(changes, np.column_stack([x, *terms.values()]), [*names, *terms]).require_errors()
    except NoAnswer:
        raise NoAnswer("problem.exact_fit") from None
    return BreakTest(change, len(y), before, lags, fit, [*names, *terms], lags_searched)
