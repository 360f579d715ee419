"""Testing restrictions on coefficients."""

from dataclasses import replace
from typing import Annotated, get_args

import numpy as np

from xl_tsa.explain.conclusions import restrictions as wald
from xl_tsa.explain.long_run import caution_about_levels
from xl_tsa.explain.regression_tables import errors_in_words
from xl_tsa.locales import Text
from xl_tsa.stats.ardl.model import Levels, fit_levels
from xl_tsa.stats.ardl.verdict import verdict_of
from xl_tsa.stats.single_equations.robust_errors import Errors, pulses_in, with_errors
from xl_tsa.udf_base.arguments import Alpha, Choice
from xl_tsa.udf_base.declare import worksheet_function
from xl_tsa.udf_base.equation_arguments import Case, Fixed, OptionalOrders, orders_for, variables_of
from xl_tsa.udf_base.frames import Frame, One, Several
from xl_tsa.udf_base.restriction_text import Restrictions
from xl_tsa.udf_base.shape import COUNT, LABEL, RATIO, columns
from xl_tsa.udf_base.tables import Table
from xl_tsa.udfs.bounds_test import GDP, INVESTMENT, fitted_levels


def _caution(levels: Levels, found: wald.Conclusion, alpha: float) -> Text | None:
    variables = levels.variables
    if not levels.orders[0]:
        return caution_about_levels(Frame(variables.data, variables.names, 0), "verdict.wald_in_levels")
    if not found.is_on_the_long_run:
        return None
    verdict = verdict_of(fitted_levels(variables, levels.orders), alpha)
    return None if verdict.answer == "relation" else Text("verdict.wald_without_relation", level=100 * alpha)


@worksheet_function(
    INVESTMENT,
    GDP,
    "log gdp = 1",
    "1,1",
    table=columns(test=LABEL, statistic=RATIO, freedom=COUNT, residual_freedom=COUNT, p_value=RATIO).noting(
        "hypothesis", "verdict", "caution", "numbering"
    ),
)
def WaldTest(
    y: One,
    x: Several,
    restrictions: Restrictions = "",
    orders: OptionalOrders = None,
    deterministic: Case = 3,
    fixed: Fixed = None,
    errors: Annotated[Errors, Choice(*get_args(Errors))] = "classical",
    alpha: Alpha = 0.05,
) -> Table:
    variables = variables_of(y, x, fixed, deterministic).variables
    levels = fit_levels(variables, orders_for(variables, orders))
    if not restrictions:
        return Table([], [None, None, None, wald.numbering_in_words(levels)])
    found = wald.conclude(replace(levels, fit=with_errors(levels.fit, levels.x, errors)), restrictions)
    test = found.test
    rows = [
        ("F", test.f, test.restrictions, test.freedom, test.p_value),
        ("χ²", test.chi_square, test.restrictions, None, test.chi_square_p_value),
    ]
    tested = np.where(found.involved[levels.fit.first_slope :], levels.x, 0)
    about_a_pulse = errors_in_words(tested, levels.names, errors) if pulses_in(tested) else None
    caution = about_a_pulse or _caution(levels, found, alpha)
    notes = [wald.hypothesis_in_words(found), wald.verdict_in_words(test, alpha), caution]
    return Table(rows, [*notes, wald.numbering_in_words(levels)])
