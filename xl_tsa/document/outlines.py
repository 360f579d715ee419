"""What each analysis's chapter holds, and in which order."""

from collections.abc import Callable, Sequence

from xl_tsa.document.outline import (
    Said,
    Step,
    figure,
    heading,
    said,
    sentence_cell,
    table,
    when,
    without_legends,
    words,
)
from xl_tsa.document.results import Results, key_of
from xl_tsa.document.tables import estimates
from xl_tsa.explain.conclusions.breaks import BREAKS_THAT_HOLD

_FIRST, _REST = slice(1), slice(1, None)


def _one_series(section: str = "series") -> list[Step]:
    return [
        figure(section, "series"),
        said("Diagnosis", "logs", "season", "differences", "term", "caution"),
    ]


def _several_series(section: str) -> list[Step]:
    return [
        Said(["ChosenLogs.choice", "Diagnoses.length"]),
        figure(section, "several_series"),
        table("Describe"),
        said("Describe", "normality"),
        table("CorrelationMatrix"),
        said("CorrelationMatrix", "caution"),
        heading("unit_roots"),
        table("UnitRootTable"),
        said("UnitRootTable", "orders"),
    ]


def _has_a_relation(results: Results) -> bool:
    """By the tests together, or by a rank that the user typed."""
    return not results.values.has_failed(results.block("VECM"))


def _causality_is_by(test: str, results: Results) -> bool:
    """Only the test that suits the series is shown. Both are, if neither could be run."""
    finding = results.sentence(sentence_cell(results, "VARFindings.causality"))
    used = key_of(finding.facts.get("test")) if finding else ""
    return used in ("", f"finding.by_{test}")


def _is_a_vecm(results: Results) -> bool:
    return bool(results.argument(results.block("ImpulseResponse"), "rank"))


def _scheme(results: Results) -> str | None:
    """The restrictions, unless they cannot be read."""
    settings = results.block("StructuralSettings")
    return None if results.values.has_failed(settings) else results.of(settings).records[0]["scheme"]


def _is_cholesky(results: Results) -> bool:
    finding = results.sentence(sentence_cell(results, "StructuralFindings.identification"))
    return _scheme(results) is not None and finding is None


def _has_responses(results: Results) -> bool:
    return not results.values.has_failed(results.block("ImpulseResponse"))


def _is_structural(results: Results) -> bool:
    return not _is_cholesky(results) and _has_responses(results)


def _has_breaks(results: Results) -> bool:
    """Regimes that autocorrelation explains as well are not printed."""
    verdict = results.sentence(sentence_cell(results, "Breaks.verdict"))
    return key_of(verdict) in [f"verdict.breaks_{each}" for each in BREAKS_THAT_HOLD]


def _multipliers_settle(results: Results) -> bool:
    finding = results.sentence(sentence_cell(results, "AsymmetryTest.long_run"))
    return key_of(finding) != "finding.multipliers_never_settle"


def _is_typed(function: str, argument: str) -> Callable[[Results], bool]:
    return lambda results: bool(results.argument(results.block(function), argument))


_RESTRICTIONS = when(
    _is_typed("WaldTest", "restrictions"),
    heading("restrictions"),
    said("WaldTest", "hypothesis"),
    table("WaldTest"),
    said("WaldTest", "verdict", "caution"),
)
_BREAKS = [
    heading("several_breaks"),
    table("BreakCriteria"),
    said("Breaks", "verdict"),
    when(_has_breaks, table("Breaks")),
]

_ARDL: list[Step] = [
    *_several_series("explained"),
    heading("lags"),
    table("ARDLSelect"),
    said("ARDLSelect", "choice", "fixed"),
    table("ARDLModel", estimates.ardl_levels),
    said("ARDLFindings", "model"),
    heading("bounds"),
    table("BoundsTest"),
    said("ARDLFindings", "verdict", "others", "orders"),
    heading("long_and_short_run"),
    table("ARDLModel", estimates.ardl_long_run),
    said("ARDLFindings", "relation", "weak"),
    table("ARDLModel", estimates.ardl_error_correction),
    said("ARDLFindings", "speed"),
    when(
        _is_typed("AsymmetryTest", "asymmetric"),
        heading("asymmetry"),
        words("partial_sums"),
        table("AsymmetryTest"),
        said("AsymmetryTest", "long_run", "trend", "short_run", "marginal", "caution"),
        when(
            _multipliers_settle,
            figure("asymmetry", "multipliers", shape="stacked"),
            table("DynamicMultipliers"),
        ),
    ),
    _RESTRICTIONS,
    heading("checks"),
    table("RegressCheck"),
    Said(["ARDLFindings.checks", "RegressCheck.short"]),
    figure("cusum", "cusum"),
    Said(["ARDLFindings.stability", "CUSUM.skipped"]),
]

_COINTEGRATION: list[Step] = [
    *_several_series("explained"),
    heading("engle_granger"),
    table("EngleGranger"),
    said("EngleGranger", "verdict"),
    figure("engle_granger"),
    heading("johansen"),
    table("Johansen"),
    Said(["Johansen.ranks", "Johansen.specification", "SeasonalDummies.choice"]),
    heading("long_run"),
    said("CointegrationFindings", "answer", "evidence", "omission", "orders", "relation", "speed"),
    when(
        _has_a_relation,
        table("LongRunEstimates"),
        said("LongRunEstimates", "verdict", "caution", "fmols", "dols"),
        table("ErrorCorrection"),
        said("ErrorCorrection", "equation", "verdict"),
        heading("vecm"),
        table("VECM"),
        said("VECM", "specification", "relation"),
        figure("johansen"),
    ),
]

_VAR: list[Step] = [
    *_several_series("ordered"),
    heading("lags"),
    Said(["VARFindings.form", "SeasonalDummies.choice"]),
    table("VAROrder"),
    Said(["VAROrder.verdict", "VARFindings.lags"]),
    heading("estimates"),
    table("VARModel"),
    heading("checks"),
    table("VARCheck"),
    Said(["VARFindings.residuals", "VARCheck.normality"]),
    figure("stability"),
    said("VARFindings", "stability"),
    heading("causality"),
    when(lambda results: _causality_is_by("granger", results), table("GrangerCausality")),
    when(lambda results: _causality_is_by("toda_yamamoto", results), table("TodaYamamoto")),
    said("VARFindings", "causality"),
    when(
        lambda results: not _is_a_vecm(results),
        heading("structure"),
        said("StructuralVAR", "assumption"),
        when(lambda results: _scheme(results) is None, table("StructuralSettings")),
        when(lambda results: _scheme(results) is not None, table("StructuralVAR")),
        when(_is_cholesky, said("StructuralVAR", "identification")),
        when(_is_structural, said("StructuralFindings", "identification", "doubt", "levels")),
    ),
    heading("responses"),
    when(_is_cholesky, words("responses")),
    when(_is_structural, words("structural_responses")),
    when(lambda results: not _is_a_vecm(results), said("StructuralVAR", "cumulated")),
    when(lambda results: _is_a_vecm(results) and _has_responses(results), words("responses_of_vecm")),
    without_legends(figure("responses", "responses")),
    heading("variance_shares"),
    when(lambda results: _scheme(results) is not None, table("VarianceDecomposition")),
    when(_is_structural, said("StructuralVAR", "shares")),
    figure("variance_shares", "variance_shares"),
    heading("forecast"),
    table("DatedVARForecast"),
    figure("var_forecast", "forecasts"),
]

_REGRESSION: list[Step] = [
    *_several_series("explained"),
    heading("estimates"),
    table("OLS"),
    Said(["OLS.errors", "RegressionFindings.equation", "RegressionFindings.fit"]),
    said("RegressionFindings", "reading", "answer", "evidence", "orders", "omission"),
    _RESTRICTIONS,
    heading("checks"),
    figure("least_squares"),
    table("RegressCheck"),
    Said(["RegressionFindings.checks", "RegressCheck.short", "RegressCheck.inflation"]),
    # The sheet's default, the middle of the sample, is no date known beforehand.
    when(_is_typed("ChowTest", "first"), table("ChowTest"), said("ChowTest", "verdict")),
    *_BREAKS,
    heading("distributed_lags"),
    table("ARDL"),
    said("ARDL", "equation", "warning"),
]

_ARIMA: list[Step] = [
    *_one_series("stage_identify"),
    heading("identification"),
    said("SeriesFindings", "stationarity"),
    figure("stage_pattern", "stationary", _FIRST),
    figure("stage_pattern", "stationary_correlogram", _REST, "stacked"),
    table("ARIMASelect"),
    said("ARIMASelect", "choice"),
    heading("estimates"),
    table("ARIMA"),
    Said(["ARIMAFindings.answer", "ARIMA.equation"]),
    words("arima_symbols"),
    figure("stage_estimate"),
    said("ARIMACheck", "roots"),
    heading("checks"),
    figure("stage_check", "", _FIRST),
    figure("stage_check", "residual_correlogram", _REST, "stacked"),
    table("ARIMACheck"),
    Said(["ARIMAFindings.residuals", "ARIMAFindings.trouble", "ARIMACheck.normality", "ARIMACheck.arch"]),
    heading("forecast"),
    table("ARIMAHoldout"),
    said("ARIMAHoldout", "verdict"),
    table("DatedForecast"),
    said("ARIMAFindings", "forecast"),
    figure("stage_forecast", "forecast"),
]


def _has_a_mean_equation(results: Results) -> bool:
    return results.sentence(sentence_cell(results, "GARCH.mean_equation")) is not None


def _has_a_forecast(results: Results) -> bool:
    return not results.values.has_failed(results.block("InterventionForecast"))


_INTERVENTION: list[Step] = [
    heading("estimates"),
    Said(["InterventionFindings.model", "InterventionModel.equation", "InterventionModel.errors"]),
    words("event_symbols"),
    table("InterventionModel"),
    heading("effects"),
    table("Intervention"),
    said("InterventionFindings", "event_1", "event_2", "event_3", "later_events", "assumption"),
    said("InterventionFindings", "ramadan", "regressors"),
    figure("effects"),
    heading("checks"),
    table("InterventionCheck"),
    Said(
        [
            "InterventionFindings.residuals",
            "InterventionFindings.trouble",
            "InterventionCheck.normality",
            "InterventionCheck.arch",
        ]
    ),
    heading("forecast"),
    when(_has_a_forecast, table("InterventionForecast")),
    Said(["InterventionFindings.forecast", "InterventionForecast.limit"]),
    when(_has_a_forecast, figure("intervention_forecast", "forecast")),
]


_VOLATILITY: list[Step] = [
    said("ReturnSummary", "source"),
    figure("returns"),
    table("ReturnSummary"),
    heading("arch"),
    table("ARCHTest"),
    said("ARCHTest", "verdict"),
    heading("estimates"),
    table("GARCHSelect"),
    said("GARCHSelect", "choice", "ties"),
    table("GARCH"),
    when(_has_a_mean_equation, words("garch_mean_symbols")),
    said("GARCH", "mean_equation", "premium", "mean_warning"),
    said("GARCH", "equation", "persistence", "warning"),
    figure("variance_fit"),
    heading("checks"),
    table("GARCHCheck"),
    said("GARCHCheck", "variance", "mean", "tails"),
    heading("forecast"),
    table("GARCHForecast"),
    said("GARCHForecast", "verdict"),
    figure("variance_forecast"),
    when(_has_a_mean_equation, table("GARCHMeanForecast"), said("GARCHMeanForecast", "verdict")),
]

_UNIT_ROOT: list[Step] = [
    *_one_series(),
    heading("unit_roots"),
    figure("unit_root_tests"),
    table("UnitRootTests"),
    said("UnitRootFindings", "answer", "sample", "evidence", "kpss", "disagreement"),
    table("IntegrationOrder"),
    said("UnitRootFindings", "procedure"),
    table("ADFTest"),
    said("ADFTest", "verdict"),
    heading("break"),
    table("ZivotAndrews"),
    Said(["ZivotAndrews.verdict", "UnitRootFindings.break"]),
    *_BREAKS,
    when(_has_breaks, figure("several_breaks")),
]

_CORRELOGRAM: list[Step] = [
    *_one_series(),
    said("SeriesFindings", "stationarity"),
    heading("autocorrelations"),
    figure("correlations", "correlogram", _REST, "stacked"),
    table("Correlogram"),
    said("CorrelogramFindings", "answer", "evidence", "disagreement"),
]

_AUTOREGRESSION: list[Step] = [
    *_one_series(),
    heading("estimates"),
    table("ARLeastSquares"),
    said("ARFindings", "answer", "fit", "roots", "assumption"),
    table("YuleWalker"),
    said("ARFindings", "yule_walker"),
    figure("estimates"),
    figure("fitted_values"),
]

_ORDER: list[Step] = [
    *_one_series(),
    heading("lags"),
    table("OrderChoices"),
    said("OrderFindings", "answer", "edge", "assumption"),
    table("AROrder"),
    said("AROrder", "verdict"),
    figure("criteria"),
    table("CVOrder"),
    said("OrderFindings", "cross_validation"),
    figure("cross_validation"),
    table("CVLags"),
    said("OrderFindings", "lags"),
]

_DECOMPOSITION: list[Step] = [
    said("SeasonalPeriod", "source"),
    heading("season"),
    table("SeasonalityTests"),
    Said(["SeasonalityTests.verdict", "Periodogram.verdict"]),
    figure("is_there_a_season", "season", shape="stacked"),
    said("BuysBallot", "verdict"),
    table("SeasonalIndices"),
    said("SeasonalIndices", "extremes", "numbering", "warning"),
    figure("indices"),
    heading("components"),
    said("Decompose", "kind", "warning"),
    figure("components", "components", slice(4), "stacked"),
    figure("components", "", slice(4, None)),
    heading("trend"),
    said("TrendFit", "equation", "warning"),
    figure("trends"),
]

_SMOOTHING: list[Step] = [
    heading("estimates"),
    table("Smoothing"),
    Said(["Smoothing.method", "SmoothingFindings.errors"]),
    figure("constants"),
    heading("forecast"),
    table("SmoothingForecast"),
    Said(["SmoothingFindings.answer", "SmoothingForecast.warning"]),
    figure("smoothing_forecast", "forecast"),
]

_FORECAST: list[Step] = [
    heading("forecast"),
    table("AutoForecast"),
    Said(
        ["ForecastFindings.answer", *(f"AutoForecast.{name}" for name in ("combined", "warning", "limits"))]
    ),
    figure("best_forecast", "forecast"),
    figure("combined"),
    heading("accuracy"),
    table("ForecastComparison"),
    said("ForecastComparison", "verdict"),
]

OUTLINES: dict[str, Sequence[Step]] = {
    "ardl": _ARDL,
    "arima": _ARIMA,
    "autoregression": _AUTOREGRESSION,
    "cointegration": _COINTEGRATION,
    "correlogram": _CORRELOGRAM,
    "decomposition": _DECOMPOSITION,
    "forecast": _FORECAST,
    "intervention": _INTERVENTION,
    "order": _ORDER,
    "regression": _REGRESSION,
    "smoothing": _SMOOTHING,
    "unit-root": _UNIT_ROOT,
    "var": _VAR,
    "volatility": _VOLATILITY,
}
