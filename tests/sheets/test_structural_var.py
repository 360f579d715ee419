"""The restrictions on the `var` sheet, from its yellow cells to its charts and its document."""

import pytest

from tests.document.reading import Written, sheet_of
from tests.sheets.test_pages import laid_out
from xl_tsa.errors import BadInput
from xl_tsa.excel.sheet_state import read_sheet_state
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.describing.settings import settings_for
from xl_tsa.sheets.drawing.charting.chart_values import numbers_beside, text_of

PAIR = sample("us_macro", "gdp", "unemployment")
UPPER = ((None, None), (0, None))


def charts(data, **inputs):
    """The heights of each chart's traces, by its title."""
    _, layout = laid_out("var", data, **inputs)
    values = layout.values
    return {
        text_of(frame.chart.title, values): [numbers_beside(t.x, t.y, values) for t in frame.chart.traces]
        for frame in layout.frames
    }


def test_the_square_decides_which_response_starts_at_zero():
    def impacts(**inputs):
        drawn = charts(PAIR, cumulated="no", **inputs)
        pairs = ("Δlog gdp to unemployment", "unemployment to Δlog gdp")
        return [drawn[f"Response of {pair}"][-1][0] == 0 for pair in pairs]

    assert impacts() == [True, False]
    assert impacts(impact_zeros=UPPER) == [False, True]
    assert impacts(shock_restrictions="long-run", impact_zeros=((7, 7), (7, 7))) == [False, False]


@pytest.mark.parametrize(
    ("inputs", "name"),
    [({}, "Δlog gdp"), ({"cumulated": "yes"}, "log gdp"), ({"shock_restrictions": "long-run"}, "log gdp")],
)
def test_a_differenced_series_is_cumulated_once_that_or_a_structure_is_asked_for(inputs, name):
    drawn = charts(PAIR, **inputs)
    assert len(drawn[f"Response of {name} to unemployment"][-1]) == 13
    assert len(drawn[f"Variance decomposition of {name}"][0]) == 12


def test_a_dummy_column_has_no_responses_shares_or_forecast():
    gdp, unemployment = PAIR.series.values()
    step = [float(row > 100) for row in range(len(gdp))]
    drawn = charts(Dataset({"gdp": gdp, "reform": step, "unemployment": unemployment}))
    assert [title for title in drawn if "reform" in title] == ["reform"]
    assert sum(title.startswith(("Response", "Variance", "Forecast")) for title in drawn) == 4 + 2 + 2
    assert all(heights for traces in drawn.values() for heights in traces)


def test_a_square_that_cannot_be_read_leaves_no_responses_behind():
    _, layout = laid_out("var", PAIR, impact_zeros=((None, 0), (1, None)))
    about = {placed.section.name: placed.about[1].text() for placed in layout.placed}
    assert about["structure"].startswith("Row 2, column 1")
    assert "Structural VAR" in about["var_tables"]
    failed = {block.call.declaration.name for block in layout.blocks() if layout.values.has_failed(block)}
    assert failed == {"StructuralSettings", "StructuralVAR", "ImpulseResponse", "VarianceDecomposition"}


def test_the_square_is_set_from_the_command_and_read_back_from_a_saved_sheet():
    def settings(text):
        return settings_for([(ANALYSES["var"], 2)], [("zeros", text)])[0]

    assert settings(",; 0,") == {"impact_zeros": UPPER}
    for wrong in ("x 0", "x 0 0; x x 0", "x 0; 1 x"):
        with pytest.raises(BadInput):
            settings(wrong)
    book, layout = laid_out("var", PAIR, "live", impact_zeros=UPPER)
    tab = book.draw(layout).sheet.name
    assert read_sheet_state(book.finish(), tab).inputs["impact_zeros"] == UPPER


def test_a_report_shows_the_square_only_where_it_is_read():
    def rows(**inputs):
        areas = laid_out("var", PAIR, **inputs)[1].areas
        return next(area.rows for item, area in areas.items() if getattr(item, "sides", None))

    assert (rows(), rows(shock_restrictions="long-run")) == (2, 0)


@pytest.mark.slow
def test_the_document_follows_the_restrictions():
    plain = Written(sheet_of("var", data=PAIR))
    assert "Cholesky" in plain.text and "Blanchard" not in plain.text
    long_run = Written(sheet_of("var", data=PAIR, shock_restrictions="long-run"))
    assert "Cholesky" not in long_run.text and "Blanchard, O. J." in long_run.text
    *_, title, gdp, _unemployment = long_run.tables[
        "Effects of the structural shocks, under long-run restrictions"
    ]
    assert (title[0], gdp[0], gdp[-1]) == ("Long run", "Δlog gdp", "0")
    in_levels = Written(sheet_of("var", data=PAIR, system_differences=0))
    titles = [
        row[0] for row in in_levels.tables["Effects of the structural shocks, under short-run restrictions"]
    ]
    assert "Impact" in titles and "Long run" not in titles
