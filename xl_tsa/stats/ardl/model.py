"""The regression in levels, and the long-run and error-correction forms that are rearrangements of it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xl_tsa.errors import BadInput
from xl_tsa.stats.deterministic_cases import CASES
from xl_tsa.stats.processes.roots import ar_roots
from xl_tsa.stats.regression import Regression, ols, require_size
from xl_tsa.stats.series import Array, lag_matrix, lag_names
from xl_tsa.stats.single_equations.equation import require_varying

Orders = tuple[int, ...]  # the lags of y, then of each x


@dataclass(frozen=True)
class Variables:
    """The series of an ARDL model, and its deterministic case (see `deterministic_cases`)."""

    data: Array  # y, then each x
    names: list[str]
    fixed: Array  # regressors that have no lags and no part in the long run
    fixed_names: list[str]
    case: int = 3

    @property
    def has_constant(self) -> bool:
        return CASES[self.case].has_constant

    def require_rows(self, orders: Orders) -> None:
        """Refuses a constant series, or a sample too short or too large for these lags."""
        require_varying(self.data, self.names)
        rows, columns = len(self.data) - max(orders), self.coefficients(orders)
        if rows <= columns + 1:
            raise BadInput("problem.too_few_rows", rows=max(0, rows), coefficients=columns)
        require_size(rows, columns)

    def coefficients(self, orders: Orders) -> int:
        """How many the regression in levels has."""
        current_values = len(orders) - 1  # each x(t)
        return sum(orders) + current_values + CASES[self.case].size + len(self.fixed_names)

    def unlagged(self, lost: int) -> tuple[Array, list[str]]:
        """Any trend, then the fixed regressors."""
        trend = [np.arange(1.0, len(self.data) + 1)] if CASES[self.case].has_trend else []
        return np.column_stack([*trend, self.fixed])[lost:], ["t"] * len(trend) + self.fixed_names


class Estimates(NamedTuple):
    """Named coefficients with their standard errors."""

    names: list[str]  # "" is the constant
    values: Array
    errors: Array


class _Rows(NamedTuple):
    own: Array  # for the lags of y
    others: list[Array]  # for each x
    unlagged: Array


class _Terms(NamedTuple):
    names: list[str]
    rows: Array


@dataclass(frozen=True)
class Levels:
    """An ARDL model fitted in levels.

    The regressors are any constant, the lags of y, each x with its lags, any trend, and the fixed ones.
    """

    variables: Variables
    orders: Orders
    y: Array
    x: Array  # without the constant
    names: list[str]
    fit: Regression

    def _rows(self) -> _Rows:
        """Rows of the identity that pick out each series' coefficients, and those with no lags."""
        identity, first = np.eye(len(self.fit.coefficients)), self.fit.first_slope
        p, *qs = self.orders
        ends = first + np.cumsum([p, *(q + 1 for q in qs)])
        constant, own, *others, rest = np.split(identity, [first, *ends])
        return _Rows(own, others, np.vstack([constant, rest]))

    def lags_of(self, column: int) -> Array:
        """Rows that pick out the coefficients of a column of the data: y's from lag 1, an x's from lag 0."""
        picked = self._rows()
        return picked.others[column - 1] if column else picked.own

    def changes_of(self, column: int) -> Array:
        """Rows that give the coefficients of Δx(t), Δx(t−1), … in the error-correction form."""
        lags = self.lags_of(column)
        return np.array([lags[0], *(-lags[lag:].sum(axis=0) for lag in range(2, len(lags)))])

    def delta_errors(self, gradients: Array) -> Array:
        """The standard errors of functions of the coefficients, from a row of derivatives for each."""
        return np.asarray(np.sqrt(((gradients @ self.fit.covariance) * gradients).sum(axis=1)))

    def _estimates(self, names: list[str], values: Array, gradients: Array) -> Estimates:
        return Estimates(names, values, self.delta_errors(gradients))

    def _unlagged(self, restricted: bool) -> _Terms:
        """Case 2 has its constant in the long run, and case 4 its trend."""
        _, names = self.variables.unlagged(0)
        if self.fit.constant:
            names = ["", *names]
        in_long_run = np.zeros(len(names), dtype=bool)
        in_long_run[CASES[self.variables.case].restricted(constant=0, trend=1)] = True
        kept = in_long_run if restricted else ~in_long_run
        kept_names = [name for name, keep in zip(names, kept, strict=True) if keep]
        return _Terms(kept_names, self._rows().unlagged[kept])

    @property
    def speed(self) -> float:
        """Σφ − 1: the coefficient of the error-correction term, negative when y adjusts."""
        return float((self._rows().own @ self.fit.coefficients).sum() - 1)

    @property
    def settles(self) -> bool:
        """Whether y comes to rest after a change, without which there is no long run."""
        return ar_roots(self._rows().own @ self.fit.coefficients).location == "outside"

    def long_run(self) -> Estimates:
        """Each sum of coefficients over 1 − Σφ, with the delta method's errors."""
        picked = self._rows()
        names, terms = self._unlagged(restricted=True)
        sums = np.vstack([*(rows.sum(axis=0) for rows in picked.others), terms])
        values = sums @ self.fit.coefficients / -self.speed
        gradients = (sums + np.outer(values, picked.own.sum(axis=0))) / -self.speed
        return self._estimates([*self.variables.names[1:], *names], values, gradients)

    def error_correction(self) -> Estimates:
        """The speed, the changes, then what is not in the long run."""
        picked = self._rows()
        y, *xs = self.variables.names
        rows = [picked.own.sum(axis=0), *(-picked.own[lag:].sum(axis=0) for lag in range(1, len(picked.own)))]
        names = ["EC(t−1)", *lag_names(f"Δ{y}", len(picked.own) - 1)]
        for column, name in enumerate(xs, 1):
            changes = self.changes_of(column)
            rows += list(changes)
            names += lag_names(f"Δ{name}", len(changes) - 1, first=0)
        rest, terms = self._unlagged(restricted=False)
        weights = np.vstack([*rows, terms])
        return self._estimates(
            names + rest, weights @ self.fit.coefficients - np.eye(len(weights))[0], weights
        )

    def level_restrictions(self) -> Array:
        """Those of the bounds test. The first, on y's lags, sums to 1 under the null, and the others to 0."""
        picked = self._rows()
        sums = [rows.sum(axis=0) for rows in (picked.own, *picked.others)]
        return np.vstack([*sums, self._unlagged(restricted=True).rows])


def fit_levels(variables: Variables, orders: Orders) -> Levels:
    """The ARDL model with these lags, by least squares (Pesaran and Shin, 1999)."""
    variables.require_rows(orders)
    lost, parts, names = max(orders), [], []
    for at, (series, name, order) in enumerate(zip(variables.data.T, variables.names, orders, strict=True)):
        is_y = at == 0
        first = 1 if is_y else 0
        parts.append(lag_matrix(series, lost)[:, first : order + 1])
        if lost:
            names += lag_names(name, order, first)
        elif not is_y:  # a model with no lags needs no dates in its labels
            names.append(name)
    rest, rest_names = variables.unlagged(lost)
    y, x = variables.data[lost:, 0], np.hstack([*parts, rest])
    names += rest_names
    return Levels(variables, orders, y, x, names, ols(y, x, names, constant=variables.has_constant))
