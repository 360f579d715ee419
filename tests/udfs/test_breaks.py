"""Bai and Perron's breaks: against strucchange, a search of every date, and series whose truth is known."""

from itertools import combinations

import numpy as np
import pytest
from statsmodels.tsa.arima.model import ARIMA

from benchmarks.further_verdicts import noisy_walk
from benchmarks.verdicts import AR, NOISE, WALK, walk
from tests.reference import stored
from tests.reference.further_methods import break_cases
from tests.tables import as_column, column, notes, refusal
from xl_tsa import udfs
from xl_tsa.explain.conclusions import breaks
from xl_tsa.samples import sample
from xl_tsa.stats.single_equations.bai_perron import Partition, Search
from xl_tsa.udf_base.time_axis import timeline_for


def drawn(draw, n, seed=0):
    return draw(np.random.RandomState(seed), n)


def said(y, *options, **named):
    return notes(udfs.Breaks(y, *options, **named))[0]


@pytest.mark.parametrize("name", break_cases())
def test_against_strucchange(name):
    case, expected = break_cases()[name], stored("further_methods")["breaks"][name]
    criteria, regimes = (function(case["y"], case.get("x")) for function in (udfs.BreakCriteria, udfs.Breaks))
    assert column(criteria, "Sum of squares") == pytest.approx(expected["ssr"], rel=1e-7)
    assert column(criteria, "BIC") == pytest.approx(expected["bic"], rel=1e-7)
    assert column(criteria, "Breaks after") == [", ".join(map(str, each)) for each in expected["dates"]]
    assert [row[0] for row in criteria[1:] if row[3]] == [len(expected["chosen"])]
    assert list(map(int, column(regimes, "To"))) == [*expected["chosen"], len(case["y"])]
    assert column(regimes, "Estimate") == pytest.approx(expected["coefficients"], rel=1e-6)
    assert column(regimes, "Std. error") == pytest.approx(expected["errors"], rel=1e-6)


def test_the_nile_changes_after_1898():
    nile = sample("nile")
    rows = udfs.Breaks(nile.series["flow"], times=nile.times, form="auto")
    assert [row[:5] for row in rows[1:]] == [[1, "1871", "1898", 28, "Mean"], [2, "1899", "1970", 72, "Mean"]]
    assert "finds 1 break in the mean, after 1898." in notes(rows)[0]
    assert "marginal" not in notes(rows)[0]


def test_a_dummy_that_is_constant_in_a_regime_is_left_out_there():
    noise, x = np.random.RandomState(0).standard_normal((2, 30))
    regressors = np.column_stack([np.arange(30) % 3 * (np.arange(30) > 20), x])
    y = 9 * (np.arange(30) >= 12) + x + noise

    def ssr(ends):
        parts = zip(
            np.split(np.column_stack([np.ones(30), regressors]), ends), np.split(y, ends), strict=True
        )
        return sum(np.square(v - z @ np.linalg.lstsq(z, v)[0]).sum() for z, v in parts)

    best = [min(ssr(e) for e in combinations(range(4, 27), m) if (np.diff(e) >= 4).all()) for m in (1, 2)]
    assert column(udfs.BreakCriteria(y, regressors, 2), "Sum of squares")[1:] == pytest.approx(best)
    constant, dummy, slope, *_ = udfs.Breaks(y, regressors, 1)[1:]
    assert [constant[2], *dummy[4:7]] == ["12", "x1", "", ""]
    assert slope[5] == pytest.approx(np.polyfit(x[:12], y[:12], 1)[0])


def test_steps_without_noise_are_found_and_no_more():
    rows = udfs.Breaks(np.repeat([1.0, 4.0, 2.0], 10))
    assert [row[2:3] + row[5:7] for row in rows[1:]] == [["10", 1, ""], ["20", 4, ""], ["30", 2, ""]]


def test_each_conclusion_on_its_own_truth():
    steps = np.repeat([0, 4, 1], 40)
    assert "finds no break in the mean" in said(drawn(NOISE, 120))
    assert "finds 2 breaks in the mean, after 40 and 80." in said(drawn(NOISE, 120) + steps)
    assert said(drawn(WALK, 120)).startswith("No break in the mean is established")
    persistent = said(drawn(WALK, 120) / 2 + np.repeat([0, 12], 60))
    assert "supports only 1 break, after 60." in persistent
    x = drawn(AR, 120, 1)
    assert "breaks in the coefficients, after" in said(steps * x + drawn(NOISE, 120) / 4, x)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.slow
def test_a_break_holds_where_it_gains_enough_over_autocorrelation_alone():
    """The rule of docs/events.md, with statsmodels' likelihoods. Close calls are passed over."""
    seen = []
    for seed in range(24):
        y = drawn(AR, 50, seed) + np.repeat([0, 1 + seed / 6], 25)
        rows = udfs.Breaks(y, None, 1)
        step = np.arange(50) >= int(rows[1][2])
        broken, ar, arma = (
            ARIMA(y, x, (1, 0, q)).fit().llf for x, q in ((1.0 * step, 0), (None, 0), (None, 1))
        )
        multiple = 2 * (broken - max(ar, arma - 1)) * (1 - 2 / 50) / (2 * np.log(50))
        if min(abs(multiple - 1.5), abs(multiple - 2.25)) > 0.05:
            seen.append(("finds 1 break" in notes(rows)[0], "marginal" in notes(rows)[0]))
            assert seen[-1] == (multiple > 1.5, 1.5 < multiple < 2.25), seed
    assert min(map(seen.count, [(False, False), (True, True), (True, False)])) >= 3


def test_a_walk_under_noise_seldom_draws_a_firm_break():
    sentences = [said(drawn(noisy_walk(0.4), 40, seed)) for seed in range(60)]
    found = [each for each in sentences if "no break" not in each.lower()]
    assert len(found) > 6 >= sum("marginal" not in each for each in found)


def test_auto_looks_where_a_growing_series_can_have_a_stable_mean():
    t, noise = np.arange(120), drawn(NOISE, 120)
    slowing = (np.where(t < 60, 3, 1) + noise / 2).cumsum()
    assert "1 break in the mean change, after 60" in said(slowing, form="auto")
    assert "no break in the trend line" in said(0.3 * t + noise, form="auto")
    assert "1 break in the trend line, after 60" in said(0.3 * t + 9 * (t >= 60) + noise, form="trend")
    assert "1 break in the mean, after 20" in said(noise[:40] + 4 * (t[:40] >= 20), form="auto")
    assert "the mean change" in said(drawn(walk(1), 16), form="auto")
    assert "the mean change" in said(drawn(WALK, 120).cumsum(), form="auto")
    assert "seasonal difference" in said(np.resize([9, 0, -9, 0], 120) + noise.cumsum(), form="auto")


def test_the_fit_stays_beside_its_data():
    y = np.repeat([1.0, 5.0], [8, 7]).cumsum()
    rows = udfs.BreakFit(as_column(["y", *y]), form="changes")
    assert rows == [["Δy", "E(Δy)"], ["", ""]] + [[1, 1]] * 7 + [[5, 5]] * 7
    t = np.arange(1, 41)
    trend = udfs.Breaks(3 + 2 * t + drawn(NOISE, 40) / 100, form="trend")
    assert column(trend, "Estimate") == pytest.approx([3, 2], abs=0.02)


def test_refusals():
    y, x = np.random.RandomState(0).standard_normal((2, 20))
    assert "give at least 14" in refusal(udfs.Breaks(y[:13]))
    assert udfs.Breaks(y[:14])[1][0] == udfs.Breaks(y, x)[1][0] == 1
    assert "2 coefficients: give at least 20" in refusal(udfs.Breaks(y[:19], x[:19]))
    assert "constant" in refusal(udfs.Breaks([2.0] * 20), "#NUM!")
    assert "exact" in refusal(udfs.Breaks(2 * x, x), "#NUM!")
    assert "limit" in refusal(udfs.Breaks(np.arange(15_001.0)))
    wide = np.random.RandomState(0).standard_normal((90, 10))
    assert udfs.Breaks(wide[:, 0], wide[:, 2:])[1][0] == 1
    assert "limit" in refusal(udfs.Breaks(wide[:, 0], wide[:, 1:]))
    assert "oldest" in refusal(udfs.Breaks(y, times=list(range(2020, 2000, -1))))


def test_breaks_in_a_regression_that_may_be_spurious_are_qualified():
    x, other, late = 30 + drawn(WALK, 100, 1), drawn(WALK, 100, 2), np.arange(100) >= 50
    assert "either the relation changed or it is spurious" in said(other + 15 * late, x)
    stationary = drawn(AR, 100, 1)
    assert "This holds" in said(stationary * (1 + 2 * late) + drawn(NOISE, 100), stationary)
    tied = 20 * drawn(WALK, 100, 3)
    assert "This holds" in said(tied + 3 * late + drawn(NOISE, 100), tied)


@pytest.mark.parametrize(
    ("held", "marginal", "words"),
    [
        ((9, 19), False, "finds 2 breaks in the mean, after 9 and 19. This holds"),
        ((9, 19), True, "finds 2 breaks in the mean, after 9 and 19, but the evidence is marginal"),
        ((19,), False, "supports only 1 break, after 19."),
        ((19,), True, "only marginal evidence, for 1 break, after 19."),
    ],
)
def test_the_sentence_names_the_breaks_that_hold_and_how_firmly(held, marginal, words):
    search = Search([], Partition((9, 19), 0, 0), Partition(held, 0, 0), 4, marginal)
    assert words in breaks.in_words(search, "mean", timeline_for(None, 0, 30).timeline).render("en")
