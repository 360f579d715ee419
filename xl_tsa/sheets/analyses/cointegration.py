from dataclasses import replace

from xl_tsa.sheets.analyses.parts import (
    ALL,
    CHOSEN_LOGS,
    DUMMIES,
    FIRST,
    OTHERS,
    OUTSIDE,
    SEASONAL,
    SEASONS,
    SEASONS_IN_ROOM,
    SYSTEM_LAGS,
    TABULATED_ALPHA,
    description,
    over_time,
    several_series,
    unit_root_table,
)
from xl_tsa.sheets.describing.formulas import Block, Call, Input, Pick, Source
from xl_tsa.sheets.describing.page import (
    Analysis,
    Chart,
    Page,
    Section,
    findings_of,
)
from xl_tsa.stats.cointegration.efficient_estimates import USUAL_LEADS_AND_LAGS

_MOST_LEADS = 8


def _gap_chart(title: str, gap: Call) -> Chart:
    return Chart(title, "time", "gap", [over_time(gap)], "time")


def _page(count: int) -> Page:
    _names, series = several_series(count, "explained")
    first_step = Block(Call("EngleGranger", FIRST, OTHERS, dummies=DUMMIES), 8 + count)
    gap = Call("RegressResiduals", Source.SERIES, Source.OTHERS, transform=CHOSEN_LOGS, dummies=DUMMIES)
    second_step = Block(Call("ErrorCorrection", FIRST, OTHERS, dummies=DUMMIES), 15 + count)

    leads = Input("leads_and_lags", USUAL_LEADS_AND_LAGS, whole=(0, _MOST_LEADS))

    suggested = Block(Call("JohansenSettings", ALL, **OUTSIDE), 2)
    lags = replace(SYSTEM_LAGS, default=suggested.cell("lags"))
    case = Input("case", suggested.cell("case"), options=(1, 2, 3, 4, 5))
    small_sample = Input("small_sample", "yes", options=("yes", "no"))
    settings = (ALL, lags, case, TABULATED_ALPHA, small_sample)
    tests = Block(Call("Johansen", *settings, **OUTSIDE), 2 * count + 1, quiet=("meaning",))
    relation = _gap_chart("first_relation", Call("LongRunRelation", ALL, lags, case, **OUTSIDE))
    answer, *further = findings_of(
        Call("CointegrationFindings", *settings, **OUTSIDE),
        "answer",
        ("evidence", "omission"),
        "orders",
        ("relation", "speed"),
        "advice",
    )

    assert isinstance(answer, Pick)
    rank = Input("rank", answer.block.cell("rank"), whole=(1, count - 1))
    room = 9 + (count - 1) * (count + 1) + count * (2 + 8 * count + SEASONS_IN_ROOM)
    model = Block(Call("VECM", ALL, rank, lags, case, **OUTSIDE), room, series=count - 1, may_outgrow=True)
    efficient = Call("LongRunEstimates", FIRST, OTHERS, leads, DUMMIES, answer.block.cell("rank"))
    return Page(
        [answer, *further],
        [
            series,
            description(count),
            Section("orders", [[TABULATED_ALPHA, DUMMIES], *unit_root_table(count, TABULATED_ALPHA)]),
            Section("engle_granger", [[first_step, _gap_chart("long_run_gap", gap)]]),
            Section("efficient_estimates", [[leads], [Block(efficient, 4 + count)]]),
            Section("error_correction", [[second_step]]),
            Section(
                "johansen",
                [[SEASONAL], [SEASONS], [suggested], [lags, case, small_sample], [tests], [relation]],
            ),
            Section("vecm", [[rank], [model]]),
        ],
    )


ANALYSIS = Analysis("cointegration", "relate", "HyperlinkInsert", _page, (2, 6), ("us_investment",))
