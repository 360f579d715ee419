"""What `--set` puts in a sheet's input cells."""

import re

import pytest

from xl_tsa.errors import BadInput
from xl_tsa.excel.package import read_parts
from xl_tsa.samples import sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.sheets.describing.settings import settings_for


def chosen(names, *typed, notes=None):
    sheets = [(ANALYSES[name], 2) for name in names.split()]
    return settings_for(sheets, [tuple(each.split("=", 1)) for each in typed], notes)


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("intervention", ["step=1979M01", "step=Feb 1983", "step=1979M01"], ("1979M01", "Feb 1983")),
        ("ardl", ["asymmetric=income", "asymmetric=2"], "income;2"),
        ("regression", ["restrictions=b1=0,5", "restrictions=b2=1"], "b1=0,5;b2=1"),
        ("arima", ["horizon=6", "horizon=6.0"], 6),
    ],
)
def test_a_repeated_setting_loses_nothing(name, typed, expected):
    notes = []
    assert (list(chosen(name, *typed, notes=notes)[0].values()), notes) == ([expected], [])


@pytest.mark.parametrize(("name", "option"), [("arima", "horizon"), ("var", "differences")])
def test_of_single_values_the_last_is_used_with_a_note(name, option):
    notes = []
    assert list(chosen(name, f"{option}=2", f"{option}=1", notes=notes)[0].values()) == [1]
    assert [note.render("en") for note in notes] == [
        f'"{option}" takes one value and --set gave it several, so the last one is used: 1.'
    ]


@pytest.mark.parametrize(
    ("text", "dates"),
    [
        *[(one, (one,)) for one in ("février 1983", "Apr 2020", "2020 Q2", "15 mars 2020", "2020, Q2")],
        ("فيفري ١٩٨٣", ("فيفري 1983",)),
        ("فيفري ١٩٨٣، ١٩٨٤؛ الربع الأول 1985", ("فيفري 1983", 1984, "الربع الأول 1985")),
        ("March 15, 2020", ("March 15 2020",)),
        ("1979, March 15, 2020, 2021", (1979, "March 15 2020", 2021)),
        ("1979 1983", (1979, 1983)),
        ("29,50 7", (29, 50, 7)),
        ("1979M01 1983:2", ("1979M01", "1983:2")),
        ("1979, Feb 1983;", (1979, "Feb 1983")),
        ("2020 Q2 2021 Q3", ("2020 Q2", "2021 Q3")),
        ("2020-01-31 10:00; Apr 2020", ("2020-01-31 10:00", "Apr 2020")),
        ("spring 2020", ("spring 2020",)),
    ],
)
def test_dates_are_read_whole(text, dates):
    assert chosen("intervention", f"step={text}") == [{"step": dates}]


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("intervention", ["step=1979 Feb 1983"], '"1979; Feb 1983" or as "1979 Feb; 1983"'),
        ("intervention", ["step=1979 1980", "step=1981 1982"], "room for 3"),
        ("intervention", ["ramadan=maybe"], "yes, no"),
        ("volatility", ["mean=1,1"], '"1,1"'),
        ("volatility", ["garch=1,1"], '"1,1"'),
        ("arima", ["model=1,1"], '"1,1"'),
        ("arima", ["transform=1,1"], '"1,1"'),
        ("var", ["restrictions=b1=0"], "short-run, long-run"),
        ("var", ["seasonal=1"], "auto, yes, no"),
    ],
)
def test_a_refusal_quotes_what_was_typed(name, typed, said):
    with pytest.raises(BadInput, match=said):
        chosen(name, *typed)


@pytest.mark.parametrize(("word", "meant"), [("Oui", "yes"), ("نعم", "yes"), ("FAUX", "no"), ("لا", "no")])
def test_yes_and_no_come_in_three_languages(word, meant):
    assert chosen("intervention var", f"ramadan={word}", f"cumulated={word}") == [
        {"ramadan": meant},
        {"cumulated": meant},
    ]


def test_an_option_and_a_free_text_of_one_name_each_find_their_sheet():
    var, ardl = {"shock_restrictions": "long-run"}, {"restrictions": "b1=0"}
    assert chosen("var ardl", "restrictions=Long run") == [var, {}]
    assert chosen("var ardl", "restrictions=b1=0") == [{}, ardl]
    assert chosen("var ardl", "restrictions=b1=0", "restrictions=long-run") == [var, ardl]
    assert chosen("var correlogram", "differences=1") == [{"system_differences": 1}, {"differences": 1}]


def test_only_a_yes_or_no_cell_lets_other_words_be_typed():
    book = Book("live", "fr")
    book.draw(book.lay_out(ANALYSES["intervention"], sample("nile"), {"model": "0,0,0"}), "events")
    sheet = read_parts(book.finish())["xl/worksheets/sheet1.xml"].decode()
    lists = re.findall('<dataValidation type="list"[^>]*>', sheet)
    assert ['showErrorMessage="1"' in rule for rule in lists] == [False, True]  # Ramadan, then the logs


def test_later_coefficients_and_orders_replace_earlier_ones():
    assert chosen("process", "ar=0.4", "ar=0.5 0.1") == [{"ar": (0.5, 0.1)}]
    assert chosen("ardl", "orders=1,1", "orders=2,2") == [{"chosen_orders": "2,2"}]
