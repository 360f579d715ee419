"""Whether rises and falls of a regressor have different effects, in the long run and in the short."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from xl_tsa.errors import Problem
from xl_tsa.explain.equations import figure, p_is
from xl_tsa.explain.lists import listed
from xl_tsa.explain.significance import is_marginal
from xl_tsa.locales import Text
from xl_tsa.stats.ardl.asymmetry import Effects, long_run_effects, short_run_effects, with_trend
from xl_tsa.stats.ardl.model import Levels
from xl_tsa.stats.ardl.partial_sums import Pair, pairs_in
from xl_tsa.stats.ardl.verdict import verdict_of
from xl_tsa.udf_base.asymmetric import name_of

LongRunAnswer = Literal["never_settles", "no_relation", "symmetric", "asymmetric", "or_trend"]

_FEW_MOVES = 8  # a rule of thumb: fewer rises, or falls, give their effect little to rest on


@dataclass(frozen=True)
class Symmetry:
    name: str
    long_run: Effects
    short_run: Effects
    answer: LongRunAnswer
    short_run_is_marginal: bool
    has_lags: bool
    rises: int  # how many the sample has
    falls: int


def _holds_with_a_trend(levels: Levels, pair: Pair, alpha: float) -> bool:
    try:
        return long_run_effects(with_trend(levels), pair).test.p_value < alpha
    except Problem:
        return False


def conclude(levels: Levels, alpha: float) -> list[Symmetry]:
    has_relation, found = verdict_of(levels, alpha).answer == "relation", []
    for pair in pairs_in(levels.variables.data):
        long_run = long_run_effects(levels, pair)
        answer: LongRunAnswer = "symmetric" if has_relation else "no_relation"
        if not levels.settles:
            answer = "never_settles"
        elif has_relation and long_run.test.p_value < alpha:
            answer = "asymmetric" if _holds_with_a_trend(levels, pair, alpha) else "or_trend"
        rises, falls = (int(np.count_nonzero(np.diff(levels.variables.data[:, at]))) for at in pair)
        name = name_of(pair, levels.variables.names)
        short_run = short_run_effects(levels, pair)
        has_lags = any(levels.orders[column] for column in pair)
        marginal = is_marginal(short_run.test.p_value, alpha, levels.fit.n)
        found.append(Symmetry(name, long_run, short_run, answer, marginal, has_lags, rises, falls))
    return found


def _sentence(key: str, name: str, effects: Effects, alpha: float) -> Text:
    figures = {"rises": figure(effects.rises, 3), "falls": figure(effects.falls, 3)}
    return Text(f"finding.{key}", name=name, level=100 * alpha, p=p_is(effects.test.p_value), **figures)


def _of_several(run: str, found: list[Symmetry], rejected: list[str], alpha: float) -> Text:
    kept = [each.name for each in found if each.name not in rejected]
    if rejected and kept:
        return Text(f"finding.{run}_mixed", names=listed(rejected), others=listed(kept), level=100 * alpha)
    key = f"finding.{run}_asymmetric_for" if rejected else f"finding.{run}_symmetric_for"
    return Text(key, names=listed(rejected or kept), level=100 * alpha)


def long_run_in_words(found: list[Symmetry], alpha: float) -> list[Text | None]:
    """Of one regressor, with its figures. Of several, who is asymmetric, then who only seems so."""
    first, *others = found
    if first.answer == "never_settles":
        return [Text("finding.multipliers_never_settle"), None]
    if first.answer == "no_relation":
        return [Text("finding.long_run_symmetry_untested"), None]
    if not others:
        doubt = Text("finding.asymmetry_or_trend", names=listed([first.name]))
        key = "long_run_symmetric" if first.answer == "symmetric" else "long_run_asymmetric"
        return [
            _sentence(key, first.name, first.long_run, alpha),
            doubt if first.answer == "or_trend" else None,
        ]
    rejected = [each.name for each in found if each.answer != "symmetric"]
    doubtful = [each.name for each in found if each.answer == "or_trend"]
    return [
        _of_several("long_run", found, rejected, alpha),
        Text("finding.asymmetry_or_trend", names=listed(doubtful)) if doubtful else None,
    ]


def short_run_in_words(found: list[Symmetry], alpha: float) -> Text:
    (first, *others), rejected = found, [each.name for each in found if each.short_run.test.p_value < alpha]
    key = "short_run_asymmetric" if rejected else "short_run_symmetric"
    if not others:
        return _sentence(key, first.name, first.short_run, alpha)
    return _of_several("short_run", found, rejected, alpha)


def short_run_doubt(found: list[Symmetry]) -> Text | None:
    names = [each.name for each in found if each.short_run_is_marginal]
    return Text("finding.marginal_asymmetry", names=listed(names)) if names else None


def caution_in_words(found: list[Symmetry]) -> Text | None:
    if unlagged := [each.name for each in found if not each.has_lags]:
        return Text("finding.one_test_of_symmetry", names=listed(unlagged))
    thinnest = min(found, key=lambda each: min(each.rises, each.falls))
    if min(thinnest.rises, thinnest.falls) >= _FEW_MOVES:
        return None
    key = "finding.few_falls" if thinnest.falls < thinnest.rises else "finding.few_rises"
    return Text(key, name=thinnest.name, count=min(thinnest.rises, thinnest.falls))
