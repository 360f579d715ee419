"""The long-run relation of cointegrated series, and the model to use next."""

import numpy as np

from xl_tsa.explain.conclusions import ardl
from xl_tsa.explain.conclusions.long_run import LongRun, Ranks
from xl_tsa.explain.lists import listed
from xl_tsa.explain.regression_tables import fitted_equation
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.ardl.verdict import Verdict
from xl_tsa.stats.cointegration.efficient_estimates import LongRunFit
from xl_tsa.stats.cointegration.engle_granger import engle_granger, error_correction
from xl_tsa.stats.regression import Regression

_LONG_ENOUGH = 100  # observations; a rule of thumb for asymptotic t tests
_SPEED = 1  # its place in the error-correction equation, after the constant


def correction_in_words(fit: Regression) -> Text:
    speed = float(fit.coefficients[_SPEED])
    if not fit.exact and speed < 0 and fit.p_values(fit.t)[_SPEED] >= SIGNIFICANCE:
        return Text("verdict.weak_correction", speed=speed)
    return ardl.adjustment_in_words(speed)


def relation_in_words(found: LongRun) -> list[Text | None]:
    """The equation and the speed of adjustment, from a method that found the relation."""
    data, names = found.frame.values, found.frame.names
    if found.answer != "cointegrated":
        return [None, None]
    if found.votes.get("engle_granger"):
        equation, _test = engle_granger(data, names, "constant", None)
        relation = fitted_equation(names[0], equation.fit, equation.names)
        correction = correction_in_words(error_correction(data, names, 0).fit)
        return [Text("long_run.by_least_squares", equation=relation), correction]
    assert isinstance(found.bounds, Verdict)  # which alone can claim a relation without Engle and Granger
    relation = verbatim(ardl.long_run_equation(found.bounds.levels))
    return [Text("long_run.by_ardl", equation=relation), ardl.adjustment_in_words(found.bounds.levels.speed)]


def advice_in_words(found: LongRun) -> Text:
    key: str = found.answer
    is_full = isinstance(found.johansen, Ranks) and found.johansen.rank == len(found.orders)
    if key == "cointegrated" and is_full:
        key = "full_rank"
    elif key == "cointegrated" and not found.votes.get("johansen"):
        key = "single_equation"
    return Text(f"long_run.advice_{key}", rank=found.rank)


def doubt_about_rank(rank: int, series: int) -> Text | None:
    """`rank` is that of the findings, which is 0 or full where they establish no relation."""
    return None if 0 < rank < series else Text("verdict.no_relation_to_estimate")


def slopes_in_words(fits: list[LongRunFit], names: list[str]) -> list[Text | None]:
    """Of FMOLS and, where it could be fitted, DOLS: the slopes that are significant, and any doubt."""
    found = np.array([fit.p_values[1:] < SIGNIFICANCE for fit in fits])
    by_all = [name for name, each in zip(names, found.T, strict=True) if each.all()]
    by_one = [name for name, each in zip(names, found.T, strict=True) if each.any() and not each.all()]
    key = "verdict.efficient_slopes" if by_all else "verdict.no_efficient_slope"
    methods = Text("verdict.by_fmols_and_dols" if len(fits) > 1 else "verdict.by_fmols")
    doubt = Text("verdict.efficient_but_short") if fits[0].regression.n < _LONG_ENOUGH else None
    return [
        Text(key, names=listed(by_all), count=len(by_all), methods=methods),
        Text("verdict.efficient_disagree", names=listed(by_one)) if by_one else doubt,
    ]
