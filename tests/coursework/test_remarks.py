"""Where an answer is looked for, whose file it is, and what the lecturer is told to check."""

from types import SimpleNamespace

import pytest

from tests.coursework.test_part_marks import number, setting
from xl_tsa.coursework import handed_in, mark_the_class
from xl_tsa.coursework.assignment import Assignment
from xl_tsa.coursework.class_list import Student
from xl_tsa.coursework.mark_one_paper import Mark
from xl_tsa.coursework.mark_the_class import Script
from xl_tsa.coursework.owners import Claim, Roster, Standing
from xl_tsa.coursework.stored_cells import Cell

STAMP = "xl-tsa paper 1 0123456789ab"
QUESTION = [Cell(5, 1, "1.1 The mean of y"), Cell(5, 6, "[Q1.1]")]


def found_in(monkeypatch, *rows):
    monkeypatch.setattr(handed_in, "sheets_of", lambda _content: [[[Cell(1, 1, STAMP)], *rows]])
    return handed_in._found(b"")


@pytest.mark.parametrize(
    ("column", "counts"), [(3, False), (4, True), (5, True), (6, False), (7, True), (8, False)]
)
def test_a_stray_answer_may_be_under_its_two_cells_or_under_the_one_after_its_code(
    monkeypatch, column, counts
):
    assert found_in(monkeypatch, QUESTION, [Cell(6, column, 2.5)]).beside == ({"Q1.1": 2.5} if counts else {})


@pytest.mark.parametrize("other", [Cell(6, 1, "1.2 The variance of y"), Cell(6, 6, "[Q1.2]")])
def test_the_next_questions_answer_is_not_a_stray_one(monkeypatch, other):
    assert "Q1.1" not in found_in(monkeypatch, QUESTION, sorted([other, Cell(6, 4, 2.5)])).beside


def test_without_its_code_only_a_question_that_opens_its_row_is_read(monkeypatch):
    rows = (
        [Cell(5, 1, "1.1 The mean of y"), Cell(5, 6, 2.5)],
        [Cell(6, 1, 0.0), *QUESTION[:1], Cell(6, 6, 9.0)],
    )
    assert found_in(monkeypatch, *rows).beside == {"Q1.1": 2.5}


@pytest.mark.parametrize("formula", ["", "A1*2"])
def test_only_an_answer_that_is_a_formula_is_kept_as_one(monkeypatch, formula):
    answer = Cell(5, 4, 2.5, formula)
    assert found_in(monkeypatch, sorted([*QUESTION, answer])).formulas == (
        {"Q1.1": answer} if formula else {}
    )


OWNER, LINA, KARIM = Student("2041", "Ali Omar"), Student("12345", "Lia Saadi"), Student("777", "Bo Saadi")
ROSTER = Roster([OWNER, LINA, KARIM])


@pytest.mark.parametrize(
    ("file", "standing", "named_for", "bears_owners_name"),
    [
        ("Ali Omar.xlsx", Standing.UNDISPUTED, None, True),
        ("lia.xlsx", Standing.DOUBTFUL, LINA, False),
        ("bo.xlsx", Standing.UNDISPUTED, None, False),
        ("saadi.xlsx", Standing.UNDISPUTED, None, False),
        ("tp 777.xlsx", Standing.DOUBTFUL, KARIM, False),
        ("tp 12345.xlsx", Standing.ANOTHERS, LINA, False),
        ("Lia Saadi/Bo Saadi/tp.xlsx", Standing.DOUBTFUL, KARIM, False),
        ("Bo Saadi/all/tp.xlsx", Standing.DOUBTFUL, KARIM, False),
    ],
)
def test_a_part_of_a_name_or_a_short_number_is_a_hint_if_it_is_one_students(
    file, standing, named_for, bears_owners_name
):
    assert ROSTER.claim(OWNER, file, ["Ali Omar"]) == Claim(
        standing, bears_owners_name, named_for, None, False
    )


def copy(standing, answered):
    claim = Claim(standing, False, None, None, False)
    return mark_the_class._Copy(SimpleNamespace(modified=()), SimpleNamespace(answered=answered), claim)


@pytest.mark.parametrize(
    ("marked", "other"),
    [
        (copy(Standing.DOUBTFUL, 1), copy(Standing.SENT_BY_OWNER, 0)),
        (copy(Standing.SENT_BY_OWNER, 1), copy(Standing.UNDISPUTED, 9)),
        (copy(Standing.UNDISPUTED, 1), copy(Standing.DOUBTFUL, 9)),
        (copy(Standing.DOUBTFUL, 0), copy(Standing.ANOTHERS, 9)),
    ],
)
def test_of_two_copies_the_surer_is_marked_unless_it_is_blank(marked, other):
    assert mark_the_class._owners_copy([other, marked]) is marked


def waiting(count, given="?"):
    paper, items = setting([number(f"q{at}", 2 / 3) for at in range(count)])
    script = Script(paper, "a.xlsx", [Mark(given, "not_understood")] * count)
    return [each.fact for each in mark_the_class._waiting(Assignment("en", "", items, [paper]), script)]


def test_a_few_answers_that_wait_are_quoted_beside_the_right_one_and_many_are_only_listed():
    assert [fact.facts["answer"] for fact in waiting(6)] == ["0.66667"] * 6
    assert [fact.key for fact in waiting(7)] == ["exercise.needs_a_look"]


def test_a_long_list_says_how_many_it_leaves_out():
    assert [mark_the_class._listed(list(texts), 2) for texts in ("ab", "abcde")] == ["a, b", "a, b, … (+3)"]


@pytest.mark.parametrize(("outcome", "remarks"), [("right", 0), ("wrong", 2)])
def test_short_formulas_that_two_papers_share_are_listed_only_if_they_are_wrong(outcome, remarks):
    paper, items = setting([number(f"q{at}", 1.0) for at in range(3)])
    formulas = {item.code: Cell(at, 4, 1.0, "B2*2") for at, item in enumerate(items, 1)}
    script = Script(paper, "a.xlsx", [Mark(1.0, outcome)] * 3, formulas)
    found = mark_the_class._same_formulas(Assignment("en", "", items, [paper]), [script] * 2)
    assert len(list(found)) == remarks
