"""Structural vector autoregression."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from xl_tsa.explain.conclusions import structural_var
from xl_tsa.explain.lists import listed
from xl_tsa.explain.long_run import caution_about_levels
from xl_tsa.locales import Text
from xl_tsa.stats.series import Array
from xl_tsa.stats.vector_autoregression.restrictions import LONG_RUN, is_cholesky
from xl_tsa.stats.vector_autoregression.structural import Structure, fit_structure
from xl_tsa.udf_base.arguments import Choice, SystemLags
from xl_tsa.udf_base.cells import Grid, as_grid
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.differences import EachDifferences, written_differences
from xl_tsa.udf_base.frames import Several, series_names
from xl_tsa.udf_base.shape import LABEL, MARK, VALUE, ForEachSeries, Headed, columns
from xl_tsa.udf_base.structural_arguments import (
    RECURSIVE,
    Cumulate,
    GivenRestrictions,
    read_restrictions,
    shocks_of,
    written_restrictions,
)
from xl_tsa.udf_base.system_arguments import Seasonal, SystemFixed, system_of
from xl_tsa.udf_base.tables import Table
from xl_tsa.udfs.vector_autoregression import Steps

_MACRO = Sample("us_macro", ("inflation", "unemployment", "interest"))


def _unread(value: object, argument: str) -> Grid:
    """Long-run restrictions do not use the square, so nothing in it may stop them."""
    return as_grid(value, argument)


def _rows(title: Text, names: Sequence[str], matrix: Array | None) -> list[tuple[Any, ...]]:
    """A matrix that does not exist keeps its rows. An element that is masked is left blank."""
    values = [[]] * len(names) if matrix is None else matrix.tolist()
    return [(title, name, *row) for name, row in zip(names, values, strict=True)]


def _error_rows(structure: Structure, names: Sequence[str]) -> list[tuple[Any, ...]]:
    if structure.standard_errors is None:
        return []
    return _rows(Text("term.impact_errors"), names, np.ma.masked_equal(structure.standard_errors, 0))


@worksheet_function(
    _MACRO,
    [["", 0, 0], ["", "", 0], [0, "", ""]],
    table=columns(structural_matrix=LABEL, responding=LABEL, estimate=ForEachSeries(VALUE)).noting(
        "assumption", "identification", "uniqueness", "shares", "cumulated", "caution"
    ),
)
def StructuralVAR(
    data: Several,
    restrictions: GivenRestrictions,
    lags: SystemLags = 2,
    horizon: Steps = 10,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
    cumulate: Cumulate = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    names, shocks = frame.names, shocks_of(data, frame, restrictions, cumulate)
    structure = fit_structure(frame.values, names, lags, shocks.restrictions, outside)
    responses, shares = structure.responses(horizon, shocks.sums), structure.shares(horizon, shocks.sums)
    rows = [
        *_rows(Text("term.impact_matrix"), names, structure.impact),
        *_rows(Text("term.long_run_matrix"), names, structure.long_run),
        *_rows(Text("term.responses_at", step=horizon), shocks.responding, responses[horizon]),
        *_rows(Text("term.shares_at", step=horizon), shocks.responding, shares),
        *_error_rows(structure, names),
    ]
    summed = [name for name, times in zip(names, shocks.sums, strict=True) if times]
    caution = Text("verdict.no_long_run_matrix")
    notes = [
        structural_var.assumption_in_words(shocks.restrictions, names),
        structural_var.identification_in_words(structural_var.identification_of(structure)),
        None if structure.is_unique else Text("system.doubt_not_unique"),
        structural_var.shares_in_words(shares, names, shocks.responding, horizon),
        Text("system.cumulated", names=listed(summed)) if summed else None,
        caution if structure.long_run is None else caution_about_levels(frame, "verdict.long_run_of_levels"),
    ]
    # A 0/1 column has no shock, but keeps a blank column, so that the notes stay where a sheet reads them.
    headings = [Text("term.shock_to", name=name) for name in names]
    return Table(rows, notes, {"estimate": [*headings, *[None] * (len(data.columns) - len(names))]})


@worksheet_function(
    _MACRO,
    "long-run",
    # A failure's sentence falls in the first column, so that the calls which read that cell fail too.
    table=columns(
        scheme=Headed(LABEL, Text("term.restrictions")), cumulate=MARK, shock=LABEL, responding=LABEL
    ),
)
def StructuralSettings(
    data: Several,
    restrictions: Annotated[str, Choice("short-run", "long-run")] = "short-run",
    zeros: Annotated[Grid | None, _unread] = None,
    differences: EachDifferences = None,
    cumulated: Annotated[str, Choice("auto", "yes", "no")] = "auto",
    fixed: SystemFixed = None,
) -> Table:
    frame, _outside = system_of(data, None, fixed)
    given = LONG_RUN if restrictions == LONG_RUN else read_restrictions(zeros, "zeros") or RECURSIVE
    shocks = shocks_of(data, frame, given, differences)
    if cumulated == "no" or (cumulated == "auto" and is_cholesky(shocks.restrictions)):
        shocks = shocks_of(data, frame, given, None)
    responding = dict(zip(frame.names, shocks.responding, strict=True))
    first, *rest = ((name, responding[name]) if name in responding else () for name in series_names(data))
    settings = written_restrictions(shocks.restrictions), written_differences(shocks.sums)
    return Table([(*settings, *first), *((None, None, *each) for each in rest)])
