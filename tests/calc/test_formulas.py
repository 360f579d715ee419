"""Formulas typed in a blank workbook."""

import os
import signal

import numpy as np
import openpyxl
import pytest
from statsmodels.tsa.stattools import acf
from statsmodels.tsa.vector_ar.var_model import VAR

from tests.calc.compare import about, filled
from xl_tsa import udfs
from xl_tsa.locales import say
from xl_tsa.samples import sample
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.udfs import DECLARATIONS

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("calc-formulas")]

SALES = [22.0, 24.0, 25.0, 26.0, 23.0, 28.0, 30.0, 29.0, 32.0, 34.0]
WHOLE_TABLE = say("calc.table", "en")


@pytest.fixture
def book(blank):
    blank.fill([["sales"], *([value] for value in SALES)])
    return blank


def whole_table(book, formula, cell="D1"):
    book.type(cell, formula)
    book.select(cell)
    return book.choose(WHOLE_TABLE)


def correlations(book):
    return [row[4] for row in book.everything()[1:] if isinstance(row[4], float)]


def test_every_function_gives_its_example(blank):
    for name, function in DECLARATIONS.items():
        blank.document.Sheets.insertNewByName(name[:31], 0)
        blank.view.setActiveSheet(blank.document.Sheets[0])
        arguments, column = [], 40
        for cells in function.example_cells():
            rows = cells if isinstance(cells, list | tuple) else [cells]
            rows = [row if isinstance(row, list | tuple) else [row] for row in rows]
            area = Area(0, column, len(rows), len(rows[0]))
            blank.fill(rows, area.first.address)
            arguments.append(area.address)
            column += area.columns
        expected = function.run_example()
        assert whole_table(blank, f"={name}({';'.join(arguments)})", "A1") == [], name
        table = [row[:40] for row in blank.everything()]
        assert filled(table) == {place: about(cell) for place, cell in filled(expected).items()}, name


def test_the_function_wizard_has_every_text_and_knows_what_is_required(desk):
    listed = desk.service("com.sun.star.sheet.FunctionDescriptions")
    described = {facts["Name"]: facts for facts in ({p.Name: p.Value for p in each} for each in listed)}
    for name, function in DECLARATIONS.items():
        found = described[name.upper()]
        assert found["Description"] == function.help("en")
        assert [(each.Name, each.Description, each.IsOptional) for each in found["Arguments"] or ()] == [
            (each.name, each.help("en"), not each.required) for each in function.arguments
        ]


@pytest.mark.parametrize(
    "formula",
    [
        "=ACF(A2:A11)",
        "=acf(A1:A11;Z1;;0.1)",
        "=ACF(A:A;3)",
        "=ACF({22;24;25;26;23;28;30;29;32;34};3)",
        "=ACF(3*A2:A11+1;3)",
        "=ACF(Transformed(A:A;Z1);3)",
    ],
)
def test_each_way_to_give_arguments(book, formula):
    assert whole_table(book, formula) == []
    found = correlations(book)
    assert len(found) >= 3 and found == pytest.approx(acf(SALES, nlags=len(found))[1:])


def test_a_blank_cell_means_the_default_as_soon_as_it_is_typed(book):
    book.type("D1", "=INDEX(ACF(A2:A11;Z1);2;2)")
    assert book.cells("D1").Value == pytest.approx(acf(SALES, nlags=1)[1])
    book.dispatch(".uno:Undo")
    assert book.cells("D1").Formula == ""


def test_a_table_follows_its_data_and_can_be_shown_again_at_another_size(book):
    book.type("C1", "2")
    whole_table(book, "=ACF(A:A;C1)")
    book.type("A12", "10")
    assert correlations(book) == pytest.approx(acf([*SALES, 10], nlags=2)[1:])
    for lags in (5, 1):
        book.type("C1", str(lags))
        book.select("E2")
        assert book.choose(WHOLE_TABLE) == []
        assert len(correlations(book)) == lags and book.cells("D7").Formula == ""


@pytest.mark.parametrize("obstacle", ["value", "formula", "merged"])
def test_the_whole_table_overwrites_nothing(book, obstacle):
    if obstacle == "merged":
        book.cells("G4:H4").merge(True)
    else:
        book.type("G4", "mine" if obstacle == "value" else '=""')
    assert whole_table(book, "=ACF(A2:A11;3)") == [say("calc.in_the_way", "en", cells="D1:G4")]
    assert book.cells("D1").Formula.endswith("ACF(A2:A11;3)") and book.cells("E1").Formula == ""
    assert book.cells("G4").Formula == {"value": "mine", "formula": '=""', "merged": ""}[obstacle]


def test_the_whole_table_is_undone_in_one_step(book):
    whole_table(book, "=ACF(A2:A11;3)")
    book.dispatch(".uno:Undo")
    assert (book.cells("D1").String, book.cells("E1").Formula) == ("Lag", "")


@pytest.mark.parametrize("typed", ["=SUM(A2:A11)", "ACF(A2:A11)", ""])
def test_other_cells_are_left_alone(book, typed):
    book.cells("D1").Formula = typed
    book.select("D1")
    assert book.choose(WHOLE_TABLE) == [say("calc.not_our_formula", "en")]
    assert book.cells("D1").Formula == typed


def test_a_failure_is_a_true_error_above_its_sentence(book):
    book.cells("D1:D2").ArrayFormula = "=ACF(A2:A11;-1)"
    assert (book.cells("D1").getError(), book.cells("D2").String) == (519, udfs.ACF(SALES, -1)[1][0])
    assert whole_table(book, "=ACF(Difference(A2:A11;-1))", "F1") == [udfs.Difference(SALES, -1)[1][0]]


def test_a_killed_python_comes_back(book):
    whole_table(book, "=ACF(A2:A11;3)")
    (python,) = book.desk.pythons()
    os.kill(python, signal.SIGKILL)
    book.type("A2", "50")
    assert correlations(book) == pytest.approx(acf([50, *SALES[1:]], nlags=3)[1:])
    assert python not in book.desk.pythons()


def test_typed_formulas_are_saved_as_excel_spells_them_and_come_back(book, tmp_path):
    whole_table(book, "=PACF(Difference(A:A);Z1)")
    book.type("C1", '=INDEX(ACF(A2:A11;Z1);2;2)&" ACF(A1)"')
    before = book.everything()
    book.save_as(tmp_path / "typed.xlsx", "Calc MS Excel 2007 XML")
    sheet = openpyxl.load_workbook(tmp_path / "typed.xlsx").active
    assert sheet["D1"].value.text == "=PACF(Difference(A:A),Z1)"
    assert sheet["C1"].value == '=INDEX(ACF(A2:A11,Z1),2,2)&" ACF(A1)"'
    (tmp_path / "again.xlsx").write_bytes((tmp_path / "typed.xlsx").read_bytes())
    with book.desk.open(tmp_path / "again.xlsx") as again:
        assert again.everything() == before
        again.type("A2", "50")
        assert again.cells("C1").String.startswith(f"{acf([50, *SALES[1:]], nlags=1)[1]:.6f}"[:-1])


def test_dates_of_the_1904_system_keep_their_labels(desk, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for month, value in enumerate(SALES):
        workbook.active.append([(np.datetime64("2020-01") + month).astype("datetime64[D]").item(), value])
    workbook.save(tmp_path / "mac.xlsx")
    with desk.open(tmp_path / "mac.xlsx") as book:
        whole_table(book, "=SeriesSummary(B1:B10;A1:A10)")
        assert book.everything()[1][7:9] == ("2020M01", "2020M10")


def test_a_link_in_a_workbook_cannot_name_a_file(book, tmp_path):
    (tmp_path / "data.csv").write_text("year,y\n2001,1\n2002,3\n2003,2\n")
    assert book.dispatch(f"service:org.xltsa.Job?import:{tmp_path / 'data.csv'}") == []
    assert len(book.names) == 1


def test_a_blank_in_a_square_of_restrictions_is_no_zero(blank):
    data = sample("us_macro", "inflation", "unemployment").rows()[:60]
    blank.fill(data)
    blank.type("E1", "0")
    assert whole_table(blank, "=StructuralVAR(A1:B60;D1:E2)", "G1") == []
    impact = [row[8:10] for row in blank.everything()[1:3]]
    sigma = VAR(np.array(data[1:])).fit(2).sigma_u
    assert np.array(impact) == pytest.approx(np.linalg.cholesky(sigma))
