"""An ARIMA's rarer forms, and the rules by which its climb goes on, turns or stops."""

from dataclasses import replace
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz
from scipy.stats import multivariate_normal
from statsmodels.tsa.arima_process import arma_acovf

from tests.explain.one_series import ar
from xl_tsa import limits
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.stats.arima import search, selection
from xl_tsa.stats.arima.fit import fit_arima, work
from xl_tsa.stats.arima.least_squares import Descent
from xl_tsa.stats.arima.likelihood import Likelihood
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.forecasting import methods

QUARTERS = np.resize([4.0, -1, 2, -5], 40)


def test_a_seasonal_model_with_gaps_has_the_likelihood_of_its_polynomials_and_is_at_its_peak():
    y, model = ar(0, 0.4, 0, 0.3, n=80), Model(2, 0, 1, 1, 0, 1, period=4, chosen_ar=(2,))
    fit = fit_arima(y, model, constant=False)

    def likelihood(phi, theta, seasonal_phi, seasonal_theta):
        left = np.convolve([1, 0, -phi], [1, 0, 0, 0, -seasonal_phi])
        right = np.convolve([1, theta], [1, 0, 0, 0, seasonal_theta])
        return multivariate_normal(cov=toeplitz(arma_acovf(left, right, 80, fit.variance))).logpdf(y)

    peak = likelihood(*fit.coefficients)
    assert fit.criteria.log_likelihood == pytest.approx(peak)
    assert all(likelihood(*fit.coefficients + step) < peak for step in 0.002 * np.eye(4) * [1, -1, 1, -1])


@pytest.mark.parametrize(
    ("model", "parts"),
    [
        (Model(2, 0, 1, chosen_ar=(2,)), [[0, 1], [2], [], []]),
        (Model(1, 0, 3, chosen_ma=(3,)), [[1], [0, 0, 2], [], []]),
    ],
)
def test_a_lag_that_was_not_chosen_has_a_zero(model, parts):
    assert [part.tolist() for part in model.split(np.array([1.0, 2]))] == parts


def test_a_season_of_two_is_written_with_its_orders():
    assert str(Model(1, 0, 0, 0, 1, 1, period=2)) == "(1,0,0)(0,1,1)2"


def test_the_largest_root_may_be_a_seasonal_factors():
    fit = replace(fit_arima(ar(n=40), Model()), model=Model(seasonal_p=2, period=4))
    found, _ma = replace(fit, coefficients=np.array([1.4, -0.45])).largest_roots
    assert found == pytest.approx(0.9)  # (1 − 0.9·B⁴)(1 − 0.5·B⁴)


@pytest.mark.parametrize(
    ("model", "start", "is_inside"),
    [
        (Model(2, chosen_ar=(2,)), [0.99], True),
        (Model(2, chosen_ar=(2,)), [1.01], False),
        (Model(q=2, chosen_ma=(2,)), [0.99], True),
        (Model(q=2, chosen_ma=(2,)), [1.01], False),
        (Model(2, seasonal_p=2, period=4, chosen_ar=(2,)), [0, 1.4, -0.45], True),
    ],
)
def test_a_model_with_gaps_starts_from_its_guess_only_inside_the_circle(monkeypatch, model, start, is_inside):
    descents = Mock(wraps=Descent)
    monkeypatch.setattr(search, "Descent", descents)
    monkeypatch.setattr(search, "_hannan_rissanen", lambda _likelihood: np.array(start))
    search.maximise(Likelihood(ar(0, 0.5, n=40), model, 0))
    guess, zeros = (call.args[1] for call in descents.call_args_list)
    assert_allclose(guess, np.divide(start, 1 if is_inside else 2))
    assert not zeros.any()


@pytest.mark.parametrize("phi", [0.3, 0.9999, 0.99999])
def test_an_ar1s_standard_error_is_that_of_its_exact_curvature_up_to_the_circle(phi):
    y = phi**2 / np.sqrt(1 - phi**2) + ar(phi, n=60)
    fit = fit_arima(y, Model(1), constant=False)
    fit = replace(fit, coefficients=np.array([phi]), whitened=fit.likelihood.whiten([phi]))
    # The likelihood is −n/2·ln S + ½·ln(1 − φ²), for the quadratic S = a − 2·b·φ + c·φ².
    a, b, c = y @ y, y[1:] @ y[:-1], y[1:-1] @ y[1:-1]
    total, slope = a - 2 * b * phi + c * phi**2, 2 * (c * phi - b)
    information = 30 * (2 * c / total - (slope / total) ** 2) + (1 + phi**2) / (1 - phi**2) ** 2
    assert fit.standard_errors == pytest.approx([information**-0.5], rel=5e-4)


def test_a_point_that_is_no_peak_has_no_standard_errors():
    fit = fit_arima(np.convolve(ar(n=61), [1, 0.3], "valid"), Model(q=1), constant=False)
    # The likelihood is the same at θ and 1/θ, so the circle between its two peaks is a trough.
    trough = replace(fit, coefficients=np.ones(1), whitened=fit.likelihood.whiten([1.0]))
    assert fit.standard_errors is not None and trough.standard_errors is None


def test_a_model_with_nothing_to_estimate_has_no_standard_error_to_give():
    assert fit_arima(ar(1, n=20), Model(d=1)).standard_errors.tolist() == []


@pytest.mark.parametrize(
    "refused",
    [
        lambda: fit_arima(np.arange(20.0) ** 2, Model(d=2)),
        lambda: fit_arima(QUARTERS, Model(seasonal_d=1, period=4)),
        lambda: selection.search(QUARTERS + np.arange(40), 1, 1, 1, 4, "aic"),
    ],
)
def test_differences_that_are_constant_are_named_as_the_cause(refused):
    with pytest.raises(NoAnswer) as refusal:
        refused()
    assert refusal.value.text.key == "problem.constant_differences"


@pytest.mark.parametrize(("n", "q", "order"), [(20, 4, 6), (100, 6, 12)])
def test_the_long_autoregression_has_twice_the_models_lags_within_a_third_of_the_series(n, q, order):
    w = ar(0.5, n=n)
    gamma = np.correlate(w, w, "full")[n - 1 :]
    shocks = np.convolve(w, [1, *-np.linalg.solve(toeplitz(gamma[:order]), gamma[1 : order + 1])])[:n]
    expected = np.linalg.lstsq(np.transpose([shocks[q - lag : -lag] for lag in range(1, q + 1)]), w[q:])[0]
    assert_allclose(search._hannan_rissanen(Likelihood(w, Model(q=q), 0)), expected, rtol=1e-6)


@pytest.mark.parametrize(
    ("model", "is_sharp", "starts"),
    [(Model(q=2), False, 2), (Model(q=2), True, 1), (Model(q=1), False, 1), (Model(2), False, 1)],
)
def test_a_second_climb_starts_from_zero_only_where_ma_terms_leave_a_flat_peak(
    monkeypatch, model, is_sharp, starts
):
    from_guess, move_to = [], Descent.move_to
    monkeypatch.setattr(Descent, "is_sharp", lambda *_: is_sharp)
    monkeypatch.setattr(Descent, "move_to", lambda self, at: from_guess.append(at.any()) or move_to(self, at))
    search.maximise(Likelihood(ar(0.5, n=40), model, 0))
    assert from_guess == [True, False][:starts]


@pytest.mark.parametrize(("theta", "moves"), [(0.9, []), (1.01, []), (2.0, [[0.5]])])
def test_a_climb_that_strays_far_past_the_circle_goes_on_from_the_invertible_twin(theta, moves):
    descent = Mock(point=np.array([theta]), **{"run.return_value": False})
    assert not search._climb(descent, Model(q=1), 1e-6, 1)
    assert [call.args[0].tolist() for call in descent.move_to.call_args_list] == moves


def curved(x):
    """Half its sum of squares is (x − 0.3)²/2 + 4·x²/2 + 50: a curvature of 5, of which J'J sees about 1."""
    return np.array([x[0] - 0.3, np.sqrt(100 + 4 * x[0] ** 2)])


def descent_that_has_learnt(correction, trusted):
    descent = Descent(curved, np.zeros(1), None)
    descent._correction[:], descent._trust_correction = correction, trusted
    return descent


def test_with_the_true_curvature_one_step_reaches_the_minimum():
    descent = descent_that_has_learnt(4, trusted=True)
    assert not descent.run(1e-9, 1)
    assert descent.point == pytest.approx([0.06], rel=1e-4)


@pytest.mark.parametrize(("correction", "is_nearer"), [(-1, False), (1, True), (7.5, True), (8.5, False)])
def test_the_learnt_curvature_is_trusted_where_it_foretold_the_step_better(correction, is_nearer):
    descent = descent_that_has_learnt(correction, trusted=False)
    descent.run(1e-9, 1)
    assert descent._trust_correction == is_nearer


def test_a_descent_that_was_moved_goes_on_as_a_new_one_would():
    moved, new = descent_that_has_learnt(4, trusted=True), Descent(curved, np.array([0.2]), None)
    moved.move_to(np.array([0.2]))
    for descent in (moved, new):
        descent.run(1e-9, 1)
    assert moved.point == pytest.approx(new.point)


def test_the_curvature_is_learnt_from_a_short_step():
    descent = descent_that_has_learnt(0, trusted=False)
    descent.run(1e-12, 2)
    assert descent._correction.item() == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize(
    ("minimum", "tolerances", "stops"),
    [(0.4, 0.9, True), (0.4, 1.1, False), (9, 0.9, False), (9, 0.1, False)],
)
def test_a_gain_below_the_tolerance_ends_a_descent_unless_the_step_was_cut_short(minimum, tolerances, stops):
    descent = Descent(lambda x: np.array([x[0] - minimum, 5]), np.zeros(1), None)
    left = max(0, minimum - 0.5) ** 2  # the first step is a half at most
    assert descent.run((minimum**2 - left) / (left + 25) / tolerances, 1) == stops


def test_a_search_of_too_many_models_counts_the_one_without_terms():
    with pytest.raises(BadInput) as refusal:
        selection.search(ar(n=150), 10, 9, 0, 1, "aic")
    assert refusal.value.text.facts["amount"] == 11 * 10


def test_a_season_that_is_too_short_to_judge_gets_no_terms():
    found = selection.search(ar(n=15), 0, 0, 0, 4, "aic")
    assert [fit.model for fit in found.fits] == [Model()]


def test_a_wider_autoregression_has_twelve_terms_at_most_with_its_seasonal_ones():
    wider = selection._wider(Model(period=4), Model(1, 0, 1, 1, 0, 1, period=4))
    assert max(model.terms for model in wider) == 12


@pytest.mark.parametrize(("n", "is_tried"), [(17, False), (18, True)])
def test_a_candidate_needs_a_value_for_each_term_beyond_what_its_fit_needs(n, is_tried):
    """Twelve lags, a coefficient, a mean and three spare values are 17."""
    assert bool(selection._affordable([Model(seasonal_p=1, period=12)], n)) == is_tried


def test_a_widened_search_of_a_long_series_keeps_within_the_limit_of_work(monkeypatch):
    def never_white(_y, model):
        criteria = SimpleNamespace(total=lambda _criterion: model.terms)
        return SimpleNamespace(
            model=model, criteria=criteria, white_p_value=0, is_white=False, converged=False
        )

    monkeypatch.setattr(selection, "fit_arima", never_white)
    found = selection.search(ar(n=20_000), 2, 2, 0, 1, "aic")
    assert found.widened and sum(work(fit.model, 20_000) for fit in found.fits) < limits.ARIMA_WORK


def test_the_forecasts_arima_has_the_lowest_aic_of_orders_up_to_two_and_theta_takes_no_logs():
    y = ar(0.6, n=100, seed=2)
    fits = [fit_arima(y, Model(p, 0, q)) for p in range(3) for q in range(3)]
    sound = [fit for fit in fits if fit.largest_regular_ma_root < 0.99]
    best = min(sound, key=lambda fit: fit.criteria.total("aic"))
    assert (methods.arima(y, 1, 1).model, methods.theta(y, 1).in_logs) == (f"ARIMA{best.model}", False)
