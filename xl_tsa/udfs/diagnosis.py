"""What a series needs before it is modelled."""

from collections.abc import Sequence

from xl_tsa.explain import diagnosis_words as words
from xl_tsa.explain.lists import listed
from xl_tsa.locales import Text
from xl_tsa.stats.diagnosis import diagnose, stationarized, takes_logs, transformed
from xl_tsa.stats.diagnosis.breaks import clear_shift
from xl_tsa.stats.diagnosis.logs import amounts_want_logs
from xl_tsa.stats.series import is_dummy
from xl_tsa.udf_base.arguments import (
    Alpha,
    AutomaticTransform,
    ChosenDifferences,
    Lags,
    Period,
    PlacedSeries,
    Series,
    SeveralTransform,
    Transform,
)
from xl_tsa.udf_base.asymmetric import Asymmetric, with_partial_sums
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.differences import EachDifferences, differenced
from xl_tsa.udf_base.frames import Several, log_name, series_names, transform_for
from xl_tsa.udf_base.shape import (
    COUNT,
    LABEL,
    MARK,
    ForEachSeries,
    columns,
)
from xl_tsa.udf_base.tables import Bare, Beside, Entry, Table, terms
from xl_tsa.udf_base.time_axis import Times, labelled_period, timeline_for
from xl_tsa.udfs.correlation import CORRELOGRAM, correlogram_table

_DIAGNOSIS = (
    columns(question=LABEL, answer=MARK)
    .opening_with("analysed", "transform", "period", "seasonal_differences", "differences", "deterministic")
    .noting("conclusion", "logs", "season", "differences", "term", "caution")
)


def _transform(in_logs: bool) -> Entry:
    """Either can be passed on as an option."""
    return "log" if in_logs else Text("term.no_transform")


def _deterministic(term: str) -> Text:
    return Text(f"term.deterministic_{term or 'none'}")


@worksheet_function(Sample("co2"), 12, table=_DIAGNOSIS)
def Diagnosis(
    data: PlacedSeries, period: Period = None, transform: AutomaticTransform = "auto", times: Times = None
) -> Table:
    y = data.values
    in_logs = takes_logs(y, transform)
    found = diagnose(transformed(y, transform), period or labelled_period(times, data.offset, len(y)))
    shift = None if found.season.differenced else clear_shift(transformed(y, transform))
    labelled, name = timeline_for(times, data.offset, len(y)), data.name or "y"
    answers: Sequence[Entry] = (
        log_name(name) if in_logs else name,
        _transform(in_logs),
        found.season.period,
        int(found.season.differenced),
        found.integration.differences,
        _deterministic(found.integration.term),
    )
    labels = terms(*_DIAGNOSIS.rows)
    notes = [
        words.conclusion(found, in_logs),
        words.about_logs(y, transform),
        words.about_season(found),
        words.about_differences(found),
        words.about_term(found),
        labelled.fault or words.about_shift(shift, labelled.timeline, len(y)),
    ]
    return Table(zip(labels, answers, strict=True), notes)


@worksheet_function(
    Sample("us_macro", ("gdp", "interest")),
    table=columns(
        series=LABEL, transform=MARK, seasonal_differences=COUNT, differences=COUNT, deterministic=MARK
    ).noting(ForEachSeries("conclusion"), "length"),
)
def Diagnoses(data: Several, transform: SeveralTransform = "auto", times: Times = None) -> Table:
    first = min(column.offset for column in data.columns)
    period = labelled_period(times, first, data.end - first)
    rows: list[Sequence[Entry]] = []
    notes = []
    for name, column in zip(series_names(data), data.columns, strict=True):
        if is_dummy(column.values):
            rows.append((name, _transform(False)))
            notes.append(Text("diagnosis.dummy", name=name))
            continue
        own = transform_for(column, transform)
        in_logs, found = takes_logs(column.values, own), diagnose(transformed(column.values, own), period)
        orders = int(found.season.differenced), found.integration.differences
        rows.append((name, _transform(in_logs), *orders, _deterministic(found.integration.term)))
        notes.append(words.conclusion(found, in_logs, name))
    shortest = min(len(column.values) for column in data.columns)
    caution = timeline_for(times, first, data.end - first).fault or words.about_length(shortest)
    return Table(rows, [*notes, caution])


@worksheet_function(Sample("sales"), "log")
def Transformed(data: PlacedSeries, transform: Transform = "none") -> Bare:
    return Bare(transformed(data.values, transform), data.offset)


@worksheet_function(
    Sample("us_macro", ("consumption", "income", "interest")), table=columns(transform=MARK).noting("choice")
)
def ChosenLogs(data: Several, transform: SeveralTransform = "auto") -> Table:
    chosen = transform
    if transform == "auto":
        amounts = [column.values for column in data.columns if transform_for(column, "amounts") == "log"]
        chosen = "amounts" if amounts_want_logs(amounts) else "none"
    named = zip(series_names(data), data.columns, strict=True)
    logged = [name for name, column in named if takes_logs(column.values, transform_for(column, chosen))]
    key = "diagnosis.logs_of" if logged else "diagnosis.logs_of_none"
    choice = Text(key, names=listed(logged), count=len(logged))
    return Table([(chosen,)], [choice])


@worksheet_function(Sample("sales"), "log")
def TransformedSeries(
    data: Several,
    transform: SeveralTransform = "auto",
    differences: EachDifferences = None,
    asymmetric: Asymmetric = (),
) -> Beside:
    changed = with_partial_sums(differenced(data.transformed(transform), differences), asymmetric)
    return Beside([(c.name, c.name_row, c.offset, c.values) for c in changed.columns])


@worksheet_function(Sample("sales"))
def Stationarized(data: PlacedSeries, period: Period = None, differences: ChosenDifferences = None) -> Bare:
    values = stationarized(data.values, diagnose(data.values, period, differences))
    return Bare(values, data.offset + len(data.values) - len(values))


@worksheet_function(Sample("nile"), None, None, 5, table=CORRELOGRAM)
def StationaryCorrelogram(
    data: Series,
    period: Period = None,
    differences: ChosenDifferences = None,
    lags: Lags = None,
    alpha: Alpha = 0.05,
) -> Table:
    found = diagnose(data, period, differences)
    return correlogram_table(stationarized(data, found), lags, 0, alpha, found.season.period)
