"""Whether a regression between time series can be believed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from xl_tsa.explain.conclusions.long_run import LongRun
from xl_tsa.explain.lists import listed
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.single_equations.equation import Equation

Reading = Literal["as_it_stands", "common_trend", "long_run", "doubtful", "spurious"]


def reading_of(found: LongRun) -> Reading:
    if found.answer == "stationary":
        y_trends, *xs_trend = (order.label == "trend_stationary" for order in found.orders)
        return "common_trend" if y_trends and any(xs_trend) else "as_it_stands"
    if found.answer == "cointegrated":
        return "long_run"
    return "spurious" if found.answer == "not_cointegrated" else "doubtful"


def reading_in_words(found: LongRun) -> Text:
    return Text(f"long_run.regression_{reading_of(found)}")


def fit_in_words(equation: Equation, tests_hold: bool, pulses: Sequence[int] = ()) -> Text:
    """No slope is called significant where its t does not have Student's distribution."""
    fit = equation.fit
    if not tests_hold:
        return Text("long_run.fit_only", percent=100 * fit.r_squared)
    t, classical = fit.t[fit.first_slope :], replace(fit, robust_covariance=None).t[fit.first_slope :]
    # Robust errors make nearly any pulse significant.
    t = np.where(np.isin(np.arange(len(t)), pulses), classical, t)
    slopes = zip(equation.names, fit.p_values(t), strict=True)
    significant = [name for name, p_value in slopes if p_value < SIGNIFICANCE]
    key = "finding.fit" if significant else "finding.fit_none"
    return Text(key, percent=100 * fit.r_squared, terms=listed(significant), count=len(significant))
