"""FMOLS and DOLS."""

from typing import Annotated, get_args

from xl_tsa.explain.conclusions import cointegration
from xl_tsa.explain.conclusions.outcomes import attempted, in_words
from xl_tsa.explain.equations import equation
from xl_tsa.explain.long_run import doubt_about_long_run
from xl_tsa.explain.regression_tables import COEFFICIENTS, Row
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.cointegration.efficient_estimates import (
    ESTIMATORS,
    LongRunFit,
    Method,
    dynamic,
    fully_modified,
)
from xl_tsa.stats.single_equations.equation import regress
from xl_tsa.udf_base.arguments import Choice, LagCount, Rank
from xl_tsa.udf_base.declare import worksheet_function
from xl_tsa.udf_base.equation_arguments import Dummies, without_dummies
from xl_tsa.udf_base.frames import One, Several, align
from xl_tsa.udf_base.shape import LABEL, RATIO, VALUE, Headed, columns
from xl_tsa.udf_base.tables import Entry, Table
from xl_tsa.udfs.bounds_test import GDP, INVESTMENT

_ERROR, _P_VALUE = Headed(VALUE, Text("term.standard_error")), Headed(RATIO, Text("term.p_value"))


@worksheet_function(INVESTMENT, GDP, table=COEFFICIENTS.noting("equation", "method", "caution"))
def LongRunOLS(
    y: One,
    x: Several,
    method: Annotated[Method, Choice(*get_args(Method))] = "fmols",
    lags: LagCount = None,
    dummies: Dummies = "none",
) -> Table:
    frame = align(y, without_dummies(x, dummies))
    (name, *names), fit = frame.names, ESTIMATORS[method](frame.values, frame.names, lags)
    labels: list[Entry] = [Text("term.constant"), *names]
    rows: list[Row] = list(zip(labels, fit.coefficients, fit.errors, fit.t, fit.p_values, strict=True))
    terms = [*zip(fit.coefficients.tolist(), ["", *names], strict=True), (1.0, "e(t)")]
    return Table(
        [*rows, (Text("term.observations"), fit.regression.n)],
        [
            verbatim(equation(name, terms)),
            Text(f"verdict.{method}", count=fit.lags),
            doubt_about_long_run(frame),
        ],
    )


@worksheet_function(
    INVESTMENT,
    GDP,
    table=columns(
        term=LABEL,
        ols=VALUE,
        fmols=Headed(VALUE, "FMOLS"),
        fmols_error=_ERROR,
        fmols_p_value=_P_VALUE,
        dols=Headed(VALUE, "DOLS"),
        dols_error=_ERROR,
        dols_p_value=_P_VALUE,
    ).noting("verdict", "caution", "fmols", "dols"),
)
def LongRunEstimates(
    y: One, x: Several, lags: LagCount = None, dummies: Dummies = "none", rank: Rank = None
) -> Table:
    frame = align(y, without_dummies(x, dummies))
    data, names = frame.values, frame.names
    fmols, dols = fully_modified(data, names), attempted(lambda: dynamic(data, names, lags))
    fits = [fit for fit in (fmols, dols) if isinstance(fit, LongRunFit)]
    figures = (part for fit in fits for part in (fit.coefficients, fit.errors, fit.p_values))
    rows = zip(
        [Text("term.constant"), *names[1:]], regress(data, names).fit.coefficients, *figures, strict=True
    )
    doubt = doubt_about_long_run(frame) if rank is None else cointegration.doubt_about_rank(rank, len(names))
    said = [doubt, None] if doubt else cointegration.slopes_in_words(fits, names[1:])
    methods = in_words(dols, lambda fit: Text("verdict.dols", count=fit.lags), "DOLS")
    return Table(rows, [*said, Text("verdict.fmols", count=fmols.lags), methods])
