"""ARDL and the bounds test."""

from typing import Annotated

from xl_tsa import limits
from xl_tsa.errors import BadInput, Problem
from xl_tsa.explain.conclusions.ardl import relation_in_words, verdict_in_words
from xl_tsa.explain.lists import listed
from xl_tsa.explain.regression_tables import COEFFICIENTS, Row, coefficient_rows, fit_rows
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.ardl.model import Estimates, Levels, Orders, Variables, fit_levels
from xl_tsa.stats.ardl.partial_sums import pairs_in
from xl_tsa.stats.ardl.selection import best_orders, default_max_lags
from xl_tsa.stats.ardl.verdict import Verdict, verdict_of
from xl_tsa.stats.cointegration.engle_granger import engle_granger
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.diagnosis.logs import seems_in_logs
from xl_tsa.udf_base.arguments import Alpha, CriterionName, Whole
from xl_tsa.udf_base.asymmetric import rejoined
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.equation_arguments import Case, Fixed, OrdersText, orders_for, variables_of
from xl_tsa.udf_base.frames import One, Several
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, RATIO, VALUE, columns
from xl_tsa.udf_base.tables import Table

INVESTMENT, GDP = (Sample("us_investment", (name,)) for name in ("log investment", "log gdp"))
_CANDIDATES = 8


def _written(orders: Orders) -> str:
    return ",".join(map(str, orders))


def fitted_levels(variables: Variables, orders: Orders) -> Levels:
    limits.require_at_most(len(variables.names) - 1, limits.ARDL_REGRESSORS, "limit.regressors")
    own_lags, *_others = orders = orders_for(variables, orders)
    if not own_lags:
        raise BadInput("problem.no_own_lag")
    levels = fit_levels(variables, orders)
    levels.fit.require_errors()
    return levels


@worksheet_function(
    INVESTMENT,
    GDP,
    table=columns(rank=COUNT, orders=MARK, aic=VALUE, sic=VALUE, hq=VALUE).noting("choice", "fixed"),
)
def ARDLSelect(
    y: One,
    x: Several,
    max_p: Annotated[int | None, Whole(1, limits.ARDL_LAGS)] = None,
    max_q: Annotated[int | None, Whole(0, limits.ARDL_LAGS)] = None,
    criterion: CriterionName = "sic",
    deterministic: Case = 3,
    fixed: Fixed = None,
) -> Table:
    variables = variables_of(y, x, fixed, deterministic).variables
    limits.require_at_most(len(variables.names) - 1, limits.ARDL_REGRESSORS, "limit.regressors")
    usual = default_max_lags(variables)
    p, q = max_p or usual, usual if max_q is None else max_q
    found, count = best_orders(variables, p, q, criterion, _CANDIDATES, min_q=min(q, 1))
    rows = [
        (rank, verbatim(_written(orders)), criteria.total("aic"), criteria.total("sic"), criteria.total("hq"))
        for rank, (orders, criteria) in enumerate(found, 1)
    ]
    key = "verdict.ardl_choice" if max(p, q) <= usual else "verdict.ardl_choice_among_many"
    best, _criteria = found[0]
    choice = Text(key, count=count, criterion=criterion.upper(), orders=_written(best), p=p, q=q)
    names = variables.fixed_names
    about_fixed = Text("verdict.fixed_regressors", names=listed(names), count=len(names))
    return Table(rows, [choice, about_fixed if names else None])


def _doubt_about_orders(variables: Variables, verdict: Verdict) -> Text | None:
    """The test needs every series to be I(0) or I(1), and y to be I(1)."""
    differences = [diagnose(series, 1).integration.differences for series in variables.data.T]
    if 2 in differences:
        at = differences.index(2)
        series, name = variables.data[:, at], variables.names[at]
        logs_may_help = series.min() > 0 and not seems_in_logs(series, name)
        return Text("verdict.bounds_i2" if logs_may_help else "verdict.bounds_i2_in_logs", name=name)
    if differences[0] or verdict.answer == "degenerate":
        return None
    return Text("verdict.bounds_stationary_y", name=variables.names[0])


def _other_opinion(variables: Variables, verdict: Verdict) -> Text | None:
    """Engle and Granger's, where it differs. A y that is stationary on its own always passes theirs."""
    if pairs_in(variables.data):  # their critical values are not for partial sums
        return None
    try:
        _equation, residual_test = engle_granger(variables.data, variables.names, "constant", None)
        is_cointegrated = residual_test.rejects(SIGNIFICANCE)
    except Problem:
        return None
    if is_cointegrated == (verdict.answer == "relation") or verdict.answer == "degenerate":
        return None
    return Text("verdict.only_engle_granger" if is_cointegrated else "verdict.only_bounds")


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    table=columns(
        test=LABEL,
        statistic=RATIO,
        lower_bound=RATIO,
        upper_bound=RATIO,
        asymptotic_lower=RATIO,
        asymptotic_upper=RATIO,
        points_to=MARK,
    ).noting("verdict", "doubt", "specification"),
)
def BoundsTest(
    y: One, x: Several, orders: OrdersText, deterministic: Case = 3, alpha: Alpha = 0.05, fixed: Fixed = None
) -> Table:
    variables = variables_of(y, x, fixed, deterministic).variables
    levels = fitted_levels(variables, orders)
    verdict = verdict_of(levels, alpha)
    test = verdict.test
    rows = [
        (name, statistic, *bounds, *asymptotic, Text(f"term.outcome_{outcome}"))
        for name, statistic, bounds, asymptotic, outcome in zip(
            "Ft", test.statistics, test.bounds, test.asymptotic, test.outcomes, strict=True
        )
    ]
    specification = Text(
        "verdict.bounds_for_partial_sums" if pairs_in(variables.data) else "verdict.bounds_specification",
        n=levels.fit.n,
        k=len(levels.orders) - 1,
        case=deterministic,
        terms=Text(f"term.case_{deterministic}"),
    )
    return Table(
        rows,
        [
            verdict_in_words(verdict, alpha),
            _doubt_about_orders(rejoined(variables), verdict) or _other_opinion(variables, verdict),
            specification,
        ],
    )


def _rows(part: str, estimates: Estimates, levels: Levels) -> list[Row]:
    t = estimates.values / estimates.errors
    labels = [verbatim(name) if name else Text("term.constant") for name in estimates.names]
    figures = zip(labels, estimates.values, estimates.errors, t, levels.fit.p_values(t), strict=True)
    return [(Text(f"term.{part}"), *row) for row in figures]


@worksheet_function(
    INVESTMENT,
    GDP,
    "1,1",
    table=columns(part=LABEL, **COEFFICIENTS.columns).noting("long_run", "weak", "adjustment"),
)
def ARDLModel(
    y: One, x: Several, orders: OrdersText, deterministic: Case = 3, fixed: Fixed = None, alpha: Alpha = 0.05
) -> Table:
    levels = fitted_levels(variables_of(y, x, fixed, deterministic).variables, orders)
    long_run, fit = levels.long_run(), levels.fit
    in_levels = [*coefficient_rows(fit, list(map(verbatim, levels.names))), *fit_rows(fit)]
    rows = [
        *_rows("long_run", long_run, levels),
        *_rows("error_correction", levels.error_correction(), levels),
        *((Text("term.differenced_0"), *row) for row in in_levels),
    ]
    return Table(rows, relation_in_words(verdict_of(levels, alpha)))
