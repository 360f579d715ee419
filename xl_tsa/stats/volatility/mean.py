"""The mean equation: y(t) = c + Σ φ(j)·y(t−j) + λ·√h(t) + e(t) + Σ θ(j)·e(t−j).

λ is the risk premium of Engle, Lilien and Robins (1987). The first p values serve only as lags, and the
shocks before them are 0.
"""

from typing import NamedTuple

import numpy as np
import scipy

from xl_tsa.stats.arima.model import Model as Orders
from xl_tsa.stats.series import Array


class Autoregression(NamedTuple):
    """The AR terms by least squares, and their residuals' standard deviation."""

    phis: Array
    deviation: float


class Mean(NamedTuple):
    """The terms beside the constant. `arma` has no difference and no season."""

    arma: Orders = Orders()
    has_premium: bool = False

    @property
    def names(self) -> list[str]:
        """Of its coefficients, in the order in which they are kept."""
        names = [*(f"φ{lag}" for lag in self.arma.ar_lags), *(f"θ{lag}" for lag in self.arma.ma_lags)]
        return [*names, "λ"] if self.has_premium else names

    @property
    def is_its_constant(self) -> bool:
        """Whether the mean return μ is c itself."""
        return not (self.arma.p or self.has_premium)

    def polynomials(self, terms: Array) -> tuple[Array, Array]:
        """1 − φ1·B − … and 1 + θ1·B + …."""
        return self.arma.polynomials(terms[: self.arma.terms])

    def premium(self, terms: Array) -> float:
        """λ, which is 0 in a model without it."""
        return float(terms[-1]) if self.has_premium else 0.0

    def lagged(self, y: Array) -> Array:
        """A row for each AR term, and a column for each value after the first p."""
        rows = [y[self.arma.p - lag : -lag] for lag in self.arma.ar_lags]
        return np.reshape(rows, (len(rows), len(y) - self.arma.p))

    def autoregression(self, y: Array) -> Autoregression:
        """With a constant, and without the other terms."""
        explained = y[self.arma.p :]
        design = np.column_stack([np.ones(len(explained)), self.lagged(y).T])
        estimates = np.linalg.lstsq(design, explained, rcond=None)[0]
        return Autoregression(estimates[1:], float(np.std(explained - design @ estimates)))

    def forecast(self, constant: float, terms: Array, y: Array, e: Array, deviations: Array) -> Array:
        """The expected values at the coming dates, whose conditional standard deviations are given."""
        ar, ma = self.polynomials(terms)
        before = scipy.signal.lfiltic(ma, ar, y[::-1], e[::-1])
        from_the_past, _state = scipy.signal.lfilter(ma, ar, np.zeros(len(deviations)), zi=before)
        levels = constant + self.premium(terms) * deviations
        return np.asarray(from_the_past + scipy.signal.lfilter([1.0], ar, levels))

    def forecast_errors(self, terms: Array, deviations: Array) -> Array:
        """√Σ ψ(j)²·h(t−j) (Baillie and Bollerslev, 1992), which takes the coming premiums as known."""
        ar, ma = self.polynomials(terms)
        psi = scipy.signal.lfilter(ma, ar, scipy.signal.unit_impulse(len(deviations)))
        return np.asarray(np.sqrt(np.convolve(psi**2, deviations**2)[: len(deviations)]))


CONSTANT = Mean()
