"""No accepted input, on any data, may make a table outgrow the room that a live sheet keeps for it."""

import numpy as np
import pytest

from tests.tiers import mainly
from xl_tsa import udfs
from xl_tsa.locales import say
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Input
from xl_tsa.sheets.describing.page import Fed
from xl_tsa.udf_base.tables import is_failure

SERIES_ROOM = 2001


def seasonal(length, period, count=1, noise=1):
    """Positive, trending and seasonal series, labelled as months if that is their period."""
    generator, t = np.random.default_rng(0), np.arange(length)
    season = generator.normal(size=period)[t % period] * (period > 1)
    common = generator.normal(size=length).cumsum()
    series = {
        f"s{at}": (500 + 0.3 * t + 4 * season + noise * (common + generator.normal(size=length))).tolist()
        for at in range(count)
    }
    return Dataset(series, "", [f"{1960 + at // 12}M{at % 12 + 1:02}" for at in t] if period == 12 else None)


def largest_inputs(cells):
    chosen = {cell.name: cell.whole[1] for cell in cells if cell.whole and cell.name not in SLOW_OR_APART}
    return chosen | {cell.name: (0.01,) * cell.cells for cell in cells if cell.cells > 1 and not cell.sides}


SLOW_OR_APART = ("replications", "period", "second_regime", "held_back", "held_back_or_blank")


def outgrown(analysis, data, inputs=None, *, must_answer=()):
    """The functions whose tables have no room, on a sheet that was made for other data and inputs."""
    count = len(data.series) if data else 0
    layout = Book("live", "en").lay_out(analysis, seasonal(40, 1, count) if count else None)
    cells = [item for item in layout.areas if isinstance(item, Input)]
    values = Evaluator(data, "en", largest_inputs(cells) if inputs == "largest" else inputs)
    needs = []
    for block in layout.blocks():
        rows = values.rows(layout.entered_call(block))
        assert block.call.declaration.name not in must_answer or not is_failure(rows), rows
        is_only_notes = block.shown == "notes"
        needs.append(
            (block.call, 1 + len(block.notes()) if is_only_notes else len(rows), layout.areas[block].rows)
        )
    feeds = {each for frame in layout.frames for trace in frame.chart.traces for each in (trace.x, trace.y)}
    for fed in (each for each in feeds if isinstance(each, Fed)):
        needs.append((fed.call, len(values.rows(fed.call)), fed.room or SERIES_ROOM))
    return sorted({(call.declaration.name, rows, room) for call, rows, room in needs if rows > room})


ONE_SERIES = [name for name, each in ANALYSES.items() if each.series == (1, 1)]
SEVERAL = [(name, count) for name, each in ANALYSES.items() if each.series[1] > 1 for count in each.series]


@pytest.mark.parametrize("name", ANALYSES)
def test_the_largest_inputs_on_the_example(name):
    analysis = ANALYSES[name]
    assert outgrown(analysis, sample(*analysis.example) if analysis.example else None, "largest") == []


@pytest.mark.parametrize("name", ONE_SERIES)
@pytest.mark.parametrize(
    ("length", "period"),
    mainly([(26, 4), (300, 12), (480, 12), (1900, 1), (260, 52)], (26, 4), (480, 12), (260, 52)),
)
@pytest.mark.slow
def test_one_series_of_any_length_and_season(name, length, period):
    data = seasonal(length, period)
    assert outgrown(ANALYSES[name], data, {"period": period if period > 12 else None}) == []


@pytest.mark.parametrize("name", ["correlogram", "autoregression", "steps", "unit-root", "smoothing"])
def test_the_largest_inputs_on_long_monthly_data(name):
    assert outgrown(ANALYSES[name], seasonal(1200, 12), "largest") == []


@pytest.mark.parametrize(("name", "count"), SEVERAL)
@pytest.mark.parametrize("inputs", [None, "largest"])
@pytest.mark.slow
def test_the_fewest_and_the_most_series(name, count, inputs):
    assert outgrown(ANALYSES[name], seasonal(400, 12, count), inputs) == []


@pytest.mark.parametrize(
    ("name", "data", "inputs", "function"),
    [
        ("ardl", seasonal(90, 1, 3), {"chosen_orders": "6,4,4"}, "ARDLModel"),
        ("ardl", seasonal(90, 1, 3), {"chosen_orders": "5,5,5", "case": 5}, "ARDLModel"),
        ("arima", seasonal(200, 12), {"model": "(12,1,2)", "drift": "yes"}, "ARIMA"),
        ("unit-root", seasonal(300, 12, noise=0.05), {"break_in": "both"}, "ZivotAndrews"),
        ("unit-root", seasonal(480, 12, noise=0.3), {"break_in": "both"}, "ZivotAndrews"),
        ("decomposition", seasonal(130, 26), {"period": 26}, "SeasonalIndices"),
        ("volatility", sample("prices"), {"variance_model": "ARCH(12)", "distribution": "student"}, "GARCH"),
        (
            "volatility",
            sample("prices"),
            {"mean_equation": "AR(12) in-mean", "variance_model": "gjr", "distribution": "student"},
            "GARCH",
        ),
    ],
)
def test_large_typed_models_fit(name, data, inputs, function):
    assert outgrown(ANALYSES[name], data, inputs, must_answer=[function]) == []


@pytest.mark.parametrize(
    ("name", "data", "inputs"),
    [
        ("ardl", seasonal(200, 1, 3), {"chosen_orders": "12,12,12"}),
        ("arima", seasonal(300, 1), {"model": "(24,1,3)"}),
        ("arima", seasonal(400, 52), {"model": "(1,0,0)(3,0,0)52"}),
        ("decomposition", seasonal(1100, 366), {"period": 366}),
        ("unit-root", seasonal(9000, 36, noise=0.3), {}),
        ("smoothing", seasonal(1100, 366), {"period": 366}),
    ],
)
@pytest.mark.slow
def test_larger_ones_are_refused_or_fit(name, data, inputs):
    assert outgrown(ANALYSES[name], data, inputs) == []


def test_a_table_passes_through_its_room_or_is_refused_with_the_remedy():
    table = udfs.ACF([22, 24, 25, 26, 23, 28, 30, 29, 32, 34], 3)
    padded = [[*row, ""] for row in table] + [[""] * 5] * 3  # as in an Excel without spills
    assert udfs.InRoom(table, 4) == table
    assert udfs.InRoom(padded, 4) == [[*row, ""] for row in table]
    assert udfs.InRoom(table, 3) == [["#VALUE!"], [say("problem.no_room", "en", rows=4, room=3)]]
    refused = udfs.ACF([1, 1, 1, 1])
    assert udfs.InRoom(refused, 9) == refused
