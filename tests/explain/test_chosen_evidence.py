"""Which test, series or figure a conclusion rests on, where another would give a sentence just as fluent."""

from dataclasses import replace
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
import statsmodels.api as sm
from statsmodels.tsa.api import VAR

from tests.explain.one_series import ar
from tests.explain.texts import key, keys
from xl_tsa import limits
from xl_tsa.explain.conclusions import (
    ardl,
    cointegration,
    forecast,
    garch_mean,
    long_run,
    order,
    series,
    unit_root,
    var,
)
from xl_tsa.stats.ardl.bounds import BoundsTest
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.verdict import Verdict
from xl_tsa.stats.cointegration import johansen
from xl_tsa.stats.cointegration.settings import Settings
from xl_tsa.stats.vector_autoregression.outside import NOTHING, Outside
from xl_tsa.stats.vector_autoregression.var import Causality
from xl_tsa.udf_base.frames import Frame

X, Z, NOISE = ar(1, n=80, seed=3), ar(1, n=80, seed=4), ar(n=80)


def frame(*columns):
    return Frame(np.column_stack(columns), list("yxzw")[: len(columns)], 0)


@pytest.mark.parametrize(("weight", "weak"), [(0, "z"), (1, None)])
def test_a_long_run_relation_names_just_its_insignificant_series(weight, weak):
    data = frame(X + weight * Z + 0.3 * NOISE, X, Z)
    levels = fit_levels(Variables(data.values, data.names, np.empty((80, 0)), [], case=2), (1, 1, 1))
    _equation, named, _speed = ardl.relation_in_words(Verdict("relation", None, levels))
    assert (named and named.facts["names"].render("en")) == weak


def test_the_bounds_figures_are_given_to_three_digits():
    bounds = np.array([[4.1, 5.2], [-2.9, -3.3]])
    test = BoundsTest(np.array([7.1234, -4.5678]), bounds, bounds)
    facts = ardl.verdict_in_words(Verdict("relation", test, None), 0.05).facts
    assert (facts["f"], facts["t"]) == ("7.12", "−4.57")


def test_engle_and_grangers_relation_is_an_equation_for_the_first_series():
    found = SimpleNamespace(frame=frame(X + NOISE, X), answer="cointegrated", votes={"engle_granger": True})
    relation, _speed = cointegration.relation_in_words(found)
    assert "y = " in relation.render("en")


@pytest.mark.parametrize(("small_sample", "factor"), [(True, (78 - 4) / 78), (False, 1)])
def test_the_ranks_are_corrected_for_the_sample_only_if_that_is_set(monkeypatch, small_sample, factor):
    factors = []
    monkeypatch.setattr(johansen, "rank_tests", lambda *given: factors.append(given[-1]) or [])
    long_run._ranks(frame(X, Z), NOTHING, Settings(2, 3, small_sample), 0.05)
    assert factors == pytest.approx([factor] * 2)


def test_the_bounds_test_is_given_the_fixed_regressors_without_the_seasons(monkeypatch):
    monkeypatch.setattr(long_run, "automatic_verdict", lambda variables, _alpha: variables.fixed)
    found = long_run.conclude(frame(X, Z), Outside.of(4, NOISE[:, None], ["d"]), 0.05)
    assert found.bounds.ravel().tolist() == NOISE.tolist()


@pytest.mark.parametrize(
    ("wandering", "reason"),
    [((0, 1, 1), "cointegrated"), ((0, 0, 1), "wanders_alone"), ((1, 1, 1), "undecided")],
)
def test_beside_a_stationary_series_the_wandering_ones_are_tested_alone(monkeypatch, wandering, reason):
    def conclude(data, *_settings):
        orders = [SimpleNamespace(differences=each, label="i1") for each in wandering]
        return SimpleNamespace(orders=orders, answer="unbalanced" if data is given else "cointegrated")

    given = frame(NOISE, X, Z)
    monkeypatch.setattr(long_run, "conclude", conclude)
    assert var.automatic_form(given, NOTHING).reason == reason


@pytest.mark.parametrize(("lags", "tested"), [(1, 10), (30, 33)])
def test_a_vars_residuals_are_tested_beyond_its_own_lags(monkeypatch, lags, tested):
    monkeypatch.setattr(var.var, "whiteness", lambda _fit, count: count)
    fit = SimpleNamespace(criteria=SimpleNamespace(n=200))
    assert var.whiteness(fit, lags) == tested


@pytest.mark.parametrize(("white_from", "chosen"), [(1, 1), (3, 3), (99, 8)])
def test_the_lags_are_raised_to_the_first_that_leave_white_residuals_or_to_eight(
    monkeypatch, white_from, chosen
):
    monkeypatch.setattr(
        var, "whiteness", lambda _fit, lags: SimpleNamespace(p_value=0.051 if lags >= white_from else 0.049)
    )
    assert var.automatic_lags(frame(ar(0.6, n=80), ar(0.6, n=80, seed=2)), NOTHING) == (1, chosen)


@pytest.mark.parametrize(
    ("by_criterion", "chosen", "used", "why"),
    [(2, 2, 2, "by_criterion"), (1, 3, 3, "raised"), (0, 1, 1, "at_least_one"), (2, 2, 3, "asked")],
)
def test_the_lags_come_with_their_reason(by_criterion, chosen, used, why):
    assert key(var.lags_in_words(var.Lags(by_criterion, chosen), used)) == f"system.lags_{why}"


@pytest.mark.parametrize(("by_granger", "extra"), [(True, 0), (False, 1)])
def test_causality_is_stated_with_the_f_of_its_own_test(by_granger, extra):
    y, x = np.roll(NOISE, 1) + ar(n=80, seed=2), NOISE
    data = frame(y, x)
    regressors = VAR(data.values).fit(1 + extra).endog_lagged
    f = sm.OLS(y[1 + extra :], regressors).fit().tvalues[2] ** 2
    assert f"F = {f:.3g}," in var.causality_in_words(data, 1, NOTHING, by_granger).render("en")


@pytest.mark.parametrize(("pairs", "statistics"), [(2, 2), (3, 0)])
def test_over_two_causal_pairs_are_listed_without_their_statistics(monkeypatch, pairs, statistics):
    tests = [Causality([cause], 0, 9.0, 1, 70, 0.001) for cause in range(1, pairs + 1)]
    monkeypatch.setattr(var.var, "granger_causality", lambda *_: tests)
    assert (
        var.causality_in_words(frame(X, X, X, X), 1, NOTHING, True).render("en").count("F = ") == statistics
    )


def test_methods_that_find_nothing_agree_on_order_zero():
    found = order.Conclusion(5, order.ByCriteria(0, 0), order.ByCrossValidation(3, False), [], None)
    assert found.orders == {0}
    kept = [key(order._lags(lags)) for lags in ([], [2], [1, 2], [1, 2, 3])]
    assert kept == [f"finding.lags_kept_{each}" for each in ("none", "one", "several", "several")]


def test_the_order_is_judged_on_the_latest_values(monkeypatch):
    monkeypatch.setattr(limits, "REPEATED_TESTS_LENGTH", 50)
    seen = []
    monkeypatch.setattr(series, "supported_order", lambda y: seen.extend(y) or SimpleNamespace(label="i1"))
    series.stationarity(X, 1)
    assert seen == X[-50:].tolist()


@pytest.mark.filterwarnings("ignore:The test statistic is outside", "ignore::FutureWarning")
@pytest.mark.parametrize(
    ("slope", "label", "trend", "state"),
    [(0, "stationary", "constant", "state_0"), (0.2, "trend_stationary", "trend", "state_trend")],
)
def test_kpss_tests_the_kind_of_stationarity_that_is_claimed(slope, label, trend, state):
    y = NOISE + slope * np.arange(80)
    found = unit_root.conclude(y, 1, 0.05, "level", 0)
    residuals = sm.OLS(y, np.vander(np.arange(80), 2 if trend == "trend" else 1)).fit().resid
    assert found.label == label and f"finding.{state}" in keys(unit_root.words(found, False)["kpss"])
    assert found.kpss.statistic == pytest.approx(sm.tsa.kpss(residuals, "c", found.kpss.lags)[0])
    assert unit_root.words(replace(found, stationary_with_break=True), False)["break"] is None


def test_a_season_that_the_period_lacks_is_still_the_one_described():
    found = unit_root.conclude(NOISE + np.resize([9.0, -3, 4, -10], 80), 1, 0.05, "level", 0)
    assert (found.season_undeclared, found.diagnosis.season.lag) == (True, 4)


@pytest.mark.parametrize(("horizon", "last"), [(1, None), (2, 1)])
def test_a_forecast_of_two_steps_or_more_also_states_its_last(horizon, last):
    found = forecast.conclude([np.arange(horizon)] * 3, Mock(), 0.05)
    assert (found.last and found.last.forecast) == last


@pytest.mark.parametrize(
    ("premium", "p_value", "verdict"),
    [(0.2, 0.049, "positive"), (-0.2, 0.049, "negative"), (0.2, 0.051, "not_found")],
)
def test_a_risk_premium_has_a_sign_only_if_it_is_significant(premium, p_value, verdict):
    assert (
        key(garch_mean._premium_in_words(garch_mean.Premium(premium, p_value)))
        == f"verdict.premium_{verdict}"
    )
