"""The rows that every fitted model shares."""

import math
from collections.abc import Sequence
from typing import get_args

from xl_tsa.explain.equations import equation
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.criteria import Criteria, Criterion
from xl_tsa.stats.regression import Regression
from xl_tsa.stats.series import Array
from xl_tsa.stats.single_equations.robust_errors import Errors, hac_lags, pulses_in
from xl_tsa.udf_base.shape import (
    COUNT,
    LABEL,
    RATIO,
    VALUE,
    columns,
)
from xl_tsa.udf_base.tables import Entry

Row = Sequence[Entry]

COEFFICIENTS = columns(term=LABEL, estimate=VALUE, standard_error=VALUE, t=RATIO, p_value=RATIO)
ASYMPTOTIC_COEFFICIENTS = columns(term=LABEL, estimate=VALUE, standard_error=VALUE, z=RATIO, p_value=RATIO)
SYSTEM_COEFFICIENTS = columns(equation=LABEL, **COEFFICIENTS.columns)
INVERSE_ROOTS = columns(root=COUNT, g_real=RATIO, g_imaginary=RATIO, g_modulus=RATIO)


def estimate_row(label: Entry, value: float, error: float | None) -> Row:
    if not error:
        return label, value
    return label, value, error, value / error, math.erfc(abs(value / error) / math.sqrt(2))


def coefficient_rows(fit: Regression, labels: Sequence[Entry]) -> list[Row]:
    """`labels` leaves out the constant. An exact fit has estimates and nothing to test."""
    if fit.constant:
        labels = [Text("term.constant"), *labels]
    if fit.exact:
        return list(zip(labels, fit.coefficients.tolist(), strict=True))
    return list(zip(labels, fit.coefficients, fit.standard_errors, fit.t, fit.p_values(fit.t), strict=True))


def criteria_rows(criteria: Criteria | None) -> list[Row]:
    names = get_args(Criterion)
    return [
        (Text("term.log_likelihood"), criteria.log_likelihood if criteria else None),
        *((Text(f"term.{name}"), criteria.total(name) if criteria else None) for name in names),
        *(
            (Text(f"term.{name}_each"), criteria.per_observation(name) if criteria else None)
            for name in names
        ),
    ]


def system_rows(criteria: Criteria) -> list[Row]:
    """For a table whose first column names the equation."""
    rows = [*criteria_rows(criteria), (Text("term.observations"), criteria.n)]
    return [(Text("term.system"), *row) for row in rows]


def fit_rows(fit: Regression) -> list[Row]:
    f, p = (None, None) if fit.exact else fit.slopes_test()
    return [
        (Text("term.error_variance"), 0.0 if fit.exact else fit.variance),
        (Text("term.r_squared"), 1.0 if fit.exact else fit.r_squared),
        (Text("term.adjusted_r_squared"), 1.0 if fit.exact else fit.adjusted_r_squared),
        (Text("term.f"), f, None, None, p),
        (Text("term.durbin_watson"), None if fit.exact else fit.durbin_watson),
        *criteria_rows(None if fit.exact else fit.criteria),
        (Text("term.observations"), fit.n),
    ]


def exact_fit_note(fit: Regression) -> Text | None:
    return Text("verdict.exact_fit") if fit.exact else None


def fitted_equation(left: str, fit: Regression, names: Sequence[str]) -> Text:
    parts = zip(fit.coefficients.tolist(), ["", *names] if fit.constant else names, strict=True)
    return verbatim(equation(left, [*parts, (1.0, "e(t)")]))


def errors_in_words(x: Array, names: Sequence[str], errors: Errors) -> Text | None:
    """Nothing about classical ones."""
    if errors == "classical":
        return None
    kind, pulses = Text(f"verdict.errors_{errors}", lags=hac_lags(len(x))), pulses_in(x)
    return Text("verdict.robust_errors_of_a_pulse", errors=kind, name=names[pulses[0]]) if pulses else kind
