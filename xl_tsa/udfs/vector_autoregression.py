"""Vector autoregression."""

from typing import Annotated, Any, get_args

import numpy as np

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.explain.long_run import caution_about_levels
from xl_tsa.explain.regression_tables import (
    INVERSE_ROOTS,
    SYSTEM_COEFFICIENTS,
    Row,
    coefficient_rows,
    fitted_equation,
    system_rows,
)
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats import residual_tests
from xl_tsa.stats.cointegration.vecm import fit_vecm
from xl_tsa.stats.correlation.autocorrelation import normal_quantile
from xl_tsa.stats.criteria import Criterion
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.processes.roots import Roots
from xl_tsa.stats.single_equations.equation import require_varying
from xl_tsa.stats.vector_autoregression import var
from xl_tsa.stats.vector_autoregression.bands import delta_bands
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.stats.vector_autoregression.restrictions import is_cholesky
from xl_tsa.stats.vector_autoregression.structural import fit_structure
from xl_tsa.stats.vector_autoregression.structural_bands import structural_bands
from xl_tsa.stats.vector_autoregression.system import System
from xl_tsa.udf_base.arguments import Alpha, Rank, SystemLags, TrendName, Whole
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.frames import Frame, Several
from xl_tsa.udf_base.shape import (
    COUNT,
    LABEL,
    MARK,
    PERCENT,
    RATIO,
    VALUE,
    ForEachSeries,
    Look,
    columns,
)
from xl_tsa.udf_base.structural_arguments import RECURSIVE, Cumulate, GivenRestrictions, Shocks, shocks_of
from xl_tsa.udf_base.system_arguments import ForecastFixed, Seasonal, SystemFixed, system_of
from xl_tsa.udf_base.tables import Table, numbered, terms, verdict_on, yes_or_no
from xl_tsa.udf_base.time_axis import Times, timeline_for

Steps = Annotated[int, Whole(1, limits.SYSTEM_HORIZON), "system"]

_MACRO = Sample("us_macro", ("inflation", "unemployment", "interest"))


def _system(frame: Frame, outside: Outside, lags: int, rank: int | None) -> System:
    if rank is None:
        return var.fit_var(frame.values, frame.names, lags, "constant", outside).system
    return fit_vecm(frame.values, frame.names, rank, lags, outside=outside).system


def _vecm(frame: Frame, outside: Outside, lags: int, rank: int, shocks: Shocks) -> System:
    if not is_cholesky(shocks.restrictions) or any(shocks.sums):
        raise BadInput("problem.structural_vecm")
    return _system(frame, outside, lags, rank)


def _is_stable(system: System) -> bool:
    return Roots(system.inverse_roots()).location == "outside"


def _pair(frame: Frame, test: var.Causality) -> tuple[Text | str, str]:
    cause = frame.names[test.causes[0]] if len(test.causes) == 1 else Text("term.all_others")
    return cause, frame.names[test.effect]


def _lag_note(lags: int) -> Text:
    return Text("verdict.var_lags", lags=lags, count=lags - 1)


@worksheet_function(
    _MACRO,
    4,
    table=columns(
        lags=COUNT,
        log_likelihood=VALUE,
        aic=VALUE,
        sic=VALUE,
        hq=VALUE,
        aic_each=VALUE,
        sic_each=VALUE,
        hq_each=VALUE,
        chosen=MARK,
    ).noting("verdict"),
)
def VAROrder(
    data: Several,
    max_lags: Annotated[int | None, Whole(1, limits.SYSTEM_LAGS)] = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    criteria = var.criteria_by_lags(
        frame.values,
        frame.names,
        max_lags or var.default_max_lags(len(frame.values), len(frame.names), outside),
        outside,
    )
    totals = {name: np.array([each.total(name) for each in criteria]) for name in get_args(Criterion)}
    best = {name: int(values.argmin()) for name, values in totals.items()}
    marks = [", ".join(name.upper() for name in best if best[name] == lags) for lags in range(len(criteria))]
    each = [values / criteria[0].n for values in totals.values()]
    rows = numbered([one.log_likelihood for one in criteria], *totals.values(), *each, marks, start=0)
    return Table(rows, [Text("verdict.var_order", **best)])


@worksheet_function(_MACRO, 1, table=SYSTEM_COEFFICIENTS.noting("specification", ForEachSeries("equation")))
def VARModel(
    data: Several,
    lags: SystemLags = 2,
    trend: TrendName = "constant",
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    fit = var.fit_var(frame.values, frame.names, lags, trend, outside)
    means = (
        fit.system.mean().tolist()
        if trend != "trend" and not outside.fixed_names and _is_stable(fit.system)
        else [None] * len(frame.names)
    )
    rows: list[Row] = []
    notes = [_lag_note(lags)]
    for name, equation, mean in zip(frame.names, fit.equations, means, strict=True):
        figures = zip(
            terms("mean", "error_variance", "r_squared"),
            (mean, equation.variance, equation.r_squared),
            strict=True,
        )
        rows += [
            (name, *row) for row in (*coefficient_rows(equation, list(map(verbatim, fit.names))), *figures)
        ]
        notes.append(fitted_equation(f"{name}(t)", equation, fit.names))
    rows += system_rows(fit.criteria)
    return Table(rows, notes)


@worksheet_function(_MACRO, table=INVERSE_ROOTS.noting("verdict"))
def VARRoots(
    data: Several,
    lags: SystemLags = 2,
    trend: TrendName = "constant",
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    system = var.fit_var(frame.values, frame.names, lags, trend, outside).system
    g = system.inverse_roots()
    verdict = Text("verdict.var_unstable")
    if _is_stable(system):
        verdict = caution_about_levels(frame, "verdict.var_barely_stable") or Text("verdict.var_stable")
    return Table(numbered(g.real, g.imag, abs(g)), [verdict])


@worksheet_function(
    _MACRO,
    table=columns(
        equation=LABEL, test=LABEL, statistic=RATIO, freedom=COUNT, p_value=RATIO, passes=MARK
    ).noting("whiteness", "normality"),
)
def VARCheck(
    data: Several,
    lags: SystemLags = 2,
    trend: TrendName = "constant",
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    fit = var.fit_var(frame.values, frame.names, lags, trend, outside)
    tested = residual_tests.default_check_lags(fit.criteria.n, lags, 1)
    white, normal, together = var.whiteness(fit, tested), var.normality(fit), Text("term.system")
    tests: list[tuple[Text | str, Text | str, residual_tests.ChiSquareTest]] = [
        (together, Text("term.portmanteau"), white),
        (together, "Jarque-Bera", normal),
    ]
    for name, equation in zip(frame.names, fit.equations, strict=True):
        ljung_box, _box_pierce = residual_tests.q_tests(equation.residuals, tested, lags)
        tests.append((name, "Ljung-Box", ljung_box))
        tests.append((name, "Jarque-Bera", residual_tests.jarque_bera(equation.residuals)))
    notes = [
        verdict_on(Text("verdict.null_white_noise", lags=tested), white.p_value),
        verdict_on(Text("verdict.null_normal"), normal.p_value),
    ]
    rows = [(where, name, *test, yes_or_no(test.p_value >= SIGNIFICANCE)) for where, name, test in tests]
    return Table(rows, notes)


@worksheet_function(
    _MACRO,
    table=columns(
        cause=LABEL, effect=LABEL, f=RATIO, restrictions=COUNT, freedom=COUNT, p_value=RATIO, causes=MARK
    ).noting("null"),
)
def GrangerCausality(
    data: Several, lags: SystemLags = 2, seasonal: Seasonal = None, fixed: SystemFixed = None
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    rows = [
        (
            *_pair(frame, test),
            *test[2:],
            yes_or_no(test.p_value < SIGNIFICANCE),
        )
        for test in var.granger_causality(frame.values, frame.names, lags, outside=outside)
    ]
    null = Text("verdict.null_no_causality")
    caution = caution_about_levels(frame, "verdict.test_needs_stationary")
    return Table(rows, [Text("verdict.followed_by", first=null, rest=caution) if caution else null])


@worksheet_function(
    _MACRO,
    table=columns(
        cause=LABEL,
        effect=LABEL,
        chi_square=RATIO,
        restrictions=COUNT,
        p_value=RATIO,
        f_p_value=RATIO,
        causes=MARK,
    ).noting("specification"),
)
def TodaYamamoto(
    data: Several,
    lags: SystemLags = 2,
    extra: Annotated[int | None, Whole(0, 2)] = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    require_varying(frame.values, frame.names)
    if extra is None:
        extra = max(1, *(diagnose(y, 1).integration.differences for y in frame.values.T))
    rows = []
    for test in var.granger_causality(frame.values, frame.names, lags, extra, outside):
        wald = residual_tests.chi_square_test(test.f * test.restrictions, test.restrictions)
        rows.append((*_pair(frame, test), *wald, test.p_value, yes_or_no(test.p_value < SIGNIFICANCE)))
    return Table(rows, [Text("verdict.toda_yamamoto", lags=lags, extra=extra)])


@worksheet_function(
    Sample("us_macro", ("unemployment", "interest")),
    2,
    2,
    table=columns(shock=LABEL, responding=LABEL, step=COUNT, response=VALUE, lower=VALUE, upper=VALUE),
)
def ImpulseResponse(
    data: Several,
    lags: SystemLags = 2,
    horizon: Steps = 10,
    rank: Rank = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
    restrictions: GivenRestrictions = RECURSIVE,
    cumulate: Cumulate = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    shocks = shocks_of(data, frame, restrictions, cumulate)
    if rank is None:
        model = frame.values, frame.names, lags, shocks.restrictions
        values = fit_structure(*model, outside).responses(horizon, shocks.sums)
        bands = structural_bands(*model, horizon, shocks.sums, outside)
    else:
        system = _vecm(frame, outside, lags, rank, shocks)
        values, bands = system.responses(horizon), delta_bands(system, horizon)
    rows = []
    for shock, cause in enumerate(frame.names):
        for series, effect in enumerate(shocks.responding):
            paths = (each[:, series, shock] for each in (values, *bands))
            rows += [(cause, effect, *row) for row in numbered(*paths, start=0)]
    return Table(rows)


@worksheet_function(
    _MACRO, 2, 2, table=columns(series=LABEL, step=COUNT, standard_error=VALUE, share=ForEachSeries(PERCENT))
)
def VarianceDecomposition(
    data: Several,
    lags: SystemLags = 2,
    horizon: Steps = 10,
    rank: Rank = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
    restrictions: GivenRestrictions = RECURSIVE,
    cumulate: Cumulate = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    shocks = shocks_of(data, frame, restrictions, cumulate)
    if rank is None:
        structure = fit_structure(frame.values, frame.names, lags, shocks.restrictions, outside)
        by_step = structure.variance_parts(horizon, shocks.sums)
    else:
        by_step = _vecm(frame, outside, lags, rank, shocks).variance_parts(horizon)
    rows = []
    for name, parts in zip(shocks.responding, by_step.swapaxes(0, 1), strict=True):
        totals = parts.sum(axis=1)
        rows += [(name, *row) for row in numbered(np.sqrt(totals), *(100 * parts.T / totals))]
    return Table(rows, headings={"share": frame.names})


@worksheet_function(
    _MACRO,
    2,
    2,
    table=columns(series=LABEL, step=COUNT, forecast=VALUE, standard_error=VALUE, lower=VALUE, upper=VALUE),
)
def VARForecast(
    data: Several,
    lags: SystemLags = 2,
    horizon: Steps = 10,
    rank: Rank = None,
    alpha: Alpha = 0.05,
    seasonal: Seasonal = None,
    fixed: ForecastFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    return Table(_forecast_rows(frame, outside, lags, horizon, rank, alpha))


def _forecast_rows(
    frame: Frame, outside: Outside, lags: int, horizon: int, rank: int | None, alpha: float
) -> list[tuple[Any, ...]]:
    values, errors = _system(frame, outside, lags, rank).forecast(horizon)
    rows = []
    for name, path, error in zip(frame.names, values.T, errors.T, strict=True):
        margin = normal_quantile(alpha) * error
        rows += [(name, *row) for row in numbered(path, error, path - margin, path + margin)]
    return rows


@worksheet_function(
    _MACRO,
    2,
    2,
    table=columns(series=LABEL, time=MARK, forecast=VALUE, lower=VALUE, upper=VALUE, position=Look.UNSEEN),
)
def DatedVARForecast(
    data: Several,
    lags: SystemLags = 2,
    horizon: Steps = 10,
    rank: Rank = None,
    alpha: Alpha = 0.05,
    times: Times = None,
    seasonal: Seasonal = None,
    fixed: ForecastFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    timeline = timeline_for(times, frame.offset, data.end - frame.offset).timeline
    future = timeline.head(len(frame.values)).following(horizon)
    rows = [
        (name, future.label(step - 1), value, lower, upper, future.positions[step - 1])
        for name, step, value, _error, lower, upper in _forecast_rows(
            frame, outside, lags, horizon, rank, alpha
        )
    ]
    return Table(rows)
