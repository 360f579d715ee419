"""The asymmetric ARDL: against R's lm, and on series whose truth is known."""

import numpy as np
import pytest
from scipy.signal import lfilter

from benchmarks.further_verdicts import adjusting
from tests.reference import stored
from tests.reference.gretl_systems import DATASETS, cells
from tests.tables import column, labelled, notes, refusal
from xl_tsa import udfs
from xl_tsa.document.outline import charts_in
from xl_tsa.samples import Dataset
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book
from xl_tsa.stats.ardl.partial_sums import pairs_in
from xl_tsa.udf_base.dataframes import to_frame

each_system = pytest.mark.parametrize("name", DATASETS)


def real(name):
    return cells(name, slice(1)), cells(name, slice(1, 3))


def drawn(design, n=200, seed=0):
    data = design(np.random.RandomState(seed), n)
    return data[:, :1], data[:, 1:]


def said(y, x, orders="1,1", asymmetric=1, **options):
    return " ".join(notes(udfs.AsymmetryTest(y, x, orders, asymmetric, **options)))


def test_partial_sums_start_from_zero_and_stay_beside_their_data():
    assert udfs.PartialSums([5, 7, 6, 6, 9]) == [[0, 0], [2, 0], [2, -1], [2, -1], [5, -1]]
    assert udfs.PartialSums([["oil"], [None], [5], [3]]) == [["oil⁺", "oil⁻"], ["", ""], [0, 0], [0, -2]]


def test_partial_sums_keep_a_pandas_index():
    series = pytest.importorskip("pandas").Series([5.0, 7, 6], [2001, 2002, 2003], name="oil")
    assert to_frame(udfs.PartialSums(series)).to_dict("list") == {"oil⁺": [0, 2, 2], "oil⁻": [0, 0, -1]}


@each_system
def test_the_tests_of_symmetry_are_rs(name):
    rows, expected = udfs.AsymmetryTest(*real(name), "2,3,2,1", 1), stored("further_methods")["systems"][name]
    assert [row[1] for row in rows[1:3]] == ["Long run", "Short run"]
    assert rows[1][2:5] == pytest.approx(expected["long_run"], rel=1e-7)
    assert rows[2][2:5] == pytest.approx(expected["short_run"], rel=1e-7)


@each_system
def test_the_multipliers_and_their_band_are_rs(name):
    rows = udfs.DynamicMultipliers(*real(name), "2,3,2,1", 1, 6)
    rise, fall, upper = (
        np.array(stored("further_methods")["systems"][name][k]) for k in ("rise", "fall", "upper")
    )
    assert column(rows, "Step") == list(range(7))
    figures = np.array([row[1:6] for row in rows[1:]]).T
    assert figures == pytest.approx(
        np.array([rise, fall, rise + fall, 2 * (rise + fall) - upper, upper]), rel=1e-5
    )


@each_system
def test_the_bounds_statistic_on_partial_sums_is_rs(name):
    y, x = real(name)
    rows = udfs.BoundsTest(y, udfs.TransformedSeries(x, "none", None, 1), "2,3,2,1")
    assert labelled(rows, "F", "Statistic") == pytest.approx(
        stored("further_methods")["systems"][name]["bounds_f"]
    )
    assert "partial sums" in notes(rows)[-1]


def test_the_bounds_are_the_quantiles_of_regressions_on_partial_sums():
    """Against a simulation that is written out plainly."""
    rng, n, lags, lost = np.random.RandomState(5), 40, (1, 2, 1), 2
    statistics = {"I(0) bound": [], "I(1) bound": []}
    for _ in range(2500):
        y, noise = rng.standard_normal(n).cumsum(), rng.standard_normal(n)
        for bound, x in zip(statistics, (noise, noise.cumsum()), strict=True):
            up, down = np.diff(x, prepend=0).clip(min=0), np.diff(x, prepend=0).clip(max=0)
            short = np.column_stack([np.ones(n), down, *(np.roll(up, lag) for lag in range(lags[1]))])[lost:]
            full = np.column_stack([short, np.column_stack([y, up.cumsum(), down.cumsum()])[lost - 1 : -1]])
            (small,), (large,) = (np.linalg.lstsq(z, np.diff(y)[lost - 1 :])[1] for z in (short, full))
            statistics[bound].append((small / large - 1) * (len(full) - full.shape[1]) / 3)
    rows = udfs.BoundsTest(y, udfs.PartialSums(x), list(lags))
    for bound, draws in statistics.items():
        assert labelled(rows, "F", bound) == pytest.approx(np.quantile(draws, 0.95), rel=0.06)
    ordinary = udfs.BoundsTest(y, rng.standard_normal((n, 2)), list(lags))
    assert labelled(rows, "F", "I(0) bound") > 1.1 * labelled(ordinary, "F", "I(0) bound")


def test_partial_sums_are_known_by_their_values_in_any_order():
    x, z = np.random.RandomState(0).standard_normal((2, 30)).cumsum(axis=1)
    (x_up, x_down), (z_up, z_down) = (np.transpose(udfs.PartialSums(each)) for each in (x, z))
    step, t = np.arange(30) > 10, np.arange(30.0)
    assert pairs_in(np.column_stack([x, z_down, x_up, z_up, x, x_down])) == [(2, 5), (3, 1)]
    assert pairs_in(np.column_stack([x, t, -(t**2), step, -np.roll(step, 3).cumsum().clip(max=1)])) == []
    assert pairs_in(np.column_stack([x_up, x_down])) == []  # y is never one of them


def test_one_lag_serves_for_both_sums_and_a_name_for_its_number():
    y, x = real("us")
    expected = udfs.AsymmetryTest(y, x, "2,1,3,3", 2)
    assert expected[1][0] == "investment"
    for asymmetric in ("Investment", "2", 2.0):
        assert udfs.AsymmetryTest(y, x, "2,1,3", asymmetric) == expected
    both = [udfs.AsymmetryTest(y, x, "1,1,1", each) for each in ("1;2", "income, 2", [[2], ["income"]])]
    assert both[0] == both[1] == both[2]
    assert column(both[0], "Series") == ["income", "income", "investment", "investment"]


def test_the_multipliers_settle_at_the_true_long_run():
    *_, last = udfs.DynamicMultipliers(*drawn(adjusting(0.5), 1000), "1,1", 1)
    assert last[:4] == pytest.approx([20, 1, -0.5, 0.5], abs=0.04)


def test_with_nothing_asymmetric_the_responses_mirror_each_other():
    y, x = drawn(adjusting())
    *_, (_step, rise, fall, *band, _name) = udfs.DynamicMultipliers(y, x, "1,1", "")
    assert [rise, fall, *band] == pytest.approx([1, -1, 0, 0, 0], abs=0.05)
    assert "nothing to test" in said(y, x, asymmetric="none")


@pytest.mark.parametrize(
    ("design", "present", "absent"),
    [
        (adjusting(), "Long-run symmetry is not rejected at 5%", "is rejected"),
        (adjusting(0.3), "Long-run symmetry is rejected", "However"),
        (adjusting(trend=0.5), "may only reflect a time trend", "Long-run symmetry is not"),
        (adjusting(impact_of_rises=1), "Short-run symmetry is rejected", "marginal"),
        (
            lambda rng, n: rng.standard_normal((n, 2)).cumsum(axis=0),
            "should not be interpreted",
            "Long-run sym",
        ),
    ],
)
def test_each_conclusion_on_its_own_truth(design, present, absent):
    words = said(*drawn(design))
    assert present in words
    assert absent not in words
    assert "Caution" not in words


def test_a_model_that_has_its_trend_needs_no_second_look():
    assert "However" not in said(*drawn(adjusting(0.3, trend=0.5)), deterministic=5)


def test_the_column_of_verdicts_follows_the_p_values():
    rows = udfs.AsymmetryTest(*drawn(adjusting(impact_of_rises=1)), "1,1", 1)
    assert column(rows, "Symmetry kept") == ["yes", "no"]


def test_a_narrow_rejection_in_a_short_sample_is_called_marginal():
    seen = set()
    for n in (60, 130):
        for seed in range(25):
            rows = udfs.AsymmetryTest(*drawn(adjusting(impact_of_rises=0.35), n, seed), "1,1", 1)
            is_narrow = 0.01 <= rows[2][5] < 0.05
            assert ("marginal" in " ".join(notes(rows))) == (is_narrow and n == 60)
            seen.add((n, is_narrow))
    assert len(seen) == 4


def test_several_regressors_are_each_named_under_their_answer():
    (y, oil), (z, wage) = drawn(adjusting(0.2, impact_of_rises=1), 300), drawn(adjusting(), 300, 2)
    x = [["oil", "wage"], *np.hstack([oil, wage]).tolist()]
    words = said([["y"], *(y + z).tolist()], x, "1,1,1", "1;2")
    assert words.count("-run symmetry is rejected at 5% for oil, but not for wage.") == 2
    both = said(
        [["y"], *(y + drawn(adjusting(0.2, impact_of_rises=1), 300, 2)[0]).tolist()], x, "1,1,1", "1;2"
    )
    assert both.count("is rejected at 5% for oil and wage.") == 2
    symmetric = said([["y"], *(drawn(adjusting(), 300)[0] + z).tolist()], x, "1,1,1", "1;2")
    assert symmetric.count("is not rejected at 5% for oil and wage.") == 2


@pytest.mark.parametrize(("sign", "word"), [(1, "falls"), (-1, "rises")])
def test_too_few_moves_one_way_are_refused_or_cautioned(sign, word):
    rng = np.random.RandomState(0)
    y, sizes = rng.standard_normal(40).cumsum(), rng.uniform(1, 2, 40)

    def x(moves):
        return sign * np.where(np.isin(np.arange(40), 4 * np.arange(1, moves + 1)), -sizes, sizes).cumsum()

    for moves in (0, 1):
        assert f"never {word}" in refusal(udfs.AsymmetryTest(y, x(moves), "1,1", 1))
    assert f"{word} in only 2 periods" in said(y, x(2))
    assert f"{word} in only 7 periods" in said(y, x(7))
    assert "Caution" not in said(y, x(8))


@pytest.mark.parametrize("asymmetric", ["oil", 3, 0, 1.5, True, "income;"])
def test_an_unknown_regressor_is_refused_with_the_choices(asymmetric):
    assert "is not among income, investment" in refusal(udfs.AsymmetryTest(*real("us"), "1,1,1", asymmetric))


def test_a_dummy_and_too_few_rows_are_refused():
    y, _x = drawn(adjusting(), 7, 3)
    assert "is a dummy" in refusal(udfs.AsymmetryTest(y, [0, 1, 0, 1, 0, 1, 0], "1,1", 1))
    assert "too few" in refusal(udfs.AsymmetryTest(y, [1, 3, 2, 5, 4, 7, 6], "1,1", 1))


def test_the_sheet_splits_a_regressor_by_its_name_before_logs():
    y, x = (np.exp(5 + 0.03 * each).ravel().tolist() for each in drawn(adjusting(0.3)))
    data = Dataset({"prices": y, "oil": x})
    plain, split = (
        Book("values", "en").lay_out(ANALYSES["ardl"], data, {"logs": "log", "asymmetric": name})
        for name in (None, "oil")
    )
    assert "symmetry" not in plain.findings_text()
    assert "asymmetry" not in [section.name for section in plain.sections]
    assert "Long-run symmetry is rejected at 5% for “log oil”" in split.findings_text()
    assert "log oil⁻" in split.findings_text()
    assert "tests do not, and are left out" in split.findings_text()


def test_without_lags_the_two_tests_are_said_to_be_one():
    assert "one and the same" in said(*real("danish"), "2,0,1")
    assert "one and the same" not in said(*real("danish"), "2,0,1,0")


def test_typed_orders_serve_both_sums_in_every_function():
    y, x = real("danish")
    split = udfs.TransformedSeries(x, "none", None, 1)
    for function in (udfs.BoundsTest, udfs.ARDLModel, udfs.ARDLFindings, udfs.RegressCheck, udfs.CUSUM):
        assert len(function(y, split, "1,2,0")) > 2
        assert function(y, split, "1,2,0") == function(y, split, "1,2,2,0")


def test_a_y_that_never_settles_is_said_to_have_no_long_run():
    noise, x = np.random.RandomState(0).standard_normal((2, 60))
    for root, is_said in ((1.06, True), (0.6, False)):
        y = lfilter([1], [1, -root], x.cumsum() + noise)
        assert ("never settle" in said(y, x.cumsum())) == is_said


@pytest.mark.parametrize("n", [13, 15, 18])
def test_a_short_sample_has_bounds_though_a_simulated_x_may_never_fall(n):
    y, x = drawn(adjusting(), n, 1)
    short, longer = (
        labelled(udfs.BoundsTest(each, udfs.PartialSums(other), "1,1"), "F", "I(1) bound")
        for each, other in ((y, x), drawn(adjusting(), 30, 1))
    )
    assert longer < short < 2 * longer


def test_each_asymmetric_regressor_has_its_chart():
    (y, oil), (z, wage) = drawn(adjusting(), 40), drawn(adjusting(), 40, 2)
    data = Dataset(dict(zip(("y", "oil", "wage"), np.hstack([y + z, oil, wage]).T.tolist(), strict=True)))
    for asked, count in (("wage", 1), ("oil;wage", 2)):
        sheet = Book("values", "en").lay_out(ANALYSES["ardl"], data, {"asymmetric": asked})
        assert len(charts_in(next(each for each in sheet.sections if each.name == "asymmetry"))) == count
