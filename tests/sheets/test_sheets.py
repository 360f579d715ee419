import itertools
import re

import pytest

from tests.tiers import mainly
from tests.workbooks import assert_opens_cleanly, stored_values
from xl_tsa.excel.package import read_parts
from xl_tsa.locales import LANGUAGES
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book, unique_sheet_name
from xl_tsa.sheets.describing.settings import settings_for
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.udf_base.tables import is_failure

each_analysis = pytest.mark.parametrize("analysis", ANALYSES.values(), ids=ANALYSES)


def example(analysis):
    return sample(*analysis.example) if analysis.example else None


def cells_of(area):
    return set(
        itertools.product(
            range(area.row, area.row + area.rows), range(area.column, area.column + area.columns)
        )
    )


@each_analysis
def test_every_block_has_a_result_of_the_described_width(analysis):
    layout = Book("live", "en").lay_out(analysis, example(analysis))
    for block in layout.blocks():
        rows = layout.values.rows(block.call)
        assert not is_failure(rows), rows
        assert len(rows[0]) == len(block.looks), block.call.declaration.name
    for one, other in itertools.combinations(layout.areas.values(), 2):
        assert not cells_of(one) & cells_of(other)


@pytest.mark.parametrize("lang", mainly(LANGUAGES, "ar"))
@pytest.mark.slow
def test_a_workbook_of_values_opens_cleanly_in_every_language(lang, tmp_path):
    book = Book("values", lang)
    for analysis in ANALYSES.values():
        book.draw(book.lay_out(analysis, example(analysis)))
    path = tmp_path / "all.xlsx"
    path.write_bytes(book.finish())
    assert_opens_cleanly(path)
    content = read_parts(path.read_bytes())
    sheets = [part for name, part in content.items() if re.fullmatch(r"xl/worksheets/sheet\d+\.xml", name)]
    assert [b'rightToLeft="1"' in sheet for sheet in sheets] == [lang == "ar"] * len(ANALYSES)
    assert not any(re.search(b"<f[ >]", sheet) for sheet in sheets)
    charts = [part for name, part in content.items() if re.fullmatch(r"xl/charts/chart\d+\.xml", name)]
    assert charts
    # A chart and both its axes have titles, but each of a decomposition's four strips has one.
    assert sorted(chart.count(b"<c:title>") for chart in charts) == [1] * 4 + [3] * (len(charts) - 4)


@pytest.mark.parametrize("header", ["=1+1", '=HYPERLINK("x")', "{=Sheet1!$A$1}", "<r>a&b</r>", "http://x.y"])
@pytest.mark.parametrize("mode", ["values", "live"])
@pytest.mark.slow
def test_a_header_stays_text(header, mode):
    book = Book(mode, "en")
    flow = sample("nile").series["flow"]
    book.draw(book.lay_out(ANALYSES["correlogram"], Dataset({header: flow})))
    for name in ("regression", "cointegration", "var"):
        book.draw(book.lay_out(ANALYSES[name], Dataset({header: flow[:30], "x": flow[30:60]})))
    content = book.finish()
    values = stored_values(content)
    # Above the data and in the summary of every sheet.
    assert all(
        sum(v == header for (s, _), v in values.items() if s == tab) >= 2 for tab in book.workbook.sheetnames
    )
    everything = b"".join(read_parts(content).values()).decode()
    formulas = re.findall("<(?:c:)?f(?: [^>]*)?>(.*?)</", everything)
    assert formulas
    assert not [f for f in formulas if re.search(r"1\+1|HYPERLINK|Sheet1|a&amp;b|http", f)]
    assert "<hyperlink" not in everything


@pytest.mark.parametrize(
    ("wanted", "taken", "expected"),
    [
        ("order", ["Order", "order 2"], "order 3"),
        ("a[b]:c/d'", [], "a b c d"),
        ("x" * 40, ["x" * 31], "x" * 29 + " 2"),
    ],
)
def test_sheet_names_are_legal_and_unique(wanted, taken, expected):
    assert unique_sheet_name(wanted, taken) == expected


def test_a_hidden_arrays_spare_room_holds_no_zeros():
    """XlsxWriter pads an array with zeros, which a chart would draw. We delete from its private table."""
    book = Book("live", "en")
    canvas = book.add_canvas("hidden")
    canvas.array(Area(0, 0, 4, 2), [[1, 2], [3, ""]], "C1:D4", [[None, None]], spills=False, add_in=False)
    assert stored_values(book.finish()) == {("hidden", "A1"): 1, ("hidden", "B1"): 2, ("hidden", "A2"): 3}


@pytest.mark.parametrize(
    ("name", "option", "expected"),
    [
        ("var", "differences", "1,0"),
        ("ardl", "orders", "1,0"),
        ("ardl", "asymmetric", "1,0"),
        ("process", "constant", 1),
    ],
)
def test_a_comma_in_a_setting_separates_only_where_a_list_is_meant(name, option, expected):
    (settings,) = settings_for([(ANALYSES[name], 2)], [(option, "1,0")])
    assert list(settings.values()) == [expected]
