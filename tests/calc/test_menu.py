"""Every item of the Time Series menu, in English and in Arabic."""

import re
from itertools import product
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.calc.compare import assert_shows, filled
from tests.document.reading import Written, sheet_of
from tests.tiers import mainly
from xl_tsa.coursework.topics import TOPICS
from xl_tsa.excel.ribbon import ribbon_xml
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book, sheet_name
from xl_tsa.sheets.describing.formulas import Source
from xl_tsa.udfs import DECLARATIONS

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("calc-menu")]

BUTTONS = [name for name, analysis in ANALYSES.items() if analysis.stage]


@pytest.fixture(scope="module", params=["en", "ar"])
def lang(request, desk):
    with desk.open() as book:
        label = say(f"ribbon.language_{request.param}", "en")
        (command,) = (each for path, each in book.menu().items() if label in path[-1])
        assert book.dispatch(command) == [say("ribbon.language_set", request.param)]
    return request.param


@pytest.fixture
def book(lang, blank):
    return blank


def put_example(book, name):
    data = sample(*ANALYSES[name].example)
    labels = [
        data.time_name,
        *(each.isoformat() if hasattr(each, "day") else each for each in data.times or []),
    ]
    rows = (
        [[label, *row] for label, row in zip(labels, data.rows(), strict=True)] if data.times else data.rows()
    )
    book.fill(rows)
    book.select("B2" if data.times else "A2")
    return data


def expected_layout(name, data, lang):
    return Book("deferred", lang).lay_out(
        ANALYSES[name], data, elsewhere=data and dict.fromkeys(Source, "A1")
    )


def test_the_menu_has_every_button_of_the_ribbon_in_each_language(book, lang):
    for language in (*LANGUAGES, lang):
        book.dispatch(f"service:org.xltsa.Job?language:{language}")
        tab = next(
            each for each in ElementTree.fromstring(ribbon_xml("Addin")).iter() if each.get("tag") == language
        )
        ribbon = {(each.get("label"), each.get("tag")) for each in tab.iter() if each.get("onAction")}
        menu = {(path[-1], command.partition("?")[2]) for path, command in book.menu().items()}
        assert menu == ribbon | {(say("calc.table", language), "table")}
        assert {path[0] for path in book.menu()} == {say("ribbon.tab", language)}


@pytest.mark.parametrize(
    ("lang", "name"),
    mainly(
        product(("en", "ar"), BUTTONS), *product(["en"], BUTTONS), ("ar", "arima"), ("ar", "intervention")
    ),
    indirect=["lang"],
    scope="module",
)
def test_each_analysis_adds_a_live_sheet(book, lang, name):
    analysis = ANALYSES[name]
    book.view.ActiveSheet.Name = "Ali's d'été; 1"
    data = put_example(book, name) if analysis.example else None
    before, (source,) = book.everything(), book.names
    assert book.dispatch(f"service:org.xltsa.Job?sheet:{name}") == []
    assert book.names == [source, sheet_name(analysis, lang)] and book.everything(source) == before
    sheet, layout = book.view.ActiveSheet, expected_layout(name, data, lang)
    assert sheet.Name == book.names[1] and sheet.TableLayout == (lang == "ar")
    assert_shows(book.everything(), layout, layout.values)
    assert sheet.Charts.Count == len(layout.frames)
    assert book.document.isAutomaticCalculationEnabled()


def test_a_new_sheet_looks_as_it_does_in_its_own_file(book, lang, tmp_path):
    """Even after a sheet whose conditional styles come in another order."""

    def look(sheet, styles):
        def rules(cell):
            found = (styles.getByName(rule.StyleName) for rule in cell.ConditionalFormat)
            return [(style.CharColor, style.CellBackColor, style.TopBorder.OuterLineWidth) for style in found]

        cells = [sheet.getCellByPosition(2, row) for row in range(240)]
        charts = [(c.Position.X // 50, c.Position.Y // 50, c.Size.Width // 50) for c in sheet.DrawPage]
        lists = [cell.Validation.Formula1 for cell in cells]
        return list(map(rules, cells)), lists, charts, sheet.PageStyle, sheet.PrintAreas[0].EndRow

    data = put_example(book, "arima")
    book.choose(say("sheet.process", lang))
    book.show(book.names[0])
    book.choose(say("sheet.arima", lang))
    own_file = Book("deferred", lang)
    own_file.draw(expected_layout("arima", data, lang))
    (tmp_path / "own.xlsx").write_bytes(own_file.finish())
    with book.desk.open(tmp_path / "own.xlsx") as own:
        both = [look(b.view.ActiveSheet, b.document.StyleFamilies["CellStyles"]) for b in (book, own)]
    assert both[0] == both[1]


def test_a_sheet_follows_columns_that_stand_apart_and_values_added_under_them(book, lang):
    data = sample("us_macro", "consumption", "income")
    book.fill([[y, "x", x] for y, x in data.rows()[:-1]])
    book.select("A1:A203", "C1:C203")
    assert book.choose(say("sheet.regression", lang)) == []
    book.show(book.names[0])
    book.fill([[data.rows()[-1][0], "x", data.rows()[-1][1]]], "A204")
    whole = expected_layout("regression", Dataset(data.series), lang)
    assert whole.findings_text() in filled(book.everything(book.names[1])).values()


def test_a_refusal_adds_nothing(book, lang):
    book.fill([["a"], ["b"]])
    book.select("A1")
    assert book.choose(say("sheet.correlogram", lang)) == [say("ribbon.no_numbers", lang)]
    book.document.protect("")
    assert book.choose(say("ribbon.help", lang)) == [say("calc.ribbon_protected", lang)]
    assert len(book.names) == 1


def test_import(book, lang, tmp_path):
    path = tmp_path / "بيانات.csv"
    path.write_text("year;gdp\n2002;5,5\n2001;6\n2003;7\n")
    assert book.choose(say("ribbon.import", lang)) == [] and len(book.names) == 1, "cancelled"
    assert book.choose(say("ribbon.import", lang), [path]) == []
    rows = book.everything("بيانات")
    assert [row[:2] for row in rows[:3]] == [("year", "gdp"), (2001, 6), (2002, 5.5)]
    assert rows[1][3] == say("calc.ribbon_imported", lang, file=path.name)


def test_the_whole_table(book, lang):
    book.type("A1", "=Simulate(7)")
    book.select("A1")
    assert book.choose(say("calc.table", lang)) == []
    assert len(filled(book.everything())) == 7


@pytest.mark.parametrize("topic", mainly(["all", *TOPICS], "all", "acf", "var"))
def test_setting_and_marking_papers(book, lang, tmp_path, topic):
    students = tmp_path / "class.csv"
    students.write_text("id,name\n1,Student A\n2,Student B\n")
    assert len(book.dispatch(f"service:org.xltsa.Job?exercises:{topic}", [students])) == 1
    (home,) = (path for path in tmp_path.iterdir() if path.is_dir())
    (key,), papers = home.glob("*.xlsx"), sorted(home.glob("*/*.xlsx"))
    assert len(papers) == 2
    if topic == "all":
        (message,) = book.choose(say("ribbon.mark", lang), [key, papers[0]])
        (gradebook,) = set(home.glob("*.xlsx")) - {key}
        assert gradebook.stem in re.sub("[\u200e\u200f]", "", message)


def test_the_printed_exam(book, lang, tmp_path):
    students = tmp_path / "class.csv"
    students.write_text("id,name\n1,Student A\n2,Student B\n")
    (command,) = (each for each in book.menu().values() if each.endswith("?exam:roots"))
    (message,) = book.dispatch(command, [students])
    (exam,), (solutions,) = tmp_path.glob("*/*/*.docx"), tmp_path.glob("*/*.docx")
    assert say("exam.title", lang) in message
    assert all("Student B" in Written(path.read_bytes()).text for path in (exam, solutions))


def test_the_moodle_quiz_replaces_no_earlier_one(book, lang):
    (command,) = (each for each in book.menu().values() if each.endswith("?quiz:roots"))
    documents = book.desk.user.home / "Documents"
    before = set(documents.iterdir())
    assert len(book.dispatch(command)) == len(book.dispatch(command)) == 1
    quizzes = [ElementTree.parse(path) for path in set(documents.iterdir()) - before]
    assert [len(quiz.findall("question[@type='cloze']")) for quiz in quizzes] == [20, 20]


def test_the_copy_to_hand_in_has_values_and_charts_only(book, lang):
    data = put_example(book, "correlogram")
    book.choose(say("sheet.correlogram", lang))
    documents = book.desk.user.home / "Documents"
    before = set(documents.iterdir())
    assert len(book.choose(say("ribbon.hand_in", lang))) == 1 and not book.notice()
    (copy,) = set(documents.iterdir()) - before
    sheet, layout = openpyxl.load_workbook(copy).worksheets[1], expected_layout("correlogram", data, lang)
    assert sheet["B3"].value == layout.findings_text() and len(sheet._charts) == len(layout.frames)
    assert not [cell for cell in sheet._cells.values() if cell.data_type == "f"]


def test_the_word_document_is_of_the_sheet_in_view_as_it_now_is(book, lang):
    data = sample("us_annual", "log consumption", "log income")
    book.view.ActiveSheet.Name = "Ali's d'été; 1"
    book.fill([[year, y, "x", x] for year, (y, x) in zip(["year", *data.times], data.rows(), strict=True)])
    book.select("B1:B41", "D1:D41")
    assert book.choose(say("ribbon.document", lang)) == [say("ribbon.not_an_analysis", lang)]
    book.choose(say("sheet.ardl", lang))
    places = expected_layout("ardl", data, lang).areas
    book.type(next(area for cell, area in places.items() if getattr(cell, "name", "") == "case").address, "2")
    book.document.Sheets.getByIndex(0).Name = "l'autre, (2)"
    documents = book.desk.user.home / "Documents"
    before = set(documents.iterdir())
    assert len(book.choose(say("ribbon.document", lang))) == 1 and not book.notice()
    (path,) = set(documents.iterdir()) - before
    assert Written(path.read_bytes()).text == Written(sheet_of("ardl", lang, data, case=2)).text


def test_help_check_and_restart(book, lang):
    assert book.choose(say("ribbon.help", lang)) == []
    texts = set(filled(book.everything()).values())
    assert {
        say("calc.ribbon_help_rules", lang),
        *(each.help(lang) for each in DECLARATIONS.values()),
    } <= texts
    (report,) = book.choose(say("ribbon.check", lang))
    assert report.count("✓") == 3 and "✗" not in report
    (before,) = book.desk.pythons()
    assert book.choose(say("ribbon.restart", lang)) == [say("ribbon.restarted", lang)]
    assert book.desk.pythons() not in ([], [before])
