"""A fitted ARIMA: whether it is adequate, and what it forecasts."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from xl_tsa.errors import Problem
from xl_tsa.explain.conclusions import forecast
from xl_tsa.explain.conclusions.outcomes import attempted, in_words
from xl_tsa.explain.conclusions.series import Said
from xl_tsa.explain.equations import p_is
from xl_tsa.explain.model_names import model_in_words
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats import residual_tests
from xl_tsa.stats.arima import prediction
from xl_tsa.stats.arima.fit import BOUNDARY, Fit
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.series import require_length
from xl_tsa.time.timeline import Timeline

Trouble = Literal["ar_root", "ma_root", "not_converged"]


@dataclass(frozen=True)
class Conclusion:
    model: Model
    in_logs: bool
    white_p_value: float | Problem  # Ljung and Box's, of the residuals
    trouble: Trouble | None
    ahead: forecast.Conclusion | Problem


def _white_p_value(fit: Fit) -> float:
    require_length(fit.y, fit.model.lost + residual_tests.SHORTEST)
    return fit.white_p_value


def _trouble(fit: Fit) -> Trouble | None:
    ar, ma = fit.largest_roots
    if ar > BOUNDARY:
        return "ar_root"
    if ma > BOUNDARY:
        return "ma_root"
    return None if fit.converged else "not_converged"


def conclude(fit: Fit, in_logs: bool, horizon: int, alpha: float, timeline: Timeline) -> Conclusion:
    def in_own_units() -> forecast.Conclusion:
        ahead = prediction.forecast(fit, horizon)
        paths = [ahead.values, *ahead.interval(alpha)]
        return forecast.conclude([np.exp(path) for path in paths] if in_logs else paths, timeline, alpha)

    p_value = attempted(lambda: _white_p_value(fit))
    return Conclusion(fit.model, in_logs, p_value, _trouble(fit), attempted(in_own_units))


def _residuals(p_value: float) -> Text:
    key = "finding.arima_not_white" if p_value < SIGNIFICANCE else "finding.arima_white"
    return Text(key, p=p_is(p_value))


def _adequacy(white_p_value: float | Problem, trouble: Trouble | None) -> dict[str, Text | None]:
    return {
        "residuals": in_words(white_p_value, _residuals, Text("finding.the_ljung_box_test")),
        "trouble": Text(f"finding.arima_{trouble}") if trouble else None,
    }


def adequacy_in_words(fit: Fit) -> dict[str, Text | None]:
    return _adequacy(attempted(lambda: _white_p_value(fit)), _trouble(fit))


def words(found: Conclusion) -> Said:
    model = model_in_words(f"ARIMA{found.model}")
    return {
        "answer": Text("finding.arima_of_logs" if found.in_logs else "finding.arima_of_series", model=model),
        **_adequacy(found.white_p_value, found.trouble),
        "forecast": in_words(found.ahead, forecast.words, Text("finding.the_forecast")),
    }
