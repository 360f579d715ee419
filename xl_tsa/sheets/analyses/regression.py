from typing import cast

from xl_tsa.sheets.analyses.parts import (
    CHOSEN_LOGS,
    FIRST,
    MOST_BREAKS,
    OTHERS,
    break_tables,
    description,
    residual_chart,
    restrictions,
    several_series,
    unit_root_table,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Page,
    Section,
    findings_of,
)

_MOST_LAGS = 4


def _page(count: int) -> Page:
    _names, series = several_series(count, "explained")
    errors = Input("errors", "classical", options=("classical", "white", "hac"))
    ols = Block(Call("OLS", FIRST, OTHERS, errors=errors), 14 + count, quiet=("equation", "warning"))
    residuals = Call("RegressResiduals", Source.SERIES, Source.OTHERS, transform=CHOSEN_LOGS)
    checks = Block(Call("RegressCheck", FIRST, OTHERS), 6 + count, quiet=("verdict",))
    first = Input("second_regime", whole=(3, 100_000), alias="first")
    chow = Block(Call("ChowTest", FIRST, OTHERS, first, Source.TIMES), 2)
    p, q = (Input(name, 1, whole=(0, _MOST_LAGS)) for name in ("own_lags", "other_lags"))
    ardl = Block(Call("ARDL", FIRST, OTHERS, p, q), 14 + count * (_MOST_LAGS + 2))
    table = Block(Call("RegressFitted", Source.SERIES, Source.OTHERS, CHOSEN_LOGS, Source.TIMES), None)
    regimes, criteria = break_tables(count, FIRST, OTHERS, MOST_BREAKS, Source.TIMES)
    about_restrictions, wald = restrictions(FIRST, OTHERS, errors=errors)
    *lines, fit, adequacy = findings_of(
        Call("RegressionFindings", FIRST, OTHERS, errors, Source.TIMES),
        "reading",
        ("answer", "orders", "omission"),
        "equation",
        "fit",
        "checks",
    )
    return Page(
        [*lines, (cast(Pick, fit), *about_restrictions), (cast(Pick, adequacy), regimes.note("verdict"))],
        [
            series,
            description(count),
            Section("unit_root_table", unit_root_table(count)),
            Section("least_squares", [[errors], [ols, residual_chart(residuals)]]),
            wald,
            Section("diagnostics", [[checks]]),
            Section("chow", [[first], [chow]]),
            Section("several_breaks", [[MOST_BREAKS], [criteria], [regimes]]),
            Section("distributed_lags", [[p, q], [ardl]]),
            Section("ols_fitted", [[table]]),
        ],
        spare_lines=3,
    )


ANALYSIS = Analysis(
    "regression",
    "estimate",
    "ChartTypeXYScatterInsertGallery",
    _page,
    (2, 9),
    ("us_macro", "consumption", "income"),
)
