"""The findings that open the sheets of several series."""

from collections.abc import Sequence
from typing import Annotated, get_args

from xl_tsa import limits
from xl_tsa.errors import BadInput, Problem
from xl_tsa.explain.conclusions import ardl, cointegration, long_run, regression, structural_var, var
from xl_tsa.explain.conclusions.equation_checks import check_residuals, checks_in_words
from xl_tsa.explain.conclusions.outcomes import attempted, in_words
from xl_tsa.explain.regression_tables import exact_fit_note, fitted_equation
from xl_tsa.explain.significance import SIGNIFICANCE
from xl_tsa.locales import Text
from xl_tsa.stats.ardl.model import fit_levels
from xl_tsa.stats.ardl.verdict import verdict_of
from xl_tsa.stats.cointegration.settings import Settings, has_seasonal_means, suggested_settings
from xl_tsa.stats.diagnosis import diagnose
from xl_tsa.stats.series import is_dummy
from xl_tsa.stats.single_equations.equation import regress
from xl_tsa.stats.single_equations.robust_errors import Errors, pulses_in
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.stats.vector_autoregression.restrictions import is_cholesky
from xl_tsa.stats.vector_autoregression.structural import fit_structure
from xl_tsa.stats.vector_autoregression.var import default_max_lags, fit_var
from xl_tsa.udf_base import equation_arguments as equation
from xl_tsa.udf_base.arguments import Alpha, Choice, Rank, Switch, Whole
from xl_tsa.udf_base.asymmetric import rejoined
from xl_tsa.udf_base.declare import Sample, worksheet_function
from xl_tsa.udf_base.differences import (
    AutomaticDifferences,
    differenced,
    for_each_column,
    written_differences,
)
from xl_tsa.udf_base.frames import Frame, One, Range, Several, align
from xl_tsa.udf_base.sentences import sentences, table_of
from xl_tsa.udf_base.shape import COUNT, LABEL, MARK, columns
from xl_tsa.udf_base.structural_arguments import GivenRestrictions, shocks_of
from xl_tsa.udf_base.system_arguments import Seasonal, SystemFixed, system_of
from xl_tsa.udf_base.tables import Table
from xl_tsa.udf_base.time_axis import Times, labelled_period
from xl_tsa.udfs.bounds_test import GDP, INVESTMENT, fitted_levels
from xl_tsa.udfs.regression_checks import stability_of
from xl_tsa.udfs.spurious_regression import CONSUMPTION, INCOME

ChosenLags = Annotated[int | None, Whole(1, limits.SYSTEM_LAGS), "suggested"]

_PAIR = Sample("us_investment", ("log investment", "log gdp"))
_MACRO = Sample("us_macro", ("inflation", "unemployment", "interest"))
_LONG_RUN = ("answer", "evidence", "omission", "orders")


def _known_period(frame: Frame, times: Times) -> int:
    labelled = labelled_period(times, frame.offset, len(frame.values))
    return labelled or max(diagnose(y).season.period for y in frame.values.T if not is_dummy(y))


def _automatic_period(frame: Frame, times: Times) -> int:
    period = _known_period(frame, times)
    return period if has_seasonal_means(frame.values, period) else 1


@worksheet_function(_PAIR, table=columns(period=COUNT).noting("choice"))
def SeasonalDummies(
    data: Several, seasonal: Annotated[str, Choice("auto", "yes", "no")] = "auto", times: Times = None
) -> Table:
    frame, _outside = system_of(data, None, None)
    period = (
        1 if seasonal == "no" else (_known_period if seasonal == "yes" else _automatic_period)(frame, times)
    )
    if seasonal == "yes" and period == 1:
        raise BadInput("problem.no_season_for_dummies")
    return Table([(period,)], [Text("system.seasons" if period > 1 else "system.no_seasons", period=period)])


def _long_run_words(found: long_run.LongRun | Problem) -> dict[str, Text | None]:
    if isinstance(found, Problem):
        return {"answer": Text("finding.not_run", what=Text("long_run.testing"), reason=found.text)}
    return {
        "answer": long_run.answer_in_words(found),
        "evidence": long_run.evidence_in_words(found),
        "omission": long_run.omission_in_words(found),
        "orders": long_run.orders_in_words(found),
    }


def long_run_of(y: Range, x: Range, times: Times) -> long_run.LongRun | Problem:
    """As the `regression` sheet concludes it."""

    def conclude() -> long_run.LongRun:
        variables, offset = equation.variables_of(y, x, "auto")
        series = Frame(variables.data, variables.names, offset)
        outside = Outside.of(_automatic_period(series, times), variables.fixed, variables.fixed_names)
        return long_run.conclude(series, outside, SIGNIFICANCE)

    return attempted(conclude)


_REGRESSION = sentences("reading", *_LONG_RUN, "equation", "fit", "checks")


@worksheet_function(CONSUMPTION, INCOME, table=_REGRESSION)
def RegressionFindings(
    y: One,
    x: Several,
    errors: Annotated[Errors, Choice(*get_args(Errors))] = "classical",
    times: Times = None,
) -> Table:
    frame = align(y, x)
    fitted = regress(frame.values, frame.names, "constant", errors)
    written = Text("finding.equation", equation=fitted_equation(frame.names[0], fitted.fit, fitted.names))
    if fitted.fit.exact:
        return table_of({"reading": exact_fit_note(fitted.fit), "equation": written}, _REGRESSION)

    found, plain = long_run_of(y, x, times), equation.variables_of(y, x, None).variables
    checks = attempted(lambda: check_residuals(fit_levels(plain, equation.orders_for(plain, None))))
    tests_hold = not isinstance(found, Problem) and regression.reading_of(found) == "as_it_stands"
    said = _long_run_words(found) | {
        "equation": written,
        "fit": regression.fit_in_words(fitted, tests_hold, pulses_in(frame.values[:, 1:])),
        "checks": in_words(checks, checks_in_words, Text("long_run.checking")),
    }
    if not isinstance(found, Problem):
        said["reading"] = regression.reading_in_words(found)
        if found.answer == "stationary":  # the reading has said so
            del said["answer"]
    return table_of(said, _REGRESSION)


_COINTEGRATION = columns(finding=LABEL, rank=COUNT).opening_with(*_LONG_RUN, "relation", "speed", "advice")


@worksheet_function(_PAIR, table=_COINTEGRATION)
def CointegrationFindings(
    data: Several,
    lags: ChosenLags = None,
    deterministic: Annotated[int | None, Whole(1, 5)] = None,
    alpha: Alpha = 0.05,
    small_sample: Switch = True,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    frame, outside = system_of(data, seasonal, fixed)
    if not (lags and deterministic):
        suggested = suggested_settings(frame.values, frame.names, outside)
        lags, deterministic = lags or suggested.lags, deterministic or suggested.case
    settings = Settings(lags, deterministic, bool(small_sample))
    found = long_run.conclude(frame, outside, alpha, settings)
    relation, speed = cointegration.relation_in_words(found)
    said = _long_run_words(found) | {"relation": relation, "speed": speed}
    said["advice"] = cointegration.advice_in_words(found)
    rows = [(said[name], None if at else found.rank) for at, name in enumerate(_COINTEGRATION.rows)]
    return Table(rows)


_ARDL = sentences("verdict", "model", "others", "orders", "relation", "weak", "speed", "checks", "stability")


@worksheet_function(INVESTMENT, GDP, "1,1", table=_ARDL)
def ARDLFindings(
    y: One,
    x: Several,
    orders: equation.OrdersText,
    deterministic: equation.Case = 3,
    alpha: Alpha = 0.05,
    fixed: equation.Fixed = None,
    times: Times = None,
) -> Table:
    variables, offset = equation.variables_of(y, x, fixed, deterministic)
    verdict = verdict_of(fitted_levels(variables, orders), alpha)
    whole = rejoined(variables)
    series, is_split = Frame(whole.data, whole.names, offset), whole.names != variables.names

    def conclude() -> long_run.LongRun:
        outside = Outside.of(_automatic_period(series, times), variables.fixed, variables.fixed_names)
        return long_run.conclude(series, outside, alpha, bounds=verdict)

    found, checks = attempted(conclude), attempted(lambda: check_residuals(verdict.levels))
    stability = attempted(lambda: stability_of(verdict.levels, times, offset, max(y.end, x.end)))
    said = dict(zip(("relation", "weak", "speed"), ardl.relation_in_words(verdict), strict=True)) | {
        "verdict": ardl.verdict_in_words(verdict, alpha),
        "model": Text("finding.ardl_orders", orders=",".join(map(str, verdict.levels.orders))),
        "others": in_words(found, ardl.other_tests_in_words, Text("long_run.testing")),
        "orders": None if isinstance(found, Problem) else ardl.orders_in_words(found),
        "checks": in_words(checks, checks_in_words, Text("long_run.checking")),
        "stability": in_words(stability, lambda result: result.verdict, "CUSUM"),
    }
    if is_split:
        said["others"] = Text("long_run.others_assume_symmetry")
    return table_of(said, _ARDL)


def _form(data: Range, asked: Sequence[int] | None, seasonal: int | None, fixed: SystemFixed) -> var.Form:
    frame, outside = system_of(data, seasonal, fixed)
    if not asked:
        return var.automatic_form(frame, outside)
    each = dict(zip(align(data).names, for_each_column(data, asked), strict=True))
    return var.Form({name: each[name] for name in frame.names}, "asked")


def _each_column(data: Range, form: var.Form) -> list[int]:
    return [form.differences.get(name, 0) for name in align(data).names]


@worksheet_function(_MACRO, table=columns(differences=MARK, lags=COUNT).noting("rule"))
def VARSettings(
    data: Several,
    differences: AutomaticDifferences = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    each = _each_column(data, _form(data, differences, seasonal, fixed))
    lags = var.automatic_lags(*system_of(differenced(data, each), seasonal, fixed))
    return Table([(written_differences(each), lags.chosen)], [Text("system.rule")])


_VAR = sentences("form", "lags", "causality", "residuals", "stability")


@worksheet_function(_MACRO, table=_VAR)
def VARFindings(
    data: Several,
    lags: ChosenLags = None,
    differences: AutomaticDifferences = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
) -> Table:
    form = _form(data, differences, seasonal, fixed)
    frame, outside = system_of(differenced(data, _each_column(data, form)), seasonal, fixed)
    automatic = var.automatic_lags(frame, outside)
    used = lags or automatic.chosen
    fit = fit_var(frame.values, frame.names, used, "constant", outside)
    wanders = var.models_unit_roots(form, frame)
    tested, given = system_of(data, seasonal, fixed) if wanders else (frame, outside)
    causality = attempted(lambda: var.causality_in_words(tested, used, given, by_granger=not wanders))
    most = default_max_lags(len(frame.values), len(frame.names), outside)
    other_first = var.cointegrated_if_first(form, *system_of(data, seasonal, fixed))
    said = {
        "form": var.form_in_words(form, used, other_first),
        "lags": var.lags_in_words(automatic, used),
        "causality": in_words(causality, lambda words: words, Text("system.testing_causality")),
        "residuals": var.residuals_in_words(fit, used, most),
        "stability": var.stability_in_words(fit, wanders),
    }
    return table_of(said, _VAR)


_STRUCTURAL = sentences("identification", "doubt", "levels")


def _no_structure(reason: Text) -> Table:
    return table_of({"identification": Text("system.no_structure"), "doubt": reason}, _STRUCTURAL)


@worksheet_function(_MACRO, "long-run", table=_STRUCTURAL)
def StructuralFindings(
    data: Several,
    restrictions: GivenRestrictions,
    lags: ChosenLags = None,
    differences: AutomaticDifferences = None,
    seasonal: Seasonal = None,
    fixed: SystemFixed = None,
    rank: Rank = None,
) -> Table:
    levels, _outside = system_of(data, seasonal, fixed)
    imposed = shocks_of(data, levels, restrictions, None).restrictions
    if is_cholesky(imposed):  # a plain VAR, of which `VARFindings` says all
        return table_of({}, _STRUCTURAL)
    if rank is not None:
        return _no_structure(Text("problem.structural_vecm"))
    form = _form(data, differences, seasonal, fixed)
    frame, outside = system_of(differenced(data, _each_column(data, form)), seasonal, fixed)
    used = lags or var.automatic_lags(frame, outside).chosen
    structure = attempted(lambda: fit_structure(frame.values, frame.names, used, imposed, outside))
    if isinstance(structure, Problem):
        return _no_structure(structure.text)
    found = structural_var.conclude(structure, var.models_unit_roots(form, frame), form.differences)
    said = {
        "identification": structural_var.identification_in_words(found),
        "doubt": structural_var.doubt_in_words(found),
        "levels": structural_var.levels_in_words(found),
    }
    return table_of(said, _STRUCTURAL)
