"""A GARCH model's mean: its equation, its risk premium, and whether its ARMA terms are sound and enough."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from xl_tsa.explain.equations import equation, figure, p_is
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.locales.notation import Notation
from xl_tsa.stats.arima.factors import inverse_roots, largest_inverse_root
from xl_tsa.stats.residual_tests import chi_square_test
from xl_tsa.stats.volatility.fit import Fit
from xl_tsa.stats.volatility.mean import CONSTANT, Mean

Trouble = Literal["ar_root", "common_factor", "ma_root"]

# Rules of thumb, for inverse roots.
_ON_THE_CIRCLE = 0.99
_SAME_ROOT = 0.1  # the distance between one of the AR part and one of the MA part


class Premium(NamedTuple):
    coefficient: float
    p_value: float | None  # None where the fit allows no test


@dataclass(frozen=True)
class Conclusion:
    mean: Mean
    equation: Notation
    premium: Premium | None
    trouble: Trouble | None


def _equation(fit: Fit) -> Notation:
    values, _errors = fit.estimates()
    named, arma = dict(zip(fit.names, values.tolist(), strict=True)), fit.mean.arma
    terms = [
        (named[fit.names[0]], ""),
        *((named[f"φ{lag}"], f"y(t−{lag})") for lag in arma.ar_lags),
        (named.get("λ", 0), "√h(t)"),
        (1.0, "e(t)"),
        *((named[f"θ{lag}"], f"e(t−{lag})") for lag in arma.ma_lags),
    ]
    return equation("y(t)", terms)


def _premium(fit: Fit) -> Premium:
    """A variance that does not answer to shocks cannot tell λ from the constant."""
    _values, errors = fit.estimates()
    value, error = fit.mean.premium(fit.terms), errors[fit.names.index("λ")]
    if not error or not fit.converged or fit.ignores_shocks or fit.is_misled_by_ties:
        return Premium(value, None)
    return Premium(value, chi_square_test((value / error) ** 2, 1).p_value)


def _trouble(fit: Fit) -> Trouble | None:
    """A root that the other part cancels says nothing of the series, wherever it lies."""
    ar, ma = (polynomial[1:] for polynomial in fit.mean.polynomials(fit.terms))
    if any(abs(one - other) < _SAME_ROOT for one in inverse_roots(ar) for other in inverse_roots(ma)):
        return "common_factor"
    if largest_inverse_root(ar) > _ON_THE_CIRCLE:
        return "ar_root"
    return "ma_root" if largest_inverse_root(ma) > _ON_THE_CIRCLE else None


def conclude(fit: Fit) -> Conclusion:
    premium = _premium(fit) if fit.mean.has_premium else None
    return Conclusion(fit.mean, _equation(fit), premium, _trouble(fit))


def _premium_in_words(premium: Premium) -> Text:
    if premium.p_value is None:
        return Text("verdict.premium_untested")
    sign = "positive" if premium.coefficient > 0 else "negative"
    key = f"verdict.premium_{sign}" if premium.p_value < SIGNIFICANCE else "verdict.premium_not_found"
    return Text(key, value=figure(premium.coefficient, 3), p=p_is(premium.p_value))


def words(found: Conclusion) -> list[Text | None]:
    """The equation, the premium and the warning."""
    arma = found.mean.arma
    kind = "premium" if not arma.terms else "arma_and_premium" if found.premium else "arma"
    name = "ARMA" + str(arma).replace(",0,", ",")
    return [
        Text(f"verdict.mean_{kind}", model=name, equation=found.equation),
        _premium_in_words(found.premium) if found.premium else None,
        Text(f"verdict.mean_{found.trouble}") if found.trouble else None,
    ]


def autocorrelation_left(mean: Mean, p_value: float) -> Text | None:
    """From the Ljung-Box test of the standardised residuals. A constant mean that passes needs no word."""
    if p_value >= SIGNIFICANCE:
        return None if mean == CONSTANT else Text("verdict.mean_suffices", p=p_is(p_value))
    if mean == CONSTANT:
        return Text("verdict.returns_autocorrelated")
    return Text(
        "verdict.arma_too_simple" if mean.arma.terms else "verdict.premium_too_simple", p=p_is(p_value)
    )
