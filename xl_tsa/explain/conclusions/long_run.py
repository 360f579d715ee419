"""Whether several series are tied together in the long run: one answer, which every sheet gives.

The bounds test, which needs three statistics to agree, holds its level in short samples and may claim
cointegration alone. Engle and Granger's test and Johansen's err more often, so they must both find it.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from xl_tsa.errors import Problem
from xl_tsa.explain.conclusions.outcomes import attempted
from xl_tsa.explain.equations import figure
from xl_tsa.explain.lists import listed
from xl_tsa.locales import Text, joined
from xl_tsa.stats.ardl.model import Variables
from xl_tsa.stats.ardl.verdict import Verdict, automatic_verdict
from xl_tsa.stats.cointegration import johansen
from xl_tsa.stats.cointegration.engle_granger import engle_granger
from xl_tsa.stats.cointegration.settings import Settings, suggested_settings
from xl_tsa.stats.diagnosis.supported_order import SupportedOrder, supported_order
from xl_tsa.stats.single_equations.equation import require_varying
from xl_tsa.stats.unit_roots.classical import UnitRootTest, adf
from xl_tsa.stats.unit_roots.integration_order import require_testable
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.udf_base.frames import Frame

Answer = Literal["cointegrated", "undecided", "not_cointegrated", "stationary", "unbalanced"]

_SHORT = 50  # observations; a rule of thumb for when "none found" may only mean too few


class Ranks(NamedTuple):
    trace: int
    largest: int

    @property
    def rank(self) -> int:
        """The trace test is preferred, but it spreads its power, and can miss a single relation."""
        return self.trace or self.largest


def wanders(order: SupportedOrder) -> bool:
    return bool(order.differences) or order.label == "seasonal"


@dataclass(frozen=True)
class LongRun:
    frame: Frame
    alpha: float
    orders: list[SupportedOrder]
    y_reverts: bool  # on its own, so that it would pass for a relation with anything
    engle_granger: UnitRootTest | Problem
    johansen: Ranks | Problem
    bounds: Verdict | Problem

    @property
    def stationary(self) -> list[str]:
        return [name for name, order in zip(self.frame.names, self.orders, strict=True) if not wanders(order)]

    @property
    def votes(self) -> dict[str, bool]:
        """Whether each test that could be run finds a relation. A stationary series adds 1 to the rank."""
        votes = {}
        if not isinstance(self.engle_granger, Problem):
            votes["engle_granger"] = self.engle_granger.rejects(self.alpha)
        if not isinstance(self.johansen, Problem):
            votes["johansen"] = self.johansen.rank > len(self.stationary)
        if not isinstance(self.bounds, Problem):
            votes["bounds"] = self.bounds.answer == "relation"
        return votes

    @property
    def answer(self) -> Answer:
        votes, wandering = self.votes, len(self.orders) - len(self.stationary)
        if not wandering:
            return "stationary"
        if votes.get("bounds"):
            return "cointegrated" if wandering > 1 else "undecided"
        in_favour = sum(votes.values())
        if wandering == 1 or not wanders(self.orders[0]) or (self.y_reverts and in_favour):
            return "unbalanced"
        if in_favour == 2:
            return "cointegrated"
        return "undecided" if in_favour or not votes else "not_cointegrated"

    @property
    def rank(self) -> int:
        """For a VECM. With none, it is 0 or full."""
        count = len(self.orders)
        if self.answer not in ("cointegrated", "undecided"):
            return count if self.answer == "stationary" else 0
        found = 1 if isinstance(self.johansen, Problem) else self.johansen.rank
        return min(max(found, 1), count - 1)


def _ranks(frame: Frame, outside: Outside, settings: Settings | None, alpha: float) -> Ranks:
    lags, case, small_sample = settings or suggested_settings(frame.values, frame.names, outside)
    problem = johansen.reduced_rank(frame.values, frame.names, lags, case, outside)
    factor = johansen.reinsel_ahn_factor(problem, lags) if small_sample else 1
    tests = (johansen.rank_tests(problem, test, case, alpha, factor) for test in get_args(johansen.Test))
    return Ranks(*(johansen.chosen_rank(results, alpha) for results in tests))


def as_an_equation(frame: Frame, outside: Outside) -> Variables:
    """For the bounds test, which takes the fixed regressors but no seasonal dummies."""
    fixed = outside.columns(len(frame.values))[:, outside.period - 1 :]
    return Variables(frame.values, frame.names, fixed, list(outside.fixed_names))


def conclude(
    frame: Frame,
    outside: Outside,
    alpha: float,
    settings: Settings | None = None,
    bounds: Verdict | None = None,
) -> LongRun:
    """A test that the caller does not specify is run as its own sheet runs it by default."""
    data, names = frame.values, frame.names
    require_varying(data, names)
    require_testable(data)
    orders = [supported_order(y, alpha) for y in data.T]
    return LongRun(
        frame,
        alpha,
        orders,
        adf(data[:, 0], "constant").rejects(alpha),
        attempted(lambda: engle_granger(data, names, "constant", None)[1]),
        attempted(lambda: _ranks(frame, outside, settings, alpha)),
        bounds or attempted(lambda: automatic_verdict(as_an_equation(frame, outside), alpha)),
    )


def tests_that(found: LongRun, vote: bool) -> Text:
    """Those that find a relation, or those that do not."""
    names = [Text(f"long_run.{test}") for test, each in found.votes.items() if each == vote]
    if not names:
        return Text("term.none")
    return joined(names, "finding.both" if vote else "long_run.either")


def _unbalanced(found: LongRun) -> Text:
    y = found.frame.names[0]
    if y in found.stationary:
        return Text("long_run.y_reverts", name=y)
    if found.y_reverts:
        return Text("long_run.y_may_revert", name=y)
    return Text("long_run.y_wanders_alone", name=y)


def answer_in_words(found: LongRun) -> Text:
    if found.answer == "unbalanced":
        return _unbalanced(found)
    key: str = found.answer
    if key == "cointegrated" and not all(found.votes.values()):
        key = "cointegrated_disputed"
    elif key == "undecided" and not found.votes:
        key = "untested"
    elif key == "undecided" and len(found.orders) - len(found.stationary) == 1:
        key = "undecided_orders"
    elif key == "not_cointegrated" and len(found.frame.values) < _SHORT:
        key = "not_cointegrated_short"
    sides = {"yes": tests_that(found, True), "no": tests_that(found, False)}
    return Text(f"long_run.{key}", level=100 * found.alpha, count=len(found.frame.values), **sides)


def evidence_in_words(found: LongRun) -> Text | None:
    """Nothing where the orders of integration settle the matter."""
    if found.answer in ("stationary", "unbalanced"):
        return None
    residuals, ranks, bounds = found.engle_granger, found.johansen, found.bounds
    parts = []
    if not isinstance(residuals, Problem):
        statistic, critical = residuals.statistic, residuals.critical_value(found.alpha)
        digits = 5 if figure(statistic, 3) == figure(critical, 3) else 3
        figures = {"statistic": figure(statistic, digits), "critical": figure(critical, digits)}
        parts.append(Text("long_run.engle_granger_gives", **figures))
    if not isinstance(ranks, Problem):
        key = "johansen_gives" if ranks.trace == ranks.largest else "johansen_differs"
        parts.append(Text(f"long_run.{key}", **ranks._asdict()))
    if not isinstance(bounds, Problem):
        f, outcome = figure(bounds.test.statistics[0], 3), Text(f"long_run.bounds_{bounds.answer}")
        parts.append(Text("long_run.bounds_gives", f=f, outcome=outcome))
    return Text("long_run.evidence", tests=joined(parts, "long_run.next")) if parts else None


def omission_in_words(found: LongRun) -> Text | None:
    """The first test that could not be run, and why."""
    results = {"engle_granger": found.engle_granger, "johansen": found.johansen, "bounds": found.bounds}
    for test, result in results.items():
        if isinstance(result, Problem) and found.answer != "stationary":
            return Text("long_run.left_out", test=Text(f"long_run.{test}"), reason=result.text)
    return None


def orders_in_words(found: LongRun) -> Text | None:
    """What the orders of integration take away from the tests."""
    doubtful = [name for name, order in zip(found.frame.names, found.orders, strict=True) if order.may_be_i2]
    if doubtful:
        return Text("long_run.may_be_i2", names=listed(doubtful))
    if found.stationary and found.answer not in ("stationary", "unbalanced"):
        return Text("long_run.some_stationary", names=listed(found.stationary), count=len(found.stationary))
    return None
