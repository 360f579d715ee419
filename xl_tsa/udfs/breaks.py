"""Several breaks at unknown dates."""

from typing import Annotated, NamedTuple

import numpy as np

from xl_tsa.errors import Problem
from xl_tsa.explain.conclusions import breaks
from xl_tsa.explain.conclusions.regression import reading_of
from xl_tsa.explain.long_run import first_nonstationary
from xl_tsa.explain.regression_tables import Row
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.series import require_length
from xl_tsa.stats.single_equations.bai_perron import (
    MOST_BREAKS,
    RegimeFit,
    Search,
    find_breaks,
    fit_regime,
    regimes,
)
from xl_tsa.time.timeline import Timeline
from xl_tsa.udf_base.arguments import Choice, Whole
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.frames import Frame, One, OptionalSeveral, Range, align
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, VALUE, Headed, columns
from xl_tsa.udf_base.tables import Beside, Entry, Table
from xl_tsa.udf_base.time_axis import Times, timeline_for
from xl_tsa.udfs.findings_several_series import long_run_of

MostBreaks = Annotated[int, Whole(1, MOST_BREAKS), "breaks"]
Form = Annotated[str, Choice("levels", "trend", "changes", "auto"), "breaks"]


class _Dated(NamedTuple):
    frame: Frame  # as it is searched
    timeline: Timeline
    subject: breaks.Subject
    search: Search
    caution: Text | None  # about the labels

    def fits(self) -> list[tuple[slice, RegimeFit]]:
        data, names = self.frame.values, self.frame.names
        return [(rows, fit_regime(data[rows], names)) for rows in regimes(self.search.chosen, len(data))]


def _form_and_lag(frame: Frame, form: str, timeline: Timeline) -> tuple[str, int]:
    if form != "auto" or len(frame.names) > 1:
        return form, 1
    return breaks.suitable_form(frame.values[:, 0], None if timeline.unit == "count" else timeline.season)


def _dated(y: Range, x: Range | None, most: int, times: Times, form: str) -> _Dated:
    ranges = [y, x] if x else [y]
    frame = align(*ranges)
    labelled = timeline_for(times, frame.offset, max(each.end for each in ranges) - frame.offset)
    (form, lag), timeline = _form_and_lag(frame, form, labelled.timeline), labelled.timeline
    data, (name, *names) = frame.values, frame.names
    subject: breaks.Subject = "mean"
    if form == "changes":
        require_length(data[:, 0], lag + 1)
        frame = Frame(data[lag:] - data[:-lag], [f"Δ{each}" for each in frame.names], frame.offset + lag)
        timeline, subject = timeline.taking(slice(lag, None)), "change" if lag == 1 else "seasonal_change"
    elif form == "trend":
        frame, subject = Frame(breaks.with_time(data), [name, "t", *names], frame.offset), "trend"
    search = find_breaks(frame.values, frame.names, most)
    return _Dated(frame, timeline, "coefficients" if x else subject, search, labelled.fault)


def _may_be_spurious(y: Range, x: Range, times: Times) -> bool:
    if first_nonstationary(align(y)) is None:  # which spares the tests of cointegration
        return False
    found = long_run_of(y, x, times)
    return not isinstance(found, Problem) and reading_of(found) == "spurious"


@worksheet_function(
    Sample("nile"),
    table=columns(
        regime=COUNT,
        first=Headed(MARK, Text("term.from")),
        last=Headed(MARK, Text("term.to")),
        observations=COUNT,
        term=LABEL,
        estimate=VALUE,
        standard_error=VALUE,
    ).noting("verdict", "labels"),
)
def Breaks(
    y: One,
    x: OptionalSeveral = None,
    max_breaks: MostBreaks = MOST_BREAKS,
    times: Times = None,
    form: Form = "levels",
) -> Table:
    found = _dated(y, x, max_breaks, times, form)
    _name, *names = found.frame.names
    labels: list[Entry] = [Text("term.constant" if names else "term.mean"), *names]
    rows: list[Row] = []
    for number, (part, fit) in enumerate(found.fits(), 1):
        first, last = (verbatim(found.timeline.label(at)) for at in (part.start, part.stop - 1))
        opening, *later = zip(labels, fit.coefficients, fit.errors, strict=True)
        rows += [
            (number, first, last, part.stop - part.start, *opening),
            *((*[None] * 4, *row) for row in later),
        ]
    is_in_levels = form != "changes"
    spurious = bool(x and is_in_levels and found.search.robust.ends and _may_be_spurious(y, x, times))
    return Table(
        rows, [breaks.in_words(found.search, found.subject, found.timeline, spurious), found.caution]
    )


@worksheet_function(
    Sample("nile"),
    table=columns(breaks=COUNT, break_ssr=VALUE, bic=Headed(VALUE, "BIC"), chosen=MARK, break_dates=MARK),
)
def BreakCriteria(
    y: One,
    x: OptionalSeveral = None,
    max_breaks: MostBreaks = MOST_BREAKS,
    times: Times = None,
    form: Form = "levels",
) -> Table:
    found = _dated(y, x, max_breaks, times, form)
    return Table(
        (
            len(each.ends),
            each.ssr,
            each.bic,
            Text("term.minimum") if each == found.search.chosen else None,
            verbatim(", ".join(breaks.dates_of(each, found.timeline))) if each.ends else None,
        )
        for each in found.search.partitions
    )


@worksheet_function(["y", 3, 4, 2, 3, 4, 2, 3, 9, 8, 10, 9, 8, 10, 9])
def BreakFit(
    y: One,
    x: OptionalSeveral = None,
    max_breaks: MostBreaks = MOST_BREAKS,
    times: Times = None,
    form: Form = "levels",
) -> Beside:
    found = _dated(y, x, max_breaks, times, form)
    fitted = np.concatenate([fit.fitted for _rows, fit in found.fits()])
    (data,), frame = y.columns, found.frame
    names = (frame.names[0], f"E({frame.names[0]})") if data.name else (None, None)
    paths = zip(names, (frame.values[:, 0], fitted), strict=True)
    return Beside([(name, data.name_row, frame.offset, values) for name, values in paths])
