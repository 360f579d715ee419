"""What each event, Ramadan and each regressor did to a series."""

import math
from typing import Literal, NamedTuple

import scipy

from xl_tsa.explain.equations import figure, p_is
from xl_tsa.explain.lists import enumerated, listed
from xl_tsa.explain.model_names import model_in_words
from xl_tsa.explain.significance import is_marginal
from xl_tsa.locales import Text
from xl_tsa.stats.arima.with_regressors import RegressionFit
from xl_tsa.udf_base.study import Study

Kind = Literal["step", "pulse", "ramp", "ramadan", "series"]

EVENTS_IN_WORDS = 3  # a finding has room for no more


class Effect(NamedTuple):
    """In the units of the model, which may be logarithms."""

    kind: Kind
    name: str  # an event's date, or a series' name
    estimate: float
    error: float
    lower: float
    upper: float
    p_value: float


def effects_of(study: Study, fit: RegressionFit, alpha: float) -> list[Effect]:
    """The likelihood's errors are too small in a short series, so these allow for the degrees of freedom."""
    kinds: list[tuple[Kind, str]] = [(event.kind, event.time) for event in study.events]
    kinds += [("ramadan", "")] if study.has_ramadan else []
    kinds += [("series", name) for name in study.series.names]
    freedom = fit.errors.n - fit.model.terms - len(fit.effects)
    errors = fit.effect_errors[fit.of_x] * math.sqrt(fit.errors.n / freedom)
    critical, effects = -float(scipy.special.stdtrit(freedom, alpha / 2)), []
    for (kind, name), value, error in zip(
        kinds, fit.effects[fit.of_x].tolist(), errors.tolist(), strict=True
    ):
        p_value = 2 * float(scipy.special.stdtr(freedom, -abs(value / error)))
        effects.append(
            Effect(kind, name, value, error, value - critical * error, value + critical * error, p_value)
        )
    return effects


def in_per_cent(change_in_logs: float) -> float:
    return 100 * math.expm1(change_in_logs)


def _size(value: float, in_logs: bool) -> Text:
    if in_logs:
        return Text("finding.in_per_cent", size=figure(in_per_cent(value), 3))
    return Text("term.verbatim", text=figure(value))


def _effect_in_words(effect: Effect, study: Study, alpha: float) -> Text:
    size, lower, upper = (
        _size(value, study.in_logs) for value in (effect.estimate, effect.lower, effect.upper)
    )
    key = "finding.effect_significant" if effect.p_value < alpha else "finding.effect_not_significant"
    if is_marginal(effect.p_value, alpha, len(study.series.y)):
        key = "finding.effect_marginal"
    what = Text(f"finding.effect_of_{effect.kind}", time=effect.name)
    return Text(
        key, what=what, size=size, lower=lower, upper=upper, level=100 - 100 * alpha, p=p_is(effect.p_value)
    )


def _regressors_in_words(effects: list[Effect], alpha: float) -> Text:
    first, *others = effects
    if not others:
        key = (
            "finding.regressor_significant" if first.p_value < alpha else "finding.regressor_not_significant"
        )
        return Text(key, name=first.name, size=figure(first.estimate), p=p_is(first.p_value))
    significant = [effect.name for effect in effects if effect.p_value < alpha]
    key = "finding.regressors_significant" if significant else "finding.regressors_not_significant"
    return Text(key, names=listed(significant or [effect.name for effect in effects]), level=100 * alpha)


def words(study: Study, fit: RegressionFit, alpha: float) -> dict[str, Text | None]:
    effects = effects_of(study, fit, alpha)
    own, series = effects[: study.own_terms], effects[study.own_terms :]
    sentences = [_effect_in_words(effect, study, alpha) for effect in own]
    events = sentences[: len(study.events)] if own else [Text("finding.no_event")]
    said: dict[str, Text | None] = {
        f"event_{at}": each for at, each in enumerate(events[:EVENTS_IN_WORDS], 1)
    }
    if later := effects[EVENTS_IN_WORDS : len(study.events)]:
        significant = [effect.name for effect in later if effect.p_value < alpha]
        key = "finding.later_events" if significant else "finding.later_events_not_significant"
        said["later_events"] = Text(key, dates=enumerated(significant), level=100 * alpha)
    key = "finding.errors_of_logs" if study.in_logs else "finding.errors_of_series"
    return said | {
        "ramadan": sentences[-1] if study.has_ramadan else None,
        "regressors": _regressors_in_words(series, alpha) if series else None,
        "model": Text(key, name=study.series.name, model=model_in_words(f"ARIMA{fit.model}")),
        "assumption": Text("finding.event_assumption") if study.events else None,
    }
