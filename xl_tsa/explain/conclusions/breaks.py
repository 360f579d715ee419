"""Whether a mean or a regression changes over the sample. BIC alone takes persistence for breaks."""

from typing import Literal

import numpy as np

from xl_tsa.errors import Problem
from xl_tsa.explain.lists import enumerated
from xl_tsa.locales import Text
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.series import Array
from xl_tsa.stats.single_equations.bai_perron import Partition, Search, find_breaks
from xl_tsa.time.timeline import Timeline

Answer = Literal["none", "found", "marginal", "some", "some_marginal", "doubtful", "or_spurious"]
Subject = Literal["mean", "trend", "change", "seasonal_change", "coefficients"]

BREAKS_THAT_HOLD: tuple[Answer, ...] = ("found", "marginal", "some", "some_marginal", "or_spurious")


def with_time(data: Array) -> Array:
    """A time trend as the first regressor."""
    return np.insert(data, 1, np.arange(1, len(data) + 1), axis=1)


def _moves_in_steps(y: Array) -> bool:
    """A shift in the mean passes for a drift or a trend, but fits better than any broken line."""
    try:
        steps, lines = find_breaks(y[:, None], ["y"]), find_breaks(with_time(y[:, None]), ["y", "t"])
    except Problem:
        return False
    return bool(steps.robust.ends) and steps.chosen.bic < lines.chosen.bic


def suitable_form(y: Array, period: int | None) -> tuple[str, int]:
    """With the lag of its changes. A growing series has no one mean, so its growth or its trend is taken."""
    found = diagnose(y, period)
    if found.season.differenced:
        return "changes", found.season.period
    grows = found.integration.term or found.integration.differences > 1
    if not grows or _moves_in_steps(y):
        return "levels", 1
    return "trend" if found.integration.term == "trend" else "changes", 1


def answer_of(search: Search, may_be_spurious: bool = False) -> Answer:
    if not search.chosen.ends:
        return "none"
    if not search.robust.ends:
        return "doubtful"
    if may_be_spurious:
        return "or_spurious"
    if search.robust == search.chosen:
        return "marginal" if search.marginal else "found"
    return "some_marginal" if search.marginal else "some"


def dates_of(partition: Partition, timeline: Timeline) -> list[str]:
    """The last of each old regime."""
    return [timeline.label(end - 1) for end in partition.ends]


def in_words(search: Search, subject: Subject, timeline: Timeline, may_be_spurious: bool = False) -> Text:
    return Text(
        f"verdict.breaks_{answer_of(search, may_be_spurious)}",
        subject=Text(f"verdict.breaks_in_{subject}"),
        count=len(search.chosen.ends),
        robust=len(search.robust.ends),
        dates=enumerated(dates_of(search.robust if search.robust.ends else search.chosen, timeline)),
    )
