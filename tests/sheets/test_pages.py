"""What a reader meets: the findings, the formulas on show, the axes and the printed page."""

import datetime
import io
import re

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel

from tests.workbooks import stored_values
from xl_tsa.excel.package import read_parts
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.formulas import Block, Call, Source
from xl_tsa.sheets.describing.page import Fed, Plotted, findings_of
from xl_tsa.sheets.laying_out.measure import ROW, line_count
from xl_tsa.udf_base.tables import is_failure
from xl_tsa.udfs import DECLARATIONS

each_analysis = pytest.mark.parametrize("name", ANALYSES)


def laid_out(name, data=None, mode="values", lang="en", **inputs):
    analysis, book = ANALYSES[name], Book(mode, lang)
    data = data or (sample(*analysis.example) if analysis.example else None)
    return book, book.lay_out(analysis, data, inputs)


def drawn(*arguments, **named):
    book, layout = laid_out(*arguments, **named)
    book.draw(layout)
    return book.finish()


def time_points(content):
    """The X values of every trace, chart by chart."""
    charts = (
        part.decode() for name, part in read_parts(content).items() if re.search(r"/chart\d+\.xml", name)
    )
    return [
        [
            [float(x) for x in re.findall("<c:v>(.+?)</c:v>", xs)]
            for xs in re.findall("<c:xVal>(.*?)</c:xVal>", xml)
        ]
        for xml in charts
    ]


@pytest.mark.parametrize(
    "mistake",
    [
        lambda acf: Call("ACF", Source.SERIES, lag=3),
        lambda acf: Call("ACF", Source.SERIES, 3, lags=3),
        lambda acf: acf.cell("pacf"),
        lambda acf: acf.cell("acf", "mean"),
        lambda acf: acf.note("verdict"),
        lambda acf: Plotted(acf, "acf", where=(("series", 1),)),
        lambda acf: Fed(acf.call, "ac"),
        lambda acf: findings_of(Call("VARFindings"), "first_lags"),
    ],
)
def test_a_wrong_name_fails_where_it_is_written(mistake):
    with pytest.raises(LookupError):
        mistake(Block(Call("ACF", Source.SERIES), 5))


def test_every_example_keeps_to_its_declared_columns_and_notes():
    for function in (each for each in DECLARATIONS.values() if each.shape.columns):
        table = function.result(*function.example_cells())
        counts = {len(function.shape.note_names(series)) for series in range(1, 5)}
        assert len(table.notes) in counts, function.name
        width = len(function.shape.header(table.headings)) - bool(table.notes)
        assert all(len(row) <= width for row in table.rows), function.name


@each_analysis
@pytest.mark.parametrize("lang", LANGUAGES)
def test_three_to_five_whole_findings_open_the_sheet(name, lang):
    _, layout = laid_out(name, mode="live", lang=lang)
    assert not [block for block in layout.hidden_blocks if is_failure(layout.values.rows(block.call))]
    lines = layout.findings.lines(layout.values)
    assert 3 <= len(lines) <= len(layout.findings.cells) <= 5
    assert not [line for line in lines if line.endswith("…")]
    # They start at the top of their box, whose spare lines may run off the first screen.
    spare = layout.analysis.page(layout.series_count).spare_lines
    assert layout.findings_box.row + layout.findings_box.rows - spare <= 16


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("ardl", {"asymmetric": "inflation", "restrictions": "income=1"}),
        ("regression", {"restrictions": "b1=1"}),
        (
            "intervention",
            {"step": ("2015", "2018"), "pulse": ("2020", "2021"), "ramadan": "yes", "model": "0,1,1"},
        ),
    ],
)
def test_a_lessons_box_has_room_for_the_findings_that_typing_adds(name, inputs, lang):
    lesson = Book("live", lang).lay_out_lesson(ANALYSES[name])
    text = laid_out(name, lang=lang, **inputs)[1].findings_text()
    assert line_count(text, sum(lesson.widths[: lesson.findings_box.columns])) <= lesson.findings_box.rows


def test_the_first_lesson_shows_the_six_basic_functions_in_short_formulas():
    shown = {
        cell for cell in stored_values(drawn("basics", mode="live")).values() if str(cell).startswith("=")
    }
    functions = {re.fullmatch(r"=(\w+)\([^()]{1,12}\)", formula)[1] for formula in shown}
    assert functions == {"ACF", "PACF", "YuleWalker", "ARRoots", "Simulate", "CVOrder"}


def test_later_stages_point_to_the_one_that_failed():
    _, layout = laid_out("arima", Dataset({"y": [1.0, 4.0, 2.0, 8.0, 3.0, 9.0, 4.0, 7.0]}))
    about = {placed.section.name: placed.about[1].text() for placed in layout.placed}
    assert "too short" in about["stage_search"]
    pointer = say("sheet.see_above", "en", stage="Compare the candidates")
    assert [about[stage] for stage in ("stage_estimate", "stage_check", "stage_forecast")] == [pointer] * 3


def test_a_process_without_an_ma_part_has_no_table_for_it():
    def headers(ma):
        return list(stored_values(drawn("process", ma=ma)).values()).count("Imaginary part")

    assert (headers((0,)), headers((0.5,))) == (1, 2)


def test_daily_data_and_their_forecast_are_charted_against_dates():
    days = [datetime.date(2023, 12, 1) + datetime.timedelta(n) for n in range(112)]
    walk = np.random.RandomState(1).standard_normal(100).cumsum().tolist()
    content = drawn("arima", Dataset({"y": walk}, "day", days[:100]))
    *_, history, ahead = time_points(content)[-1]
    assert history + ahead == pytest.approx([to_excel(day) for day in days], abs=1e-6)
    assert b'formatCode="yyyy-mm-dd"' in read_parts(content)["xl/charts/chart1.xml"]


def test_residuals_keep_their_dates_when_one_series_ends_early():
    y, x = np.random.RandomState(1).standard_normal((2, 30)).tolist()
    data = Dataset({"y": y, "x": [None, *x[1:27], None, None, None]}, "year", list(range(1991, 2021)))
    assert time_points(drawn("regression", data))[2] == [list(range(1992, 2018))]


@each_analysis
@pytest.mark.parametrize("mode", ["values", "live"])
@pytest.mark.slow
def test_the_panel_alone_prints_at_a_readable_size_and_no_chart_is_split(name, mode):
    book, layout = laid_out(name, mode=mode)
    book.mode = "values"  # the formulas take long to write and to read, and do not move anything
    book.draw(layout)
    sheet = openpyxl.load_workbook(io.BytesIO(book.finish())).active
    inches = 10.9 if sheet.page_setup.orientation == "landscape" else 7.5
    assert 96 * inches / layout.page_width > 2 / 3
    assert openpyxl.utils.range_boundaries(re.split("[!,]", sheet.print_area)[1])[0] == layout.left + 1
    breaks = [each.id for each in sheet.row_breaks.brk]
    assert not [row for row in breaks for f in layout.frames if f.row < row < f.row + f.height / ROW]


def test_the_unit_circle_has_a_square_frame_whatever_the_columns():
    drawing = read_parts(drawn("process"))["xl/drawings/drawing1.xml"].decode()
    ((width, height),) = re.findall(r'<xdr:ext cx="(\d+)" cy="(\d+)"/><xdr:graphicFrame', drawing)
    assert width == height


def test_findings_that_are_cut_short_say_why():
    y = np.random.RandomState(1).standard_normal(40).tolist()
    text = laid_out("ardl", Dataset({"y": y, "crisis": [0.0] * 39 + [1.0]}))[1].findings_text()
    assert text.endswith("so there is no series to relate y to: add one.")


@each_analysis
def test_the_findings_fit_a_screen_of_1366_pixels(name):
    book, layout = laid_out(name, mode="live")
    sheet, box = book.draw(layout).sheet, layout.findings_box
    assert sum(sheet._size_col(column) for column in range(box.column + box.columns)) <= 1366 - 60
