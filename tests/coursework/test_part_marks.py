"""The rules of "What earns marks" in docs/lecturers.md, from either side, on topics made for each."""

from dataclasses import replace

import pytest

from xl_tsa.coursework.assignment import Assignment, Paper, items_of, solutions
from xl_tsa.coursework.class_list import Student
from xl_tsa.coursework.description import YES_OR_NO, Question, Topic, yes_if
from xl_tsa.coursework.mark_one_paper import grade
from xl_tsa.coursework.reading import readings
from xl_tsa.coursework.rounding import rounding_errors


def setting(questions, **given):
    topic = Topic("sums", lambda _draws: given, lambda _values: [], questions)
    items, solved = items_of([topic]), topic.solved(given)
    answers = {item.code: getattr(solved, item.question.name) for item in items}
    return Paper(Student("1", "A"), "", {"sums": given}, answers), items


def outcomes(questions, answers, **given):
    """An answer that is a list stands for the copies of its cell."""
    paper, items = setting(questions, **given)
    copies = (each if isinstance(each, list) else [each] for each in answers)
    cells = {item.code: each for item, each in zip(items, copies, strict=True)}
    return [mark.outcome for mark in grade(paper, items, cells)]


def number(name, value):
    return Question(name, lambda _values: value, str)


FIRST = number("first", 10.5)
DOUBLE = Question("double", lambda v: 2 * v.first, str)
VERDICT = Question("large", lambda v: yes_if(v.first > 10.4), str, choices=YES_OR_NO)


@pytest.mark.parametrize(
    ("first", "outcome"),
    [(9.5, "followed"), (-9.5, "followed"), (9.4, "wrong"), (10.0, "wrong"), (0.5, "wrong")],
)
def test_a_verdict_follows_from_a_number_within_a_tenth_that_is_not_a_round_guess(first, outcome):
    assert outcomes([FIRST, VERDICT], [first, "no"]) == ["wrong", outcome]


def test_a_round_guess_earns_nothing_whether_it_is_odd_or_even():
    assert outcomes(
        [number("first", 11.5), replace(VERDICT, solve=lambda v: yes_if(v.first > 11.4))], [11.0, "no"]
    ) == [
        "wrong",
        "wrong",
    ]


@pytest.mark.parametrize(
    ("count", "value", "outcome"),
    [(5, 1.25, "followed"), (6, 1.25, "wrong"), (5, 0.25, "followed"), (5, 3.0, "wrong")],
)
def test_any_number_carries_a_verdict_if_a_fifth_of_the_papers_are_right_and_not_round(count, value, outcome):
    others = [number(f"other{at}", value) for at in range(count - 1)]
    answers = [3.0, "no", value, *[""] * (count - 2)]
    assert outcomes([FIRST, VERDICT, *others], answers)[1] == outcome


@pytest.mark.parametrize(("repeats", "outcome"), [(3, "followed"), (4, "wrong")])
def test_nothing_follows_from_a_number_typed_four_times(repeats, outcome):
    others = [number(f"other{at}", 1.5) for at in range(repeats - 1)]
    assert outcomes([FIRST, DOUBLE, *others], [7.0, 14.0, *[7.0] * len(others)])[1] == outcome


def test_a_copied_question_counts_once_towards_the_repeats_and_the_right_numbers():
    others = [number(f"other{at}", 1.5) for at in range(5)]
    assert outcomes([FIRST, DOUBLE, others[0]], [[7.0, 7.0], 14.0, [7.0, 7.0]])[1] == "followed"
    assert outcomes([FIRST, VERDICT, *others], [3.0, "no", [1.5, 1.5], *[""] * 4])[1] == "wrong"


def test_a_blank_leaves_the_right_number_for_the_next_answer():
    assert outcomes([FIRST, DOUBLE], ["", 21.0]) == ["blank", "right"]


def test_a_wrong_number_that_is_only_repeated_is_no_work():
    same = Question("same", lambda v: v.first, str)
    assert outcomes([FIRST, same], [7.0, 7.0]) == ["wrong", "wrong"]


def test_a_second_verdict_may_follow_as_the_first_did():
    assert outcomes([FIRST, VERDICT, replace(VERDICT, name="too")], [9.5, "no", "no"])[1:] == ["followed"] * 2


def test_two_different_answers_wait():
    assert outcomes([FIRST], [[10.5, 9.0]]) == ["conflicting"]


def scaled_third(factor, **others):
    """A third, which two decimals make 0.33, times a printed factor."""
    return Question("scaled", lambda v: factor / 3, lambda v: f"(1 / 3)·{factor}", **others)


@pytest.mark.parametrize(
    ("factor", "miss", "outcome"),
    [
        (6, 0.024, "right"),  # 0.33 costs 0.02, and the answer's own last digit 0.005
        (6, 0.026, "wrong"),
        (30, 0.043, "right"),  # 0.33 costs 0.1, but four tolerances are 0.044
        (30, 0.045, "wrong"),
        (30, -0.104, "right"),
        (30, -0.106, "wrong"),
    ],
)
def test_rounded_steps_allow_their_own_error_and_others_of_its_size(factor, miss, outcome):
    assert outcomes([scaled_third(factor)], [factor / 3 + miss], data=[1, 3, factor]) == [outcome]


def test_the_rounding_of_work_on_a_wrong_number_is_that_of_its_own_steps():
    ratio = Question("ratio", lambda v: v.first / 3 * 30, lambda v: f"({v.first} / 3)·30")
    assert outcomes([FIRST, ratio], [1.0, 9.9], data=[3, 30]) == ["wrong", "followed"]


def test_a_number_nearer_to_a_rounded_slip_than_to_the_answer_is_the_slip():
    question = scaled_third(30, slips={"short": lambda v: 10.06})
    assert [outcomes([question], [each], data=[1, 3, 30]) for each in (10.035, 10.025)] == [
        ["slip"],
        ["right"],
    ]


def test_an_answer_that_is_right_but_for_rounding_is_not_taken_for_one_that_follows():
    question = Question("scaled", lambda v: v.first - 0.5, lambda v: "(1 / 3)·30")
    assert outcomes([FIRST, question], [10.4, 9.9], data=[1, 3, 30]) == ["wrong", "right"]


@pytest.mark.parametrize(
    ("working", "ends"),
    [("1 / 3", [0.33, 0.333, 1 / 3]), ("1 / 8", [0.12, 0.125, 0.13]), ("3 / 8", [0.37, 0.375, 0.38])],
)
def test_a_step_may_keep_two_decimals_three_or_all_and_a_half_may_go_either_way(working, ends):
    above, below = map(int, working.split(" / "))
    found = sorted({above / below + error for error in rounding_errors(working, [1, 3, 8])})
    assert found == pytest.approx(ends, abs=1e-9)


def test_a_long_sum_keeps_few_of_its_endings_but_the_lowest_and_the_highest():
    errors = rounding_errors(" + ".join(["1 / 8"] * 30), [1, 8])
    assert (min(errors), max(errors)) == pytest.approx((-0.15, 0.15)) and len(errors) <= 25


@pytest.mark.parametrize(("marks", "total", "final"), [(3, 2, 13.33), (160, 1, 0.13), (0, 0, 0)])
def test_the_final_mark_is_out_of_twenty_with_a_half_rounded_up(marks, total, final):
    _paper, (item,) = setting([FIRST])
    assert Assignment("en", "", [replace(item, marks=marks)], []).final_mark(total) == final


def test_a_solution_gives_its_working_and_five_digits():
    (solution,) = solutions(*setting([scaled_third(10)]))
    assert "(1 / 3)·10 = 3.3333" in solution.render("en") and "3.33333" not in solution.render("en")


@pytest.mark.parametrize(
    ("cell", "meaning"), [("no, by the test", ["no"]), ("it is not not stationary", []), ("n", ["no"])]
)
def test_a_short_word_counts_as_a_clause_and_two_negations_do_not(cell, meaning):
    assert readings(cell, YES_OR_NO, "stationary") == meaning
