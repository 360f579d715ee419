"""The conditional variances, and how a likelihood that depends on them depends on the coefficients.

Each recursion starts from the residuals' mean square, as in Fiorentini, Calzolari and Panattoni (1996). The
gradient comes from running the recursion backwards once, whatever the number of coefficients.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
import scipy

from xl_tsa.stats.series import Array

# From the likelihood's slope along each variance, to its slopes along the mean and the coefficients.
Backward = Callable[[Array], Array]

MEAN_SIZE = math.sqrt(2 / math.pi)  # of a standard normal value
LARGEST_LOG = 40.0  # keeps EGARCH's variance from overflowing at a wild trial point


class Model(NamedTuple):
    """The variance equation: ARCH(q) (Engle, 1982), or one of three of order (1,1).

    GARCH (Bollerslev, 1986), GJR (Glosten, Jagannathan and Runkle, 1993) and EGARCH (Nelson, 1991).
    """

    family: Literal["garch", "arch", "gjr", "egarch"] = "garch"
    q: int = 1

    def __str__(self) -> str:
        return f"{self.family}({self.q if self.family == 'arch' else '1,1'})"

    @property
    def names(self) -> list[str]:
        """Of the variance equation's coefficients, in the order in which they are kept."""
        if self.family == "arch":
            return ["ω", *(f"α{lag}" for lag in range(1, self.q + 1))]
        return ["ω", "α", "β"] if self.family == "garch" else ["ω", "α", "γ", "β"]

    @property
    def persistence_weights(self) -> Array:
        """Half of the shocks are negative, and only they carry GJR's γ."""
        weights = {"ω": 0, "γ": 0.5} if self.family != "egarch" else {"ω": 0, "α": 0, "γ": 0}
        return np.array([weights.get(name, 1) for name in self.names], float)

    def variances(self, e: Array, coefficients: Array) -> tuple[Array, Backward]:
        """One for each residual, and one for the next date."""
        return _exponential(e, coefficients) if self.family == "egarch" else _linear(self, e, coefficients)


def _linear(model: Model, e: Array, coefficients: Array) -> tuple[Array, Backward]:
    """h(t) = ω + Σ α(j)·e(t−j)² + β·h(t−1), where GJR adds γ to α after a negative shock."""
    n, start, has_memory = len(e), float(e @ e) / len(e), model.family != "arch"
    beta = float(coefficients[-1]) if has_memory else 0.0
    shock_terms = len(coefficients) - (2 if has_memory else 1)  # all but ω and β
    # What each coefficient multiplies, and its slope along the mean.
    news = np.empty((2, shock_terms, n + 1))
    recent, early = np.array([e * e, -2 * e]), np.array([[start], [-2 * e.sum() / n]])
    for lag in range(1, model.q + 1):
        news[:, lag - 1, :lag], news[:, lag - 1, lag:] = early, recent[:, : n + 1 - lag]
    if model.family == "gjr":
        news[:, 1, :1], news[:, 1, 1:] = early / 2, recent * (e < 0)
    omega, weights = coefficients[0], coefficients[1 : 1 + shock_terms]
    h, _final_state = scipy.signal.lfilter([1.0], [1.0, -beta], omega + weights @ news[0], zi=[beta * start])

    def backward(slopes: Array) -> Array:
        total = scipy.signal.lfilter([1.0], [1.0, -beta], slopes[::-1])[::-1].copy()
        along_weights, along_mean = news[:, :, :n] @ total
        memory = [total[0] * start + total[1:] @ h[: n - 1]] if has_memory else []
        return np.array(
            [weights @ along_mean + beta * total[0] * early[1, 0], total.sum(), *along_weights, *memory]
        )

    return h, backward


def _exponential(e: Array, coefficients: Array) -> tuple[Array, Backward]:
    """ln h(t) = ω + α·(|z(t−1)| − E|z|) + γ·z(t−1) + β·ln h(t−1), for z = e/√h."""
    omega, alpha, gamma, beta = coefficients.tolist()
    n, start = len(e), float(e @ e) / len(e)
    intercept, logs, exp = omega - alpha * MEAN_SIZE, [omega + beta * math.log(start)], math.exp
    last = logs[0]
    for news in (alpha * np.abs(e) + gamma * e).tolist():
        last = intercept + news * exp(-0.5 * last) + beta * last
        if not -LARGEST_LOG < last < LARGEST_LOG:
            last = math.copysign(LARGEST_LOG, last)
        logs.append(last)
    g = np.array(logs)
    h = np.exp(g)

    def backward(slopes: Array) -> Array:
        inverse = np.exp(-g[: n - 1] / 2)
        z = e[:-1] * inverse
        carried = np.append(0, (alpha * np.abs(z) + gamma * z) / 2 - beta)
        total = scipy.linalg.solve_banded((0, 1), [carried, np.ones(n)], slopes * h[:n], check_finite=False)
        first, later = total[0], total[1:]
        mean = -later @ ((alpha * np.sign(z) + gamma) * inverse) - first * beta * 2 * e.mean() / start
        memory = first * math.log(start) + later @ g[: n - 1]
        return np.array([mean, total.sum(), later @ (np.abs(z) - MEAN_SIZE), later @ z, memory])

    return h, backward
