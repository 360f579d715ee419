"""How each function's result is set. One that is not named here is set as it stands."""

from xl_tsa.document import figures
from xl_tsa.document.parts import Part, Row
from xl_tsa.document.results import Record
from xl_tsa.document.sentences import paragraphs
from xl_tsa.document.tables import estimates, structural, tests
from xl_tsa.document.tables.plain import Setter, Source, plain, set_out
from xl_tsa.locales import Text, joined

_LAGS_SHOWN = 24  # two years of months
_STEPS_SHOWN = (1, 2, 4, 8, 12, 16, 20)
_UNITLESS = ("skewness", "kurtosis", "jarque_bera")


def _description(source: Source) -> list[Part]:
    """A column's scale is that of its series, whatever its test statistic comes to."""
    _labels, *series = source.result.columns
    rows = dict(zip(source.block.call.declaration.shape.rows, source.result.records, strict=True))
    body = []
    for name, record in rows.items():
        cells = []
        for column in series:
            own = figures.fitting(rows[each][column.name] for each in ("maximum", "minimum"))
            notation = (
                figures.WHOLE
                if name == "observations"
                else figures.THREE_DECIMALS
                if name in _UNITLESS
                else own
            )
            value = record[column.name]
            cells.append(source.p_value(value) if name == "p_value" else source.number(value, notation))
        body.append(Row([source.label(record["statistic"]), *cells], opens_part=name == "jarque_bera"))
    return [
        source.table([Row([source.label(""), *source.over_numbers(each.heading for each in series)])], body)
    ]


def _checks(source: Source) -> list[Part]:
    """Beside its own lags a series always has a high VIF, so an ARDL's are left out."""
    has_lags = bool(source.results.argument(source.block, "orders"))
    return plain("passes", keep=lambda record: record["p_value"] is not None or not has_lags)(source)


def _variance_shares(source: Source) -> list[Part]:
    result = source.result
    last = result.records[-1]["step"]
    shown = [record for record in result.records if record["step"] in (*_STEPS_SHOWN, last)]
    own = [
        Text("document.own_share", name=record["series"], percent=float(record[f"share_{at}"]))
        for at, record in enumerate(record for record in shown if record["step"] == last)
    ]
    sentence = Text("document.own_shares", steps=last, shares=joined(own))
    table = source.table(*set_out(source, result.having(shown), "series"))
    return [table, *paragraphs([sentence], source.results.lang)]


def _smoothing(source: Source) -> list[Part]:
    """Its table also holds the state at each date, which the chart shows."""
    rows = [record for record in source.result.records if record["term"] and record["value"] is not None]
    body = [
        Row(
            [
                source.label(each["term"]),
                source.number(each["value"], figures.fitting([each["value"]], each_matters=True)),
            ]
        )
        for each in rows
    ]
    heading = source.result.heading
    return [
        source.table([Row([source.label(heading("term")), *source.over_numbers([heading("value")])])], body)
    ]


def _variance_models(source: Source) -> list[Part]:
    """The sheet has them as they are typed."""
    words = source.results.words
    named = [
        each
        | {
            "model": words(each["model"]).upper(),
            "distribution": Text(f"document.option_{each['distribution']}"),
        }
        for each in source.result.records
    ]
    return [source.table(*set_out(source, source.result.having(named)))]


def _is_early_lag(record: Record) -> bool:
    return bool(record["lag"] <= _LAGS_SHOWN)


_CORRELOGRAM = plain("lower", "upper", keep=_is_early_lag)
_ARIMA_CHECKS = plain("passes", keep=lambda record: bool(record["statistic"]))  # 0: no such root
_SETTERS: dict[str, Setter] = {
    **dict.fromkeys(("OLS", "ARDL", "ErrorCorrection", "ARIMA", "GARCH"), estimates.estimates),
    **dict.fromkeys(("YuleWalker", "ARLeastSquares"), estimates.estimates),
    **dict.fromkeys(("VARModel", "VECM"), estimates.system),
    **dict.fromkeys(("EngleGranger", "ADFTest"), tests.test_with_regression),
    **dict.fromkeys(("Correlogram", "StationaryCorrelogram"), _CORRELOGRAM),
    **dict.fromkeys(("ARIMACheck", "InterventionCheck"), _ARIMA_CHECKS),
    "InterventionModel": estimates.estimates,
    "Intervention": plain(starred=("estimate", "p_value")),
    "AsymmetryTest": plain("symmetric", parts_by="series", starred=("f", "p_value")),
    "DynamicMultipliers": plain(parts_by="series", keep=lambda record: record["step"] in (0, *_STEPS_SHOWN)),
    "GARCHCheck": plain("passes"),
    "ZivotAndrews": tests.one_test,
    "BoundsTest": tests.bounds,
    "Johansen": tests.johansen,
    "UnitRootTests": tests.unit_root_tests,
    "UnitRootTable": tests.unit_root_table,
    "IntegrationOrder": plain(parts_by="series"),
    "Describe": _description,
    "RegressCheck": _checks,
    "VARCheck": plain("passes", parts_by="equation"),
    "VAROrder": plain("aic_each", "sic_each", "hq_each"),
    "AROrder": plain("aic_excess", "sic_excess"),
    "ARIMASelect": plain("criterion_each", "white"),
    "GrangerCausality": plain("causes", starred=("f", "p_value")),
    "TodaYamamoto": plain("causes", starred=("chi_square", "f_p_value")),
    "SeasonalityTests": plain("significant", starred=("statistic", "p_value")),
    "StructuralVAR": structural.matrices,
    "VarianceDecomposition": _variance_shares,
    "DatedVARForecast": plain(parts_by="series"),
    "GARCHSelect": _variance_models,
    "Smoothing": _smoothing,
}


def setter_for(function: str) -> Setter:
    return _SETTERS.get(function, plain())
