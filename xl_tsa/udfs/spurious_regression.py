"""Regression between time series, and how it misleads."""

from typing import Annotated, get_args

from xl_tsa import limits
from xl_tsa.explain.long_run import doubt_about_long_run, first_nonstationary
from xl_tsa.explain.regression_tables import (
    COEFFICIENTS,
    Row,
    coefficient_rows,
    errors_in_words,
    exact_fit_note,
    fit_rows,
    fitted_equation,
)
from xl_tsa.locales import Text, verbatim
from xl_tsa.stats.ardl.common_lags import ardl, long_run_coefficients
from xl_tsa.stats.processes.roots import ar_roots
from xl_tsa.stats.regression import Regression
from xl_tsa.stats.single_equations.equation import regress
from xl_tsa.stats.single_equations.robust_errors import Errors
from xl_tsa.stats.single_equations.spurious import BIN_EDGES, granger_newbold, yule_experiment
from xl_tsa.udf_base.arguments import Alpha, Choice, RegressionTransform, Seed, Switch, Whole
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.equation_arguments import Dummies, without_dummies
from xl_tsa.udf_base.frames import Frame, One, Range, Several, align
from xl_tsa.udf_base.shape import (
    COUNT,
    LABEL,
    MARK,
    PERCENT,
    RATIO,
    Headed,
    columns,
)
from xl_tsa.udf_base.tables import Bare, Table

CONSUMPTION, INCOME = Sample("us_macro", ("consumption",)), Sample("us_macro", ("income",))

Observations = Annotated[int, Whole(4, limits.EXPERIMENT_LENGTH)]
Replications = Annotated[int, Whole(1, limits.REPLICATIONS)]
DistributedLags = Annotated[int, Whole(0, limits.ORDER)]

_CORRELATED_RESIDUALS = 1.5  # Durbin-Watson
_LEAST_SQUARES = COEFFICIENTS.noting("equation", "warning", "errors")
_EXPERIMENT = columns(
    series=LABEL,
    regressors=COUNT,
    percent_rejected=PERCENT,
    durbin_watson=RATIO,
    r_squared=RATIO,
    adjusted_r_squared=RATIO,
    percent_high=PERCENT,
)
# Granger and Newbold (1974): % rejected, Durbin-Watson, adjusted R², % of those above 0.7.
_PUBLISHED = (
    (
        (76, 0.32, 0.26, 5),
        (78, 0.46, 0.34, 8),
        (93, 0.55, 0.46, 25),
        (95, 0.74, 0.55, 34),
        (96, 0.88, 0.59, 37),
    ),
    (
        (8, 2.00, 0.004, None),
        (4, 1.99, 0.001, None),
        (2, 1.91, -0.007, None),
        (10, 2.01, 0.006, None),
        (6, 1.99, 0.012, None),
    ),
)


def _spurious_warning(frame: Frame, fit: Regression) -> Text | None:
    """Granger and Newbold's rule misses half of the cases in a short sample, so the series are tested too."""
    facts = {"r_squared": fit.r_squared, "durbin_watson": fit.durbin_watson}
    if fit.durbin_watson < _CORRELATED_RESIDUALS and first_nonstationary(frame) == frame.names[0]:
        if not doubt_about_long_run(frame):
            return Text("verdict.cointegrating_regression", **facts)
        if fit.r_squared <= fit.durbin_watson:
            return Text("verdict.spurious_by_tests", **facts)
    return Text("verdict.spurious", **facts) if fit.r_squared > fit.durbin_watson else None


def _least_squares(y: Range, x: Range, constant: bool | None, errors: Errors) -> Table:
    frame = align(y, x)
    equation = regress(frame.values, frame.names, "constant" if constant else "none", errors)
    fit = equation.fit
    warning = exact_fit_note(fit) or _spurious_warning(frame, fit)
    rows = [*coefficient_rows(fit, equation.names), *fit_rows(fit)]
    robust = errors_in_words(frame.values[:, 1:], frame.names[1:], errors)
    return Table(rows, [fitted_equation(frame.names[0], fit, equation.names), warning, robust])


@worksheet_function(CONSUMPTION, INCOME, table=_LEAST_SQUARES)
def OLS(
    y: One,
    x: Several,
    constant: Switch = True,
    errors: Annotated[Errors, Choice(*get_args(Errors))] = "classical",
) -> Table:
    return _least_squares(y, x, constant, errors)


@worksheet_function(CONSUMPTION, INCOME, table=_LEAST_SQUARES)
def Regress(y: One, x: Several, constant: Switch = True) -> Table:
    return _least_squares(y, x, constant, "classical")


@worksheet_function([3, 5, 4, 8, 9], [1, 2, 3, 4, 5])
def RegressResiduals(
    y: One,
    x: Several,
    constant: Switch = True,
    transform: RegressionTransform = "none",
    dummies: Dummies = "none",
) -> Bare:
    frame = align(y.transformed(transform), without_dummies(x, dummies).transformed(transform))
    equation = regress(frame.values, frame.names, "constant" if constant else "none")
    return Bare(equation.fit.residuals, frame.offset)


@worksheet_function(CONSUMPTION, INCOME, table=COEFFICIENTS.noting("equation", "warning"))
def ARDL(y: One, x: Several, p: DistributedLags = 1, q: DistributedLags = 1) -> Table:
    frame = align(y, x)
    equation = ardl(frame.values, frame.names, p, q)
    fit = equation.fit
    labels = [Text("term.long_run_of", name=name) for name in (Text("term.constant"), *frame.names[1:])]
    settles = ar_roots(fit.coefficients[1 : 1 + p]).location == "outside"
    long_run: list[Row] = [(label,) for label in labels]
    if settles:
        values, errors = long_run_coefficients(fit, p, q)
        tests = () if fit.exact else (errors, values / errors, fit.p_values(values / errors))
        long_run = list(zip(labels, values, *tests, strict=True))
    rows = [*coefficient_rows(fit, [verbatim(name) for name in equation.names]), *long_run, *fit_rows(fit)]
    warning = exact_fit_note(fit) or (doubt_about_long_run(frame) if settles else Text("verdict.no_long_run"))
    return Table(rows, [fitted_equation(f"{frame.names[0]}(t)", fit, equation.names), warning])


@worksheet_function(
    table=columns(
        bin_centre=MARK,
        stationary=Headed(PERCENT, verbatim("I(0), %")),
        once=Headed(PERCENT, verbatim("I(1), %")),
        twice=Headed(PERCENT, verbatim("I(2), %")),
    ).noting("verdict")
)
def YuleExperiment(
    n: Observations = 50, replications: Replications = 10_000, seed: Seed = 1, alpha: Alpha = 0.05
) -> Table:
    result = yule_experiment(n, replications, seed, alpha)
    centres = ((BIN_EDGES[:-1] + BIN_EDGES[1:]) / 2).round(2)
    rows = [
        (Text("term.percent_significant"), *result.significant),
        *zip(centres, *result.histograms, strict=True),
    ]
    facts = dict(zip(("stationary", "once", "twice"), result.significant.tolist(), strict=True))
    return Table(rows, [Text("verdict.yule", **facts)])


@worksheet_function(table=_EXPERIMENT)
def GrangerNewbold(
    n: Observations = 50,
    regressors: Annotated[int, Whole(1, limits.EXPERIMENT_REGRESSORS)] = 5,
    replications: Replications = 5_000,
    seed: Seed = 1,
    alpha: Alpha = 0.05,
) -> Table:
    results = granger_newbold(n, regressors, replications, seed, alpha)
    rows = [
        (Text(f"term.differenced_{differences}"), k, *figures)
        for differences, table in enumerate(results)
        for k, figures in enumerate(table, 1)
    ]
    return Table(rows)


@worksheet_function(table=_EXPERIMENT)
def GrangerNewboldPublished() -> Table:
    rows = [
        (Text(f"term.differenced_{differences}"), k, rejected, watson, None, adjusted, high)
        for differences, table in enumerate(_PUBLISHED)
        for k, (rejected, watson, adjusted, high) in enumerate(table, 1)
    ]
    return Table(rows)
