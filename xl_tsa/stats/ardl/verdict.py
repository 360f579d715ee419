"""What the bounds test establishes, once the two ways in which it misleads are ruled out."""

from typing import Literal, NamedTuple

from xl_tsa.errors import Problem
from xl_tsa.stats.ardl.bounds import BoundsTest, bounds_test
from xl_tsa.stats.ardl.model import Levels, Variables, fit_levels
from xl_tsa.stats.ardl.selection import best_orders, default_max_lags

Answer = Literal["relation", "none", "inconclusive", "degenerate", "needs_changes"]


class Verdict(NamedTuple):
    """`degenerate`: y returns to its own mean, whatever x does. `needs_changes`: Δx undoes the relation."""

    answer: Answer
    test: BoundsTest
    levels: Levels


def _holds_with_changes(levels: Levels, alpha: float) -> bool:
    """An x with no lag has no Δx, so its level stands in for it, and correlated changes pass the test."""
    if min(levels.orders) > 0:
        return True
    try:
        with_changes = fit_levels(levels.variables, tuple(max(1, order) for order in levels.orders))
        return verdict_of(with_changes, alpha).answer == "relation"
    except Problem:
        return False


def verdict_of(levels: Levels, alpha: float) -> Verdict:
    """A relation needs F, t and the F on the levels of x (Sam, McNown and Goh, 2019)."""
    test = bounds_test(levels, alpha)
    answer: Answer = test.verdict
    if answer == "relation" and test.on_x and test.on_x.f <= test.on_x.upper:
        answer = "degenerate" if test.on_x.f <= test.on_x.lower else "inconclusive"
    if answer == "relation" and not _holds_with_changes(levels, alpha):
        answer = "needs_changes"
    return Verdict(answer, test, levels)


def automatic_model(variables: Variables) -> Levels:
    """With the lags that SIC prefers, as the `ardl` sheet has them by default."""
    most = default_max_lags(variables)
    ((orders, _criteria),), _compared = best_orders(variables, most, most, "sic", 1, min_q=1)
    return fit_levels(variables, orders)


def automatic_verdict(variables: Variables, alpha: float) -> Verdict:
    return verdict_of(automatic_model(variables), alpha)
