"""The verdicts on asymmetry, breaks, events and restrictions, on made-up results from either side."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest

from tests.explain.one_series import ar
from tests.explain.texts import key
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.explain.conclusions import asymmetry, breaks, intervention, restrictions
from xl_tsa.stats.ardl.asymmetry import Effects
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.partial_sums import partial_sums

DATA = np.column_stack([ar(0.5, n=40), *partial_sums(ar(1, n=40, seed=3))])
LEVELS = fit_levels(Variables(DATA, ["y", "up", "down"], np.empty((40, 0)), []), (1, 1, 1))


@pytest.mark.parametrize(
    ("bounds", "p_value", "with_trend", "answer", "sentence"),
    [
        ("none", 0.01, Mock(), "no_relation", "symmetry_untested"),
        ("relation", 0.051, Mock(), "symmetric", "symmetric"),
        ("relation", 0.049, Mock(), "asymmetric", "asymmetric"),
        ("relation", 0.049, Mock(side_effect=NoAnswer("problem.exact_fit")), "or_trend", "asymmetric"),
    ],
)
def test_long_run_asymmetry_needs_a_relation_a_rejection_and_a_trend_that_does_not_undo_it(
    monkeypatch, bounds, p_value, with_trend, answer, sentence
):
    effects = Effects(1.2345, 0.6789, SimpleNamespace(p_value=p_value))
    monkeypatch.setattr(asymmetry, "verdict_of", lambda *_: SimpleNamespace(answer=bounds))
    monkeypatch.setattr(asymmetry, "long_run_effects", lambda *_: effects)
    monkeypatch.setattr(asymmetry, "with_trend", with_trend)
    found = asymmetry.conclude(LEVELS, 0.05)
    said, _doubt = asymmetry.long_run_in_words(found, 0.05)
    assert (found[0].answer, key(said)) == (answer, f"finding.long_run_{sentence}")
    if bounds == "relation":
        assert [said.facts[each] for each in ("rises", "falls", "level")] == ["1.23", "0.679", 5]


@pytest.mark.parametrize(
    ("term", "ends", "steps_bic", "form"),
    [
        ("drift", (9,), 1, "levels"),
        ("drift", (9,), 3, "changes"),
        ("drift", (), 1, "changes"),
        ("", (), 3, "levels"),
    ],
)
def test_growth_is_taken_for_steps_only_if_they_are_robust_and_fit_better_than_lines(
    monkeypatch, term, ends, steps_bic, form
):
    def search(data, _names):
        bic = steps_bic if data.shape[1] == 1 else 2
        return SimpleNamespace(robust=SimpleNamespace(ends=ends), chosen=SimpleNamespace(bic=bic))

    found = Mock(season=Mock(differenced=False), integration=Mock(term=term, differences=1))
    monkeypatch.setattr(breaks, "diagnose", lambda *_: found)
    monkeypatch.setattr(breaks, "find_breaks", search)
    assert breaks.suitable_form(DATA[:, 0], 1) == (form, 1)


def test_three_events_and_then_ramadan_each_have_their_sentence_with_the_intervals_level(monkeypatch):
    kinds = ["step", "pulse", "ramp", "step", "ramadan"]
    effects = [intervention.Effect(kind, "2001", 2, 1, 0.1, 3.9, 0.001) for kind in kinds]
    monkeypatch.setattr(intervention, "effects_of", lambda *_: effects)
    study = Mock(events=kinds[:4], own_terms=5, in_logs=False, series=SimpleNamespace(name="y", y=DATA))
    said = intervention.words(study, SimpleNamespace(model="(0,1,1)"), 0.1)
    shown = [said[name].facts for name in ("event_1", "event_2", "event_3", "ramadan")]
    expected = [(f"finding.effect_of_{kind}", 90) for kind in ("step", "pulse", "ramp", "ramadan")]
    assert [(facts["what"].key, facts["level"]) for facts in shown] == expected
    assert key(said["later_events"]) == "finding.later_events"


@pytest.mark.parametrize(("text", "null"), [("up = down", "long_run_null"), ("b2 = 0", "null")])
def test_a_bare_name_beside_lags_is_a_restriction_on_the_long_run(text, null):
    assert (
        key(restrictions.hypothesis_in_words(restrictions.conclude(LEVELS, text))) == f"verdict.wald_{null}"
    )


def test_the_constant_may_be_named_and_its_f_is_the_square_of_its_t():
    found = restrictions.conclude(LEVELS, "const = 0")
    assert found.test.f == pytest.approx(LEVELS.fit.t[0] ** 2)
    assert f"= {found.test.f:.3g}," in restrictions.verdict_in_words(found.test).render("en").replace(
        ";", ","
    )


@pytest.mark.parametrize(("weight", "value"), [(1, 1), (1e-12, 1e-12), (1, 1e14)])
@pytest.mark.parametrize(("second", "cause"), [(3, "repeats"), (4, "contradicts")])
def test_a_multiple_of_a_restriction_repeats_or_contradicts_it_at_any_scale(weight, value, second, cause):
    forms = np.array(
        [[0, 0.1 * weight, 0.7 * weight, value], [0, 0.3 * weight, 2.1 * weight, second * value]]
    )
    with pytest.raises(BadInput) as refusal:
        restrictions._require_independent(forms)
    assert refusal.value.text.key == f"problem.restriction_{cause}"
