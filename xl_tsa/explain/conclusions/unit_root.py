"""A series' order of integration: one label, the tests behind it, those that disagree, and any break."""

from dataclasses import dataclass

from xl_tsa.errors import Problem
from xl_tsa.explain.conclusions.outcomes import attempted, in_words
from xl_tsa.explain.conclusions.series import TWO_ORDERS, Said, state, subject
from xl_tsa.explain.diagnosis_words import about_differences
from xl_tsa.explain.equations import figure
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.diagnosis import Diagnosis, diagnose
from xl_tsa.stats.diagnosis.breaks import clear_shift
from xl_tsa.stats.diagnosis.stationarity import SURE_FROM
from xl_tsa.stats.diagnosis.supported_order import Label, supported_order
from xl_tsa.stats.series import Array, Trend
from xl_tsa.stats.unit_roots import integration_order as sequential
from xl_tsa.stats.unit_roots.classical import UnitRootTest, kpss, phillips_perron
from xl_tsa.stats.unit_roots.critical_values import level_index
from xl_tsa.stats.unit_roots.zivot_andrews import Change, zivot_andrews

# Where the sequential procedure may end without contradicting a label.
_ENDINGS: dict[Label, tuple[sequential.Conclusion, ...]] = {
    "stationary": ("stationary",),
    "trend_stationary": ("trend_stationary",),
    "i0_or_i1": ("stationary", "trend_stationary", "i1"),
    "i1": ("i1",),
    "i1_or_i2": ("i1", "i2"),
    "i2": ("i2",),
}


@dataclass(frozen=True)
class Conclusion:
    label: Label
    diagnosis: Diagnosis
    count: int
    alpha: float
    levels: UnitRootTest  # ADF, with a trend
    changes: UnitRootTest  # ADF, with a constant
    kpss: UnitRootTest  # of the levels: with a trend, unless the label is "stationary"
    phillips_perron: UnitRootTest  # of the levels, with a trend
    procedure: sequential.Conclusion | Problem
    stationary_with_break: bool | Problem
    season_undeclared: bool  # the values have a season that the given period lacks


def _is_stationary_with_break(y: Array, change: Change, lags: int | None, levels: UnitRootTest) -> bool:
    """Where ADF rejects without a break, only a clear shift counts."""
    test = zivot_andrews(y, change, lags)
    if test.statistic >= test.critical_values[level_index(SIGNIFICANCE)]:
        return False
    return not levels.rejects(SIGNIFICANCE) or clear_shift(y) is not None


def conclude(
    y: Array, period: int | None, alpha: float, change: Change, break_lags: int | None
) -> Conclusion:
    sequential.require_testable(y)
    order, found = supported_order(y, alpha), diagnose(y, period)
    label: Label = "seasonal" if found.season.differenced else order.label
    season_undeclared = label == "seasonal" and not found.season.differenced
    trend: Trend = "constant" if label == "stationary" else "trend"
    return Conclusion(
        label,
        diagnose(y) if season_undeclared else found,
        len(y),
        alpha,
        order.levels,
        order.changes,
        kpss(y, trend),
        phillips_perron(y, "trend"),
        attempted(lambda: sequential.integration_order(y, alpha)[1]),
        attempted(lambda: _is_stationary_with_break(y, change, break_lags, order.levels)),
        season_undeclared,
    )


def _figures(test: UnitRootTest, alpha: float) -> dict[str, str]:
    return {"statistic": figure(test.statistic, 3), "critical": figure(test.critical_value(alpha), 3)}


def _answer(found: Conclusion, in_logs: bool) -> Text:
    facts = {"subject": subject(in_logs), "state": state(found.diagnosis)}
    if found.label == "seasonal":
        return Text("finding.state", **facts)
    key = "finding.integration_undecided" if found.label in TWO_ORDERS else "finding.integration"
    is_differenced = found.diagnosis.integration.differences > 0
    if found.label == "i0_or_i1" and is_differenced and found.stationary_with_break is True:
        key = "finding.integration_with_break"
    return Text(key, order=Text(f"term.is_{found.label}"), **facts)


def _evidence(found: Conclusion) -> Text:
    if found.label == "seasonal":
        return about_differences(found.diagnosis)

    def outcome(test: UnitRootTest) -> Text:
        key = "finding.root_rejected" if test.rejects(found.alpha) else "finding.root_not_rejected"
        return Text(key, **_figures(test, found.alpha))

    levels, changes = outcome(found.levels), outcome(found.changes)
    return Text("finding.adf_pair", level=100 * found.alpha, levels=levels, changes=changes)


def _kpss(found: Conclusion) -> Text | None:
    if found.label == "seasonal":
        return None
    around = Text("finding.state_0" if found.label == "stationary" else "finding.state_trend")
    key = "finding.kpss_rejects" if found.kpss.rejects(found.alpha) else "finding.kpss_does_not_reject"
    return Text(key, state=around, **_figures(found.kpss, found.alpha))


def _why_undecided(found: Conclusion) -> Text:
    """The ADF tests point to one order and the diagnosis to another."""
    integration = found.diagnosis.integration
    if found.label == "i1_or_i2":
        return Text("finding.doubt_two_roots" if integration.differences == 2 else "finding.doubt_changes")
    if integration.reason in ("cycle", "no_memory", "slowing", "bending"):
        cause = Text(f"diagnosis.cause_{integration.reason}")
    elif integration.reason in ("untested", "exact"):
        cause = Text("finding.cause_untested")
    elif not integration.differences:
        cause = Text("diagnosis.cause_both_tests")
    else:
        cause = Text("finding.cause_kpss" if found.kpss.rejects(found.alpha) else "finding.cause_fragile")
    order = Text("term.is_stationary" if integration.differences else "term.is_i1")
    return Text("finding.doubt_levels", order=order, cause=cause)


def _disagreement(found: Conclusion) -> Text | None:
    if found.label == "seasonal":
        return Text("finding.doubt_undeclared_season" if found.season_undeclared else "finding.doubt_season")
    if found.label in TWO_ORDERS:
        return _why_undecided(found)
    kpss_rejects = found.kpss.rejects(found.alpha)
    if found.label in ("stationary", "trend_stationary"):
        return Text("finding.doubt_kpss") if kpss_rejects else None
    if found.label == "i1" and found.phillips_perron.rejects(found.alpha):
        return Text("finding.doubt_phillips_perron", **_figures(found.phillips_perron, found.alpha))
    return None if kpss_rejects else Text("finding.doubt_neither")


def _procedure(label: Label, ending: sequential.Conclusion) -> Text | None:
    if label == "seasonal" or ending in _ENDINGS[label]:
        return None
    return Text("finding.doubt_procedure", order=Text(f"term.is_{ending}"))


def words(found: Conclusion, in_logs: bool) -> Said:
    """The sheet states the Zivot-Andrews test itself; "break" says what it means for the answer."""
    is_differenced = found.label != "seasonal" and found.diagnosis.integration.differences > 0
    return {
        "answer": _answer(found, in_logs),
        "sample": Text("finding.doubt_short", count=found.count) if found.count < SURE_FROM else None,
        "evidence": _evidence(found),
        "kpss": _kpss(found),
        "disagreement": _disagreement(found),
        "procedure": in_words(
            found.procedure, lambda ending: _procedure(found.label, ending), Text("finding.the_procedure")
        ),
        "break": in_words(
            found.stationary_with_break,
            lambda holds: Text("finding.doubt_break") if holds and is_differenced else None,
            Text("finding.the_break_test"),
        ),
    }
