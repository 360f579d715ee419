"""The shipped VBA in a real spreadsheet: LibreOffice, with only TsaPython replaced."""

import io

import numpy as np
import openpyxl
import pytest
from statsmodels.tsa.stattools import acf

from tests.libreoffice import Office
from tests.tiers import mainly
from tests.workbooks import POISON, RELEASED_TEMPLATE, assert_released_numbers_hold, poisoned
from xl_tsa.excel.package import read_parts, write_parts
from xl_tsa.excel.workbooks import build_template, finish_with_macros
from xl_tsa.locales import say
from xl_tsa.samples import sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book, sheet_name
from xl_tsa.sheets.describing.formulas import Input
from xl_tsa.udfs import DECLARATIONS

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("libreoffice")]

SALES = [22.0, 24.0, 25.0, 26.0, 23.0, 28.0, 30.0, 29.0, 32.0, 34.0]
# In an array LibreOffice shows an error value of VBA as text.
NOT_AVAILABLE, VALUE = "Error 2042", "Error 2015"
# Whole columns pass slowly through LibreOffice's Basic. Every lesson's formulas are tried by its button here,
# and in the template itself in tests/calc.
RECALCULATED = ("basics", "correlogram", "process", "steps", "unit-root")


def walk(length):
    return np.random.default_rng(length).normal(size=length).cumsum().tolist()


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("office"))
    yield office
    office.stop()


@pytest.fixture(scope="module")
def content():
    return build_template()


@pytest.fixture(scope="module")
def template(office, content, tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "template.xlsm"
    spoilt, count = poisoned(content)
    assert count > 1000
    path.write_bytes(spoilt)
    book = office.open(path)
    for name in ANALYSES.keys() - RECALCULATED:
        book.document.Sheets.removeByName(sheet_name(ANALYSES[name], "en"))
    book.recalculate()
    yield book
    book.close()


@pytest.fixture(scope="module")
def stored(content):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True, read_only=True)


def everything(book, name):
    cursor = book.sheet(name).createCursor()
    cursor.gotoEndOfUsedArea(False)
    end = cursor.RangeAddress
    return book.sheet(name).getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).DataArray


def autocorrelations_in(rows):
    cells = ((r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row))
    top, column = next((r, c) for r, c, cell in cells if cell in ("AC", "ACF"))
    numbers = []
    for row in rows[top + 1 :]:
        if not isinstance(row[column], float):
            break
        numbers.append(row[column])
    return numbers


def assert_autocorrelations(rows, series):
    found = autocorrelations_in(rows)
    assert len(found) >= 2
    assert found == pytest.approx(acf(np.array(series), nlags=len(found))[1:])


def filled(rows):
    """An error counts as no value: LibreOffice pads with #N/A, and so do the charts' columns."""
    cells = ((r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row))
    return {(r, c): comparable(cell) for r, c, cell in cells if cell not in (None, "", "#N/A")}


def comparable(cell):
    """LibreOffice shows a formula in capitals."""
    return cell.upper() if isinstance(cell, str) and cell.startswith("=") else cell


@pytest.fixture(scope="module")
def recalculated(template):
    return {tab: everything(template, tab) for tab in template.document.Sheets.ElementNames}


@pytest.mark.parametrize("name", RECALCULATED)
def test_every_stored_value_is_what_the_formulas_give(recalculated, stored, name):
    tab = sheet_name(ANALYSES[name], "en")
    expected = filled(stored[tab].iter_rows(values_only=True))
    assert filled(recalculated[tab]) == {
        place: value if isinstance(value, str) else pytest.approx(value, rel=1e-7, abs=1e-10)
        for place, value in expected.items()
    }


@pytest.fixture
def lesson(template, recalculated):
    """A sheet to change, now that its first values have been read."""
    return template.sheet("correlogram")


def test_editing_a_data_cell_changes_the_result(template, lesson):
    series = [value for (value,) in lesson.getCellRangeByName("B2:B700").DataArray if value != ""]
    series[3] = lesson.getCellRangeByName("B5").Value = 900.0
    assert_autocorrelations(everything(template, "correlogram"), series)


def test_an_observation_is_inserted_and_deleted_as_the_lesson_says(template, lesson):
    series = [value for (value,) in lesson.getCellRangeByName("B2:B700").DataArray if value != ""]
    cream = lesson.getCellRangeByName("A4:B4").RangeAddress
    lesson.insertCells(cream, 1)  # down
    lesson.getCellRangeByName("B4").Value = 77.0
    assert_autocorrelations(everything(template, "correlogram"), [*series[:2], 77.0, *series[2:]])
    lesson.removeRange(cream, 1)  # up
    assert_autocorrelations(everything(template, "correlogram"), series)


@pytest.mark.parametrize("length", [40, 600])
def test_a_pasted_series_replaces_the_example_in_tables_and_charts(template, lesson, length):
    series = walk(length)
    pasted = [(1001.0 + t, y) for t, y in enumerate(series)] + [("", "")] * (699 - length)
    lesson.getCellRangeByName("A2:B700").DataArray = tuple(pasted)
    rows = everything(template, "correlogram")
    assert_autocorrelations(rows, series)
    hidden = [c for c in range(len(rows[0])) if not lesson.Columns.getByIndex(c).IsVisible]
    drawn = [[row[c] for row in rows if isinstance(row[c], float)] for c in hidden]
    assert series in drawn and [t for t, _ in pasted[:length]] in drawn


@pytest.fixture(scope="module")
def blank_file(tmp_path_factory):
    book = Book("live", "en")
    book.add_canvas("data")
    path = tmp_path_factory.mktemp("blank") / "blank.xlsm"
    path.write_bytes(finish_with_macros(book))
    return path


@pytest.fixture
def book(office, blank_file):
    book = office.open(blank_file)
    book.cells("data", "A1:A11").DataArray = (("sales",), *((value,) for value in SALES))
    yield book
    book.close()


def enter(book, formula, address="D1:G12"):
    """In the API's own spelling: a semicolon between arguments and columns, a bar between rows."""
    area = book.cells("data", address)
    area.ArrayFormula = formula
    return area.DataArray


@pytest.mark.parametrize(
    "formula",
    [
        "=ACF(A2:A11)",
        '=acf(A1:A11;Z1;"";0.1)',
        "=ACF(A:A;3)",
        "=ACF({22;24;25;26;23;28;30;29;32;34};3)",
        "=ACF({22|24|25|26|23|28|30|29|32|34};3)",
        "=ACF(3*A2:A11+1;3)",
    ],
    ids=["omitted", "blank", "whole column", "row constant", "column constant", "expression"],
)
def test_each_way_to_give_arguments(book, formula):
    assert_autocorrelations(enter(book, formula), SALES)


def test_a_whole_column_is_cut_before_it_is_sent(book):
    enter(book, "=ACF(A:A;3)")
    assert len(book.peer.calls("worksheet")[-1][4]) <= 12


def test_calls_nest(book):
    series = [value for (value,) in enter(book, "=Simulate(50;0.7)", "J1:J50")]
    assert_autocorrelations(enter(book, "=ACF(Simulate(50;0.7);5)"), series)


def test_an_error_cell_gives_an_error_and_its_position(book):
    book.cells("data", "A6").Formula = "=NA()"
    # LibreOffice's Range.Value reads an error as 0; in an expression it arrives.
    (code,), (sentence,) = enter(book, "=ACF(1*A2:A11)", "D1:D2")
    assert code == VALUE
    assert "position 5" in sentence


def test_the_workbooks_language(book):
    book.document.NamedRanges.getByName("XlTsaLanguage").Content = '"fr"'
    assert enter(book, "=ACF(A2:A11)")[0][:2] == ("Retard", "FAC")


def test_python_absent_is_tried_once_and_explained_in_every_formula(book):
    book.peer.failure = "not_installed"
    for row, name in enumerate(DECLARATIONS):
        rows = enter(book, f"={name}()", f"D{2 * row + 1}:D{2 * row + 2}")
        assert rows == ((NOT_AVAILABLE,), (say("vba.not_installed", "en"),))
    assert (len(book.peer.calls("connect")), book.peer.calls("worksheet")) == (1, [])


def press(book, sheet, address, analysis="correlogram"):
    """The name of the sheet that the button added."""
    before = set(book.document.Sheets.ElementNames)
    book.select(sheet, address)
    book.run("TsaButtons.TsaPress", f"sheet:{analysis}")
    assert book.peer.messages == []
    (added,) = set(book.document.Sheets.ElementNames) - before
    return added


@pytest.mark.parametrize(
    ("name", "header"),
    [("my data", "=1+1"), ("Ali's d'été", '=HYPERLINK("x")'), ("بيانات 1", "المبيعات")],
)
def test_a_button_goes_from_the_selection_to_live_results(book, name, header):
    series = np.diff(walk(31)).tolist()  # of both signs, so that the sheet takes no logs
    book.add_sheet(name, [["year", header], *([1990.0 + t, y] for t, y in enumerate(series))])
    before = everything(book, name)
    added = press(book, name, "B4")
    rows = everything(book, added)
    assert_autocorrelations(rows, series)
    assert any(header in row and "1990" in row and "2019" in row for row in rows)
    assert everything(book, name) == before

    series[0] = book.cells(name, "B2").Value = 50.0
    book.cells(name, "A32:B32").DataArray = ((2020.0, -3.0),)
    assert_autocorrelations(everything(book, added), [*series, -3.0])


def test_a_second_press_makes_a_second_sheet(book):
    assert [press(book, "data", "A:A"), press(book, "data", "A2:A9")] == ["correlogram", "correlogram 2"]
    assert_autocorrelations(everything(book, "correlogram"), SALES)
    assert_autocorrelations(everything(book, "correlogram 2"), SALES[:8])


def assert_button_gives_the_numbers_of_its_lesson(book, stored, name):
    analysis = ANALYSES[name]
    lesson = list(stored[sheet_name(analysis, "en")].iter_rows(values_only=True))
    data = sample(*analysis.example).rows() if analysis.example else []
    width = len(data[0]) + 1 if data else 0
    rows = [[float(c) if isinstance(c, int) else c or "" for c in row[:width]] for row in lesson[: len(data)]]
    rows = [[row[0], *values] for row, values in zip(rows, data, strict=True)]
    book.add_sheet(f"my {name}", rows or [[""]])

    tab = press(book, f"my {name}", "B2", name)
    if analysis.example_inputs:  # a button leaves them blank
        layout = Book("deferred", "en").lay_out(analysis, sample(*analysis.example), elsewhere={})
        for cell, area in layout.areas.items():
            if isinstance(cell, Input) and cell.name in analysis.example_inputs:
                book.cells(tab, area.first.address).String = analysis.example_inputs[cell.name]
        book.recalculate()
    added = everything(book, tab)

    def numbers(rows):
        return sorted(cell for cell in filled(rows).values() if not isinstance(cell, str))

    assert numbers(added) == pytest.approx(numbers(row[width:] for row in lesson), rel=1e-7, abs=1e-10)


@pytest.mark.parametrize("name", mainly(ANALYSES, "process", "unit-root", "intervention", "ardl", "var"))
def test_every_button_gives_the_numbers_of_its_lesson(book, stored, name):
    assert_button_gives_the_numbers_of_its_lesson(book, stored, name)


@pytest.fixture(scope="module")
def released(office, tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "released.xlsm"
    path.write_bytes(poisoned(RELEASED_TEMPLATE.read_bytes())[0])
    book = office.open(path)
    book.recalculate()
    yield book
    book.close()


RELEASED_LESSONS = openpyxl.load_workbook(RELEASED_TEMPLATE, read_only=True).sheetnames[1:]


@pytest.mark.exhaustive
@pytest.mark.parametrize("tab", RELEASED_LESSONS)
def test_a_released_template_still_calculates(released, tab):
    now = filled(everything(released, tab))
    assert not {POISON, VALUE, NOT_AVAILABLE} & set(now.values())
    assert_released_numbers_hold(RELEASED_TEMPLATE, tab, now)


@pytest.fixture(scope="module")
def released_macros(office, tmp_path_factory):
    """Without the lessons, which LibreOffice would calculate again for each new sheet."""
    path = tmp_path_factory.mktemp("released") / "macros.xlsm"
    book = Book("live", "en")
    for number in range(1 + len(RELEASED_LESSONS)):
        book.add_canvas(f"blank {number}")
    project = "xl/vbaProject.bin"
    old_project = {project: read_parts(RELEASED_TEMPLATE.read_bytes())[project]}
    path.write_bytes(write_parts(read_parts(finish_with_macros(book)) | old_project))
    return path


@pytest.mark.parametrize("name", mainly(RELEASED_LESSONS, "regression", "cointegration", "var", "arima"))
def test_a_released_templates_button_gives_todays_sheet(office, released_macros, stored, name):
    book = office.open(released_macros)
    assert_button_gives_the_numbers_of_its_lesson(book, stored, name)
    book.close()
