"""Searches in which a later step can hide a fault in an earlier one."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tsa.stattools import adfuller

from tests.explain.one_series import ar
from xl_tsa.stats.arima import search
from xl_tsa.stats.arima.least_squares import Descent
from xl_tsa.stats.arima.likelihood import Likelihood
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.cointegration.vecm import fit_vecm
from xl_tsa.stats.single_equations import stability
from xl_tsa.stats.unit_roots import zivot_andrews
from xl_tsa.stats.unit_roots.classical import dickey_fuller_design
from xl_tsa.stats.unit_roots.integration_order import integration_order
from xl_tsa.stats.volatility import search as garch
from xl_tsa.stats.volatility.mean import CONSTANT
from xl_tsa.stats.volatility.recursions import Model as Variance


def test_the_trust_region_doubles_from_a_half_to_two_while_the_model_holds():
    descent, lengths = Descent(lambda x: np.array([x[0] - 9, 1]), np.zeros(1), None), []
    for _ in range(4):
        before = descent.point[0]
        descent.run(1e-9, 1)
        lengths.append(descent.point[0] - before)
    assert_allclose(lengths, [0.5, 1, 2, 2], rtol=1e-6)


def test_a_step_that_goes_uphill_is_tried_again_shorter():
    descent = Descent(lambda x: np.array([x[0] - 9, 1e3 * max(0, x[0] - 0.3)]), np.zeros(1), None)
    descent.run(1e-9, 1)
    assert 0.1 < descent.point[0] < 0.2


@pytest.mark.parametrize("model", [Model(2, 0, 1), Model(0, 0, 2)], ids=str)
def test_the_first_guess_is_hannan_and_rissanens_two_regressions(model):
    w = np.convolve(ar(0.5, n=101), [1, 0.4], "valid")
    order = 10  # (ln 100)² / 2
    gamma = np.correlate(w, w, "full")[99:]
    long_ar = np.linalg.solve(gamma[abs(np.subtract.outer(range(order), range(order)))], gamma[1 : order + 1])
    shocks = np.convolve(w, [1, *-long_ar])[:100]
    lagged = [w[2 - lag : -lag] for lag in model.ar_lags] + [shocks[2 - lag : -lag] for lag in model.ma_lags]
    expected = np.linalg.lstsq(np.transpose(lagged), w[2:])[0]
    assert_allclose(search._hannan_rissanen(Likelihood(w, model, 0)), expected, rtol=1e-6)


def test_a_model_with_gaps_keeps_its_roots_in_place_when_the_data_pull_them_out():
    explosive, overdifferenced = ar(0, 1.1, n=60), np.convolve(ar(n=62, seed=2), [1, 0, -1], "valid")
    (phi,), _converged = search.maximise(Likelihood(explosive / explosive.std(), Model(2, chosen_ar=(2,)), 0))
    (theta,), converged = search.maximise(Likelihood(overdifferenced, Model(q=2, chosen_ma=(2,)), 0))
    assert 0.98 < phi < 1 and theta == pytest.approx(-1, abs=0.002) and converged


@pytest.mark.parametrize(("n", "climbs"), [(499, 3), (500, 1)])
def test_a_short_garch_sample_is_climbed_from_every_start(monkeypatch, n, climbs):
    ends = iter([(0.3, 1.2, True), (0.4, 1.1, True), (0.5, 1.0, False)])

    def climb(_loss, _start, **_settings):
        alpha, loss, success = next(ends)
        return SimpleNamespace(x=np.array([0, 0.5, alpha]), fun=loss, success=success)

    monkeypatch.setattr(garch.scipy.optimize, "minimize", climb)
    fit = garch.peak.__wrapped__(ar(n=n), Variance("arch"), False, CONSTANT)
    assert (fit.point[-1], fit.converged, len(list(ends))) == (0.4 if climbs == 3 else 0.3, True, 3 - climbs)


@pytest.mark.parametrize("change", ["level", "trend", "both"])
def test_every_dates_statistic_is_that_of_its_own_regression(change):
    y, befores = ar(1, n=30), np.arange(6, 25)
    changes, x, _names = dickey_fuller_design(y, "trend", 2)
    expected = [zivot_andrews._test_at(y, change, before, 2, False).statistic for before in befores]
    assert_allclose(zivot_andrews._statistics(changes, x, change, befores - 3, 1), expected)


@pytest.mark.parametrize("change", ["level", "trend", "both"])
def test_the_quick_break_test_is_the_one_with_sics_lags_given(change):
    y = ar(0.6, n=60).cumsum()
    quick, given = zivot_andrews.zivot_andrews_by_sic(y, change), zivot_andrews.zivot_andrews(y, change, 1)
    assert [quick.statistic, *quick.critical_values] == [given.statistic, *given.critical_values]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(
    ("y", "conclusion", "tests"),
    [
        (ar(0.3), "stationary", [(0, "tau"), (0, "t"), (1, "tau")]),
        (ar(0.3) - 0.05 * np.arange(200), "trend_stationary", [(0, "tau"), (0, "t"), (1, "tau")]),
        (ar(1, seed=3) + np.arange(200), "i1", [(0, "tau"), (0, "phi")] * 2 + [(1, "tau"), (1, "t")]),
    ],
)
def test_the_sequential_procedure_stops_at_the_first_term_that_matters(y, conclusion, tests):
    steps, found = integration_order(y)
    assert (found, [(step.differences, step.test) for step in steps]) == (conclusion, tests)
    (of_trend,) = (step for step in steps if step.test == "t")
    peer = adfuller(np.diff(y, of_trend.differences), of_trend.lags, "ct", None, regresults=True)[-1].resols
    expected = peer.tvalues[-1], stats.t.isf(0.025, peer.df_resid)
    assert (of_trend.statistic, of_trend.critical_value) == pytest.approx(expected)


def test_the_lines_of_the_squares_are_durbins_and_between_his_for_an_odd_count():
    ordered = np.sort(np.random.RandomState(1).uniform(size=(100_000, 4)), axis=1)
    simulated = np.quantile((ordered - np.arange(1, 5) / 5).max(axis=1), 0.975)
    ten, eleven, twelve = (stability.cusums(ar(n=count))[1].upper[-1] - 1 for count in (10, 11, 12))
    assert (ten, eleven) == (pytest.approx(simulated, abs=0.004), pytest.approx((ten + twelve) / 2))


def test_a_path_crosses_at_its_first_value_beyond_either_line():
    paths = [0, 1, -1], [0, 2, -2], [0, 0, -2]
    assert [stability.Path(np.array(path), -np.ones(3), np.ones(3)).first_crossing for path in paths] == [
        None,
        1,
        2,
    ]


@pytest.mark.parametrize(("case", "count"), [(2, 9 + 6 + 4), (3, 9 + 6 + 3 + 2)])
def test_a_vecm_counts_its_short_run_and_the_free_part_of_its_relations(case, count):
    data = ar(1, n=180).reshape(3, 60).T
    assert fit_vecm(data, list("abc"), 2, 2, case).criteria.parameters == count


def test_a_guess_outside_the_stationary_region_is_halved_for_a_start(monkeypatch):
    descents = Mock(wraps=Descent)
    monkeypatch.setattr(search, "Descent", descents)
    monkeypatch.setattr(search, "_hannan_rissanen", lambda _likelihood: np.array([1.2]))
    search.maximise(Likelihood(ar(0, 0.5), Model(2, chosen_ar=(2,)), 0))
    assert [call.args[1].tolist() for call in descents.call_args_list] == [[0.6], [0]]
