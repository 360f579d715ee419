"""The shipped and the released files, live in LibreOffice with macros disabled."""

import re
import shutil

import numpy as np
import openpyxl
import pytest

from tests.calc.compare import about, assert_shows, filled
from tests.calc.desk import eventually
from tests.workbooks import POISON, RELEASED, SHIPPED_TEMPLATE, assert_released_numbers_hold, poisoned
from xl_tsa.excel.package import read_parts
from xl_tsa.locales import say
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Input, Pick

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("calc-lessons")]

# Stored values come from another processor, which moves an optimiser's last digits.
STORED = 1e-4
INPUTS = {
    "basics": {"ar": (0.3, 0.2)},
    "decomposition": {"kind": "multiplicative", "shape": "quadratic"},
    "smoothing": {"level_constant": 0.4, "horizon": 5},
    "correlogram": {"differences": 1, "lags": 15},
    "autoregression": {"ar_order": 5},
    "process": {"ma": (0.5,), "length": 300},
    "order": {"max_order": 4},
    "steps": {"step_lag": 3},
    "unit-root": {"adf_lags": 0, "break_in": "both", "breaks_in": "trend"},
    "arima": {"model": "(1,1,0)(0,1,1)12", "horizon": 20},
    "intervention": {"pulse": ("2020M04", "2021Q3"), "ramp": (2022,), "model": "(0,1,1)(0,1,1)12"},
    "forecast": {"horizon": 6, "alpha": 0.2},
    "spurious": {"length": 80, "replications": 300},
    "regression": {"errors": "hac", "own_lags": 3, "restrictions": "b1=1"},
    "cointegration": {"system_lags": 3, "case": 2, "rank": 1},
    "ardl": {"asymmetric": "inflation", "chosen_orders": "2,0,3,1", "restrictions": "income=1"},
    "var": {
        "system_lags": 3,
        "horizon": 6,
        "cumulated": "no",
        "impact_zeros": (("", 0, 0), (0, "", 0), ("", "", "")),
    },
    "volatility": {"variance_model": "ARCH(2)", "mean_equation": "1,0,1", "horizon": 4},
}


def opened_copy(desk, path, folder):
    """With a wrong number in every cell that a formula fills, so that none can pass uncalculated."""
    copy = folder / path.name
    copy.write_bytes(poisoned(path.read_bytes())[0])
    return desk.open(copy)


def stored(path, name):
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    return filled(book[name].iter_rows(values_only=True))


def layout_of(name):
    analysis = ANALYSES[name]
    return Book("live", "en").lay_out_lesson(analysis)


@pytest.fixture(scope="module")
def template(desk, tmp_path_factory):
    with opened_copy(desk, SHIPPED_TEMPLATE, tmp_path_factory.mktemp("template")) as book:
        yield book


def test_a_lesson_waits_until_it_is_shown_and_leaves_nothing_to_save_or_undo(template):
    corner = layout_of("order").address(next(layout_of("order").blocks()).corner)
    cell = template.document.Sheets.getByName("order").getCellRangeByName(corner)
    assert cell.String != "Series"
    template.show("order")
    template.desk.settle()
    assert cell.String == "Series"
    assert not template.document.isModified() and not template.document.UndoManager.isUndoPossible()


def test_the_hints_speak_of_calc(template):
    for name in ("start", "correlogram"):
        template.show(name)
        text = " ".join(cell for cell in filled(template.everything()).values() if isinstance(cell, str))
        assert "Calc" in text and not re.search("Excel|setup.exe|fx button|enable macros", text)


@pytest.mark.parametrize("name", ANALYSES)
def test_every_stored_value_comes_back_and_then_follows_the_data_and_the_inputs(template, name):
    sheet = template.show(name)
    # A legend's level and a bookmark read no table, so nothing but an edit would calculate them.
    levels = sheet.createSearchDescriptor()
    levels.SearchString, levels.SearchRegularExpression = r'ROUND\(100-|"xl-tsa ', True
    for cell in list(found.Cells) if (found := sheet.findAll(levels)) else []:
        cell.Formula = cell.Formula
    expected = {place: about(cell, STORED) for place, cell in stored(SHIPPED_TEMPLATE, name).items()}
    assert filled(template.everything()) == expected

    layout = layout_of(name)
    template.desk.settle()
    for frame, shape in zip(layout.frames, template.view.ActiveSheet.DrawPage, strict=True):
        if isinstance(frame.chart.y_title, Pick) and not frame.is_strip:
            assert shape.Model.Diagram.YAxisTitle.String == layout.values.value(frame.chart.y_title)
    data = layout.values.data
    if data:
        (first, series), *others = data.series.items()
        edited = [*series[:3], round(series[3] * 1.004 + 0.01, 3), *series[4:]]
        template.type("B5", str(edited[3]))
        data = Dataset({first: edited, **dict(others)}, data.time_name, data.times)
    inputs = {cell.name: area for cell, area in layout.areas.items() if isinstance(cell, Input)}
    chosen = INPUTS.get(name, {})
    for option, value in chosen.items():
        if isinstance(value, tuple):
            template.fill(value if isinstance(value[0], tuple) else [value], inputs[option].first.address)
        else:
            template.type(inputs[option].address, str(value))
    assert_shows(
        template.everything(), layout, Evaluator(data, "en", {**ANALYSES[name].example_inputs, **chosen})
    )


def chart_points(sheet):
    charts = (chart.EmbeddedObject.FirstDiagram.CoordinateSystems[0].ChartTypes[0] for chart in sheet.Charts)
    lines = (each for chart in charts for series in chart.DataSeries for each in series.DataSequences)
    return [[number for number in line.Values.NumericalData if number == number] for line in lines]


@pytest.mark.parametrize("length", [40, 2500])
def test_a_pasted_series_of_any_length_reaches_the_tables_and_the_charts(template, length):
    sheet = template.show("autoregression")
    series = np.random.default_rng(length).normal(size=length).round(4).tolist()
    template.cells("A2:B3000").clearContents(1 | 2 | 4)
    template.fill([[1001.0 + t, y] for t, y in enumerate(series)], "A2")
    template.desk.settle()
    rows = template.everything()
    assert any(row[3:6] == ("sunspots", length, pytest.approx(np.mean(series))) for row in rows)
    assert any(points and max(points) == max(series) for points in chart_points(sheet))
    assert any(str(row[3]).startswith("Further rows") for row in rows) == (length > 2000)


def test_the_charts_titles_follow_the_names_of_the_data(template):
    sheet = template.show("var")
    template.type("B1", "prices")
    template.desk.settle()
    charts = [shape.Model for shape in sheet.DrawPage]
    titles = {chart.Title.String for chart in charts} | {chart.Diagram.YAxisTitle.String for chart in charts}
    assert {"prices", "Response of Δprices to unemployment"} <= titles and not [
        title for title in titles if "inflation" in title
    ]


def ends_of(chart, dimension):
    scale = chart.FirstDiagram.CoordinateSystems[0].getAxisByDimension(dimension, 0).ScaleData
    return scale.Minimum, scale.Maximum


def test_the_axes_fit_the_data_and_then_new_data(template):
    chart = template.show("unit-root").DrawPage[0].Model
    assert eventually(lambda: ends_of(chart, 0)[0]) == 1955  # the quarters start in 1959
    template.cells("A2:B300").clearContents(1 | 2 | 4)
    series = np.random.default_rng(1).uniform(61, 69, 40).round(2).tolist()
    template.fill([[1871.0 + t, y] for t, y in enumerate(series)], "A2")
    eventually(lambda: ends_of(chart, 0)[0] != 1955)
    template.desk.settle()
    assert (ends_of(chart, 0), ends_of(chart, 1)) == ((1870, 1910), (60, 70))


def test_a_chart_out_of_sight_is_fitted_before_it_is_exported(template, tmp_path):
    chart = template.show("volatility").DrawPage[1].Model
    options, ends = template.desk.named(FilterName="Text - txt - csv (StarCalc)"), []

    def redate_and_export():
        template.cells("A2:A800").clearContents(1 | 2 | 4)
        template.document.storeToURL((tmp_path / "sheet.csv").as_uri(), options)
        ends.extend(ends_of(chart, 0))

    template.desk.act(redate_and_export)
    assert ends == [0, 760]  # its 751 prices are now counted


def test_a_fan_and_its_legend_follow_the_horizon_and_the_level(template):
    sheet, layout = template.show("smoothing"), layout_of("smoothing")
    inputs = {cell.name: area for cell, area in layout.areas.items() if isinstance(cell, Input)}
    template.type(inputs["horizon"].address, "30")
    template.type(inputs["alpha"].address, "0.2")
    template.desk.settle()
    (block,) = (each for each in layout.blocks() if each.call.declaration.name == "SmoothingForecast")
    table = template.cells(layout.areas[block].address).DataArray
    (kind,) = sheet.DrawPage[1].Model.FirstDiagram.CoordinateSystems[0].ChartTypes
    lines = [{each.Values.Role: each for each in series.DataSequences} for series in kind.DataSeries]
    assert "80% interval" in [
        text for line in lines if (name := line["values-y"].Label) for text in name.Data
    ]
    shading = max((line["values-y"].Values.NumericalData for line in lines), key=len)
    assert shading[0] == pytest.approx(table[1][block.column("lower")])
    assert shading[-1] == pytest.approx(table[30][block.column("upper")])


def test_a_failure_inside_a_nested_call_keeps_its_sentence(template):
    template.show("steps")
    box = layout_of("steps").findings_box
    for typed, found in (("abc", '"abc"'), ("=1/0", "#N/A")):
        template.type("B4", typed)
        findings = template.everything()[box.row][box.column]
        assert "position 4" in findings and found in findings, findings


@pytest.mark.parametrize("file", ["template-1.xlsm", "template-2.xlsm", "report-2.xlsm"])
def test_released_files_calculate(desk, tmp_path, file):
    with opened_copy(desk, RELEASED / file, tmp_path) as book:
        # A report opens at its summary, which must not wait for the other sheets to be shown.
        first_page = " ".join(map(str, filled(book.everything()).values()))
        assert "The fitted model is" in first_page if "report" in file else "extension" in first_page
        for name in book.names[1:]:
            book.show(name)
            now = filled(book.everything())
            assert_released_numbers_hold(RELEASED / file, name, now)
            assert POISON not in now.values()


def formulas_of(path):
    book = openpyxl.load_workbook(path)
    cells = ((sheet.title, cell) for sheet in book for cell in sheet._cells.values() if cell.data_type == "f")
    return {(title, cell.coordinate): getattr(cell.value, "text", cell.value) for title, cell in cells}


def fixed_ends(path):
    charts = (part for name, part in read_parts(path.read_bytes()).items() if "charts/chart" in name)
    return sorted(float(end) for chart in charts for end in re.findall(rb'<c:m(?:in|ax) val="(.+?)"', chart))


@pytest.fixture
def report(desk, tmp_path):
    path = tmp_path / "report.xlsm"
    nile = SHIPPED_TEMPLATE.with_name("examples") / "nile.csv"
    assert desk.user.xl_tsa("report", nile, "--analysis=correlogram", "--analysis=arima", "-o", path)[0] == 0
    return path


def test_a_saved_file_has_excels_formulas_and_is_live_again_when_it_is_opened(desk, report):
    before = formulas_of(report)
    with desk.open(shutil.copy(report, report.with_stem("mine"))) as book:
        book.show("correlogram")
        for value in ("700", "800"):  # a second save must not take the first for someone else's
            book.type("B2", value)
            assert book.dispatch(".uno:Save") == [] and not book.notice()
        shown = {name: filled(book.everything(name)) for name in book.names}
    saved = report.with_stem("mine")
    ours = {place: text for place, text in before.items() if re.search(r"[A-Z][a-z]\w*\(", text)}
    assert len(ours) > 20 and {place: formulas_of(saved)[place] for place in ours} == ours
    everything = b"".join(read_parts(saved.read_bytes()).values())
    assert b"XLTSA" not in everything and b"Excel refuses" in everything
    assert fixed_ends(saved) == fixed_ends(report), "in Excel the fitted ends would hide new data"
    assert stored(saved, "correlogram")[2, 3] == shown["correlogram"][2, 3]
    with desk.open(saved) as book:
        book.show("summary")
        assert {name: filled(book.everything(name)) for name in book.names} == shown


def test_libreoffices_own_format_stays_live(desk, report):
    with desk.open(report) as book:
        book.save_as(report.with_suffix(".ods"), "calc8")
        assert not book.notice()
    with desk.open(report.with_suffix(".ods")) as book:
        book.show("correlogram")
        book.type("B2", "700")
        flow = sample("nile")
        data = Dataset({"flow": [700.0, *flow.series["flow"][1:]]}, flow.time_name, flow.times)
        layout = Book("live", "en").lay_out(ANALYSES["correlogram"], flow)
        assert book.everything()[2][3] == layout.findings.text(Evaluator(data, "en"))


def test_a_file_that_excel_will_not_know_is_pointed_out(desk, report):
    with desk.open(report) as book:
        options = desk.named(FilterName="Calc MS Excel 2007 XML")
        desk.act(lambda: book.document.storeToURL(report.with_name("copy.xlsx").as_uri(), options))
        assert book.notice()
        book.save_as(report.with_suffix(".xls"), "MS Excel 97")
        assert book.notice()


def test_enabling_macros_does_no_harm(desk, report):
    with desk.open(report, macros=4) as book:
        assert say("sheet.summary", "en") in book.everything()[0]
        assert filled(book.everything())[3, 1] == stored(report, "summary")[3, 1]
