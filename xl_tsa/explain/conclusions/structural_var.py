"""What a structural VAR assumes, whether the data allow it, and what it shows."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from xl_tsa.explain.equations import figure, p_is
from xl_tsa.explain.lists import listed
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.residual_tests import ChiSquareTest
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression.restrictions import Restrictions, Zeros
from xl_tsa.stats.vector_autoregression.structural import Structure

Standing = Literal["long_run", "exact", "not_rejected", "rejected"]
Doubt = Literal["unit_roots", "not_differenced", "short", "not_unique"]

_MOST_ZEROS_NAMED = 3  # more would not fit in a cell
_SHORT_SAMPLE = 100  # rows, from which `benchmarks.bands` finds that long-run bands meet their target


class Identification(NamedTuple):
    standing: Standing
    test: ChiSquareTest | None
    doubt: Doubt | None = None
    in_levels: Sequence[str] = ()  # the series that long-run restrictions bear on, though not differenced
    has_differences: bool = False


def _standing(structure: Structure) -> Standing:
    if not isinstance(structure.restrictions, Zeros):
        return "long_run"
    if structure.surplus_test is None:
        return "exact"
    return "rejected" if structure.surplus_test.p_value < SIGNIFICANCE else "not_rejected"


def identification_of(structure: Structure) -> Identification:
    """As far as the fitted model alone can tell."""
    doubt: Doubt | None = None if structure.is_unique else "not_unique"
    return Identification(_standing(structure), structure.surplus_test, doubt)


def conclude(structure: Structure, has_unit_roots: bool, differences: Mapping[str, int]) -> Identification:
    """`has_unit_roots` is about the series as they are modelled."""
    found = identification_of(structure)._replace(has_differences=any(differences.values()))
    if found.standing != "long_run":
        return found
    if has_unit_roots:
        return found._replace(doubt="unit_roots")
    *restricted, _last = differences
    in_levels = [name for name in restricted if not differences[name]]
    if in_levels:
        return found._replace(doubt="not_differenced", in_levels=in_levels)
    return found._replace(doubt="short") if len(structure.system.data) < _SHORT_SAMPLE else found


def identification_in_words(found: Identification) -> Text:
    key, test = f"system.identified_{found.standing}", found.test
    if test is None:
        return Text(key)
    return Text(key, statistic=figure(test.statistic, 3), freedom=test.freedom, p=p_is(test.p_value))


def doubt_in_words(found: Identification) -> Text | None:
    return Text(f"system.doubt_{found.doubt}", names=listed(found.in_levels)) if found.doubt else None


def levels_in_words(found: Identification) -> Text | None:
    """The sheet has said that shocks die away, which holds for the series as they are modelled."""
    is_said = found.doubt in ("unit_roots", "not_differenced")
    return Text("system.lasting_in_levels") if found.has_differences and not is_said else None


def assumption_in_words(restrictions: Restrictions, names: Sequence[str]) -> Text:
    if not isinstance(restrictions, Zeros):
        if len(names) == 2:
            return Text("system.assumes_long_run_pair", first=names[0], second=names[1])
        return Text("system.assumes_long_run", names=listed(names))
    if order := restrictions.causal_order:
        return Text("system.assumes_recursive", names=listed([names[at] for at in order]))
    if len(restrictions.places) > _MOST_ZEROS_NAMED:
        return Text("system.assumes_many_zeros")
    pairs = [
        Text("system.shock_on", shock=names[shock], series=names[series])
        for series, shock in sorted(restrictions.places)
    ]
    return Text("system.assumes_zeros", pairs=listed(pairs))


def shares_in_words(shares: Array, shocks: Sequence[str], responding: Sequence[str], horizon: int) -> Text:
    """The largest share that a series owes to another's shock."""
    of_others = np.where(np.eye(len(shares), dtype=bool), -np.inf, shares)
    series, shock = map(int, np.unravel_index(of_others.argmax(), shares.shape))
    facts = {"series": responding[series], "shock": shocks[shock], "percent": float(shares[series, shock])}
    return Text("system.largest_share", steps=horizon, **facts)
