"""The form and the lags of a VAR, and what it shows."""

from typing import Literal, NamedTuple

import numpy as np

from xl_tsa.explain.conclusions import long_run
from xl_tsa.explain.conclusions.outcomes import attempted
from xl_tsa.explain.equations import figure, p_is
from xl_tsa.explain.lists import listed
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats import residual_tests
from xl_tsa.stats.ardl.bounds import may_find_a_relation
from xl_tsa.stats.ardl.verdict import automatic_model
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.processes.roots import Roots
from xl_tsa.stats.vector_autoregression import var
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.udf_base.frames import Frame

Reason = Literal["stationary", "cointegrated", "undecided", "not_cointegrated", "wanders_alone", "asked"]

_MOST_WITH_STATISTICS = 2  # causal pairs; more would not fit in a cell


class Form(NamedTuple):
    """How often each series is differenced, and why."""

    differences: dict[str, int]
    reason: Reason

    @property
    def keeps_unit_roots(self) -> bool:
        return self.reason in ("cointegrated", "undecided")


class Lags(NamedTuple):
    by_criterion: int
    chosen: int


def automatic_form(frame: Frame, outside: Outside) -> Form:
    """Differences would throw a long-run relation away, so they are taken only where no test finds one."""
    found = long_run.conclude(frame, outside, SIGNIFICANCE)
    wandering = [at for at, order in enumerate(found.orders) if long_run.wanders(order)]
    answer = found.answer
    if answer == "unbalanced" and 1 < len(wandering) < len(frame.names):
        others = Frame(frame.values[:, wandering], [frame.names[at] for at in wandering], frame.offset)
        answer = long_run.conclude(others, outside, SIGNIFICANCE).answer
    levels = dict.fromkeys(frame.names, 0)
    if answer in ("stationary", "cointegrated", "undecided"):
        return Form(levels, answer)
    if answer == "unbalanced" and len(wandering) > 1:
        return Form(levels, "undecided")
    needed = {frame.names[at]: 2 if found.orders[at].label == "i2" else 1 for at in wandering}
    return Form(levels | needed, "not_cointegrated" if len(wandering) > 1 else "wanders_alone")


def _is_cointegrated(frame: Frame, outside: Outside) -> bool:
    """Johansen's test has found nothing in any order, so only the bounds test can now claim a relation."""
    variables = long_run.as_an_equation(frame, outside)
    is_possible = attempted(lambda: may_find_a_relation(automatic_model(variables), SIGNIFICANCE))
    return is_possible is True and automatic_form(frame, outside).reason == "cointegrated"


def cointegrated_if_first(form: Form, frame: Frame, outside: Outside) -> str | None:
    """Two of the tests explain the first series by the rest, so the order of the series can matter."""
    if form.reason != "not_cointegrated":
        return None
    for first, name in enumerate(frame.names):
        order = [first, *(at for at in range(len(frame.names)) if at != first)]
        reordered = Frame(frame.values[:, order], [frame.names[at] for at in order], frame.offset)
        if first and form.differences[name] and _is_cointegrated(reordered, outside):
            return name
    return None


def whiteness(fit: var.VARFit, lags: int) -> residual_tests.ChiSquareTest:
    """As `VARCheck` tests it."""
    return var.whiteness(fit, residual_tests.default_check_lags(fit.criteria.n, lags, 1))


def automatic_lags(frame: Frame, outside: Outside) -> Lags:
    """SIC's, raised while the residuals are autocorrelated and the sample allows."""
    data, names = frame.values, frame.names
    most = var.default_max_lags(len(data), len(names), outside)
    scores = [each.total("sic") for each in var.criteria_by_lags(data, names, most, outside)]
    lags = best = int(np.argmin(scores))
    for lags in range(max(1, best), most + 1):
        if whiteness(var.fit_var(data, names, lags, "constant", outside), lags).p_value >= SIGNIFICANCE:
            break
    return Lags(best, lags)


def form_in_words(form: Form, lags: int, other_first: str | None = None) -> Text:
    changed = [name for name, times in form.differences.items() if times]
    key = form.reason if form.reason != "asked" else "asked_changes" if changed else "asked_levels"
    names = Text("system.every_series") if len(changed) == len(form.differences) else listed(changed)
    if other_first:
        return Text("system.form_by_order", lags=lags, names=names, first=other_first)
    return Text(f"system.form_{key}", lags=lags, names=names)


def lags_in_words(automatic: Lags, used: int) -> Text:
    if used != automatic.chosen:
        key = "asked"
    elif used == automatic.by_criterion:
        key = "by_criterion"
    else:
        key = "at_least_one" if used == 1 else "raised"
    return Text(f"system.lags_{key}", best=automatic.by_criterion, chosen=automatic.chosen)


def residuals_in_words(fit: var.VARFit, lags: int, most: int) -> Text:
    p_value = whiteness(fit, lags).p_value
    key = "white" if p_value >= SIGNIFICANCE else "raise_lags" if lags < most else "never_white"
    return Text(f"system.residuals_{key}", p=p_is(p_value))


def stability_in_words(fit: var.VARFit, wanders: bool) -> Text:
    roots = fit.system.inverse_roots()
    is_stable = Roots(roots).location == "outside"
    key = "unstable" if not is_stable else "unit_roots" if wanders else "stable"
    return Text(f"system.{key}", modulus=float(abs(roots).max()))


def still_wanders(frame: Frame) -> bool:
    return any(diagnose(y, 1).integration.differences for y in frame.values.T)


def models_unit_roots(form: Form, modelled: Frame) -> bool:
    return still_wanders(modelled) if form.reason == "asked" else form.keeps_unit_roots


def causality_in_words(levels: Frame, lags: int, outside: Outside, by_granger: bool) -> Text:
    """Granger's test needs stationary series. Toda and Yamamoto's is for the rest, and takes their levels."""
    names = levels.names
    extra = 0 if by_granger else max(1, *(diagnose(y, 1).integration.differences for y in levels.values.T))
    significant = [
        test
        for test in var.granger_causality(levels.values, names, lags, extra, outside)
        if len(test.causes) == 1 and test.p_value < SIGNIFICANCE
    ]
    pairs = [Text("finding.helps", cause=names[t.causes[0]], effect=names[t.effect]) for t in significant]
    if len(pairs) <= _MOST_WITH_STATISTICS:
        pairs = [
            Text("finding.helps_with_test", claim=claim, f=figure(test.f, 3), p=p_is(test.p_value))
            for claim, test in zip(pairs, significant, strict=True)
        ]
    name = Text("finding.by_granger" if by_granger else "finding.by_toda_yamamoto")
    return Text("finding.causality" if pairs else "finding.no_causality", test=name, pairs=listed(pairs))
