from dataclasses import replace

import numpy as np
import pytest
from statsmodels.tsa.stattools import adfuller, kpss

from tests.explain.one_series import ar, said
from xl_tsa.explain.conclusions import unit_root
from xl_tsa.samples import sample
from xl_tsa.udfs import SeriesFindings, UnitRootFindings

NILE = np.array(sample("nile").series["flow"], dtype=float)
WALK = ar(1, seed=3)
SEASONAL = np.tile([9.0, -4, 2, -7], 30) + ar(0, n=120)


def concluded(y):
    return unit_root.conclude(y, None, 0.05, "level", None)


def worded(found, name):
    sentence = unit_root.words(found, in_logs=False)[name]
    return sentence.render("en") if sentence else ""


@pytest.mark.parametrize(
    ("y", "answer"),
    [
        (ar(0.3), "The series is I(0): it is stationary in levels."),
        (ar(0.3) + 0.1 * np.arange(200), "The series is I(0) with a trend: it is stationary around a linear"),
        (WALK, "The series is I(1): it is stationary in first differences."),
        (WALK + np.arange(200), "The series is I(1): it is stationary in first differences, with a drift."),
        (WALK.cumsum(), "The series is I(2): it is stationary in second differences."),
        (SEASONAL, "The series is seasonal, with period 4, and stationary after a seasonal difference."),
        (NILE, "The series is I(0) or I(1) by the usual tests, but appears stationary once a break"),
    ],
)
def test_the_answer_is_the_true_order(y, answer):
    assert said(UnitRootFindings, y, transform="none")["answer"].startswith(answer)


@pytest.mark.filterwarnings("ignore:The test statistic is outside", "ignore::FutureWarning")
@pytest.mark.parametrize("y", [ar(0.3), WALK, WALK.cumsum(), NILE])
def test_the_evidence_is_that_of_statsmodels(y):
    found = concluded(y)
    in_levels, in_changes = worded(found, "evidence").split("In first differences")
    for words, values, terms, test in (
        (in_levels, y, "ct", found.levels),
        (in_changes, np.diff(y), "c", found.changes),
    ):
        _statistic, p_value, *_rest = adfuller(values, test.lags, terms, None)
        assert ("does not reject" in words) == (p_value > 0.05)
    _statistic, p_value, *_rest = kpss(y, "c" if found.label == "stationary" else "ct", found.kpss.lags)
    assert ("does not reject" in worded(found, "kpss")) == (p_value > 0.05)


def test_i1_is_never_said_beside_changes_that_keep_their_root():
    findings = [said(UnitRootFindings, ar(0.85, n=40, seed=s).cumsum(), 1, "none") for s in range(12)]
    doubtful = [each for each in findings if "constant, it does not reject" in each["evidence"]]
    assert not [each for each in doubtful if "is I(1):" in each["answer"]]
    assert any("A second unit root is not ruled out" in each["disagreement"] for each in doubtful)


def test_a_shift_in_level_is_named_as_the_cause_of_the_doubt():
    nile, walk = said(UnitRootFindings, NILE), said(UnitRootFindings, WALK)
    assert nile["disagreement"].startswith(
        "The ADF test alone points to I(0), but the KPSS test contradicts it"
    )
    assert "may therefore be a break" in nile["break"]
    assert walk["break"] == said(UnitRootFindings, ar(0.3))["break"] == ""
    assert "treated as stationary in first differences, though" in said(SeriesFindings, NILE)["stationarity"]


def test_each_test_that_disagrees_is_named():
    noise, walk = concluded(ar(0.3)), concluded(WALK)
    rejecting = replace(walk.kpss, statistic=9.0, p_value=0.001)
    accepting = replace(walk.kpss, statistic=0.0, p_value=0.5)
    assert worded(replace(noise, kpss=accepting), "disagreement") == ""
    assert "the conclusion follows the ADF test" in worded(replace(noise, kpss=rejecting), "disagreement")
    assert worded(replace(walk, kpss=rejecting), "disagreement") == ""
    assert "evidence for a unit root is weak" in worded(replace(walk, kpss=accepting), "disagreement")
    assert "Phillips-Perron" in worded(replace(walk, phillips_perron=noise.phillips_perron), "disagreement")
    assert "too weak" in worded(replace(concluded(NILE), kpss=accepting), "disagreement")
    assert worded(replace(walk, procedure="i1"), "procedure") == ""
    assert "another conclusion: I(2)." in worded(replace(walk, procedure="i2"), "procedure")
    assert "very persistent" in worded(replace(concluded(WALK.cumsum()), label="i1_or_i2"), "disagreement")


@pytest.mark.parametrize(
    ("reason", "cause"),
    [("cycle", "long cycles"), ("untested", "too short"), ("stationary", "with fewer lags")],
)
def test_a_stationary_diagnosis_beside_a_root_gives_its_reason(reason, cause):
    noise = concluded(ar(0.3))
    diagnosis = replace(noise.diagnosis, integration=replace(noise.diagnosis.integration, reason=reason))
    words = worded(replace(noise, label="i0_or_i1", diagnosis=diagnosis), "disagreement")
    assert words.startswith("The ADF test alone points to I(1), but")
    assert cause in words


def test_a_season_is_flagged_where_the_period_hides_it():
    assert "ignore seasonality" in said(UnitRootFindings, SEASONAL, 4)["disagreement"]
    assert "found in the values" in said(UnitRootFindings, SEASONAL, 1)["disagreement"]


def test_a_short_sample_says_what_it_cannot_tell():
    short = said(UnitRootFindings, WALK[:16])
    assert short["sample"].startswith("With 16 observations")
    assert short["break"].startswith("The Zivot-Andrews test could not be carried out.")
    assert said(UnitRootFindings, WALK[:50])["sample"] == ""
    assert "could not be carried out" in said(UnitRootFindings, WALK[:50], break_lags=24)["break"]


def test_a_disputed_order_gives_way_to_a_clear_break_and_to_nothing_less():
    nile = concluded(np.array(sample("nile").series["flow"]))
    assert "appears stationary once a break is allowed for" in worded(nile, "answer")
    assert "cannot tell which" in worded(replace(nile, stationary_with_break=False), "answer")
    assert "break" not in worded(replace(nile, label="i1"), "answer")
