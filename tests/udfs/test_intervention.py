"""The intervention sheet and its functions, on series whose truth is known."""

import numpy as np
import pytest
import statsmodels.api as sm

from tests.tables import as_column, bare, column, labelled, notes, refusal
from xl_tsa import udfs
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import Book

YEARS = list(range(1981, 2021))
NOISE, X, OTHER = np.random.RandomState(0).standard_normal((3, 40))
SINCE = np.arange(40) - 20  # 2001


def findings(data, **inputs):
    return Book("values", "en").lay_out(ANALYSES["intervention"], data, inputs).findings_text()


def said(data, events, model="0,0,0", times=YEARS, **options):
    return " ".join(row[0] for row in udfs.InterventionFindings(data, events, model, 2, times, **options)[1:])


def test_with_white_errors_the_effects_and_intervals_are_those_of_least_squares():
    regressors = np.column_stack([SINCE >= 0, SINCE == 5, np.maximum(SINCE - 9, 0), X])
    y = regressors @ [3, 4, 0.5, 1] + NOISE
    events, peer = "step 2001; pulse 2006; ramp 2011", sm.OLS(y, sm.add_constant(regressors)).fit()
    rows = udfs.Intervention(np.column_stack([y, X]), events, "0,0,0", YEARS, alpha=0.1)
    assert column(rows, "Term") == ["Step from 2001", "Pulse at 2006", "Ramp from 2011, per period", "x"]
    expected = np.column_stack([peer.params, peer.bse, peer.conf_int(0.1), peer.pvalues])[1:]
    assert np.array([row[1:6] for row in rows[1:]]) == pytest.approx(expected, rel=1e-6)
    path = udfs.InterventionPath(np.column_stack([y, X]), events, "0,0,0", YEARS)
    assert column(path, "Without the events") == pytest.approx(y - regressors[:, :3] @ peer.params[1:4])
    assert column(path, "Difference") == pytest.approx(regressors[:, :3] @ peer.params[1:4])


def test_an_arma_term_costs_a_degree_of_freedom():
    y = NOISE + (SINCE >= 0)
    whole = labelled(udfs.ARIMAX(y, 1.0 * (SINCE >= 0), "AR(2)"), "x", "Std. error")
    assert udfs.Intervention(y, "step 2001", "AR(2)", YEARS)[1][2] == pytest.approx(whole * (40 / 36) ** 0.5)


def test_the_lesson_recovers_the_effects_that_were_simulated():
    sales = sample("monthly_sales")
    cells, events, times = sales.rows(), "step 2018M01; ramadan", as_column([None, *sales.times])
    model = udfs.InterventionSelect(cells, events, times)[1][1]
    assert "(0,1,1)12" in model
    rows = udfs.Intervention(cells, events, model, times)
    for row, truth in zip(rows[1:], (0.92, 1.15), strict=True):
        assert row[3] < np.log(truth) < row[4] < row[3] + 0.08
        assert row[6] == pytest.approx(100 * (np.exp(row[1]) - 1))
    text = Book("values", "en").lay_out_lesson(ANALYSES["intervention"]).findings_text()
    assert f"of the step from 2018M01 is significant, at −{-rows[1][6]:.3g}%" in text
    assert f"lies wholly in it, is significant, at {rows[2][6]:.3g}%" in text
    assert "for the logarithms" in text


def test_the_forecast_carries_the_events_and_ramadan_on():
    sales = sample("monthly_sales")
    y, times, model = sales.series["simulated sales"], sales.times, "(0,1,1)(0,1,1)12"
    x = np.hstack([udfs.Event(times, "2018M01", "ramp", 6), udfs.RamadanShare(times, 6)])
    typed = udfs.ARIMAXForecast(np.log(y), x, model, 6)
    rows = udfs.InterventionForecast(y, "ramp 2018M01; ramadan", model, 6, times, "log")
    assert column(rows, "Time")[0] == "2024M01"
    for header in ("Forecast", "Lower", "Upper"):
        assert column(rows, header) == pytest.approx(np.exp(column(typed, header)))
    path, whole = udfs.InterventionPath(y, "ramadan", model, times, "none"), udfs.ARIMAX(y, x[:, 1], model)
    assert column(path, "Without Ramadan") == pytest.approx(y - labelled(whole, "x") * x[:144, 1])


def test_with_nothing_to_remove_the_path_is_the_one_step_forecast():
    path = udfs.InterventionPath(NOISE, "none", "0,1,0")
    assert column(path, "Fitted") == pytest.approx([NOISE[0], *NOISE[:-1]])


def test_the_nile_is_noise_once_its_dam_is_allowed_for():
    flow = sample("nile").series["flow"]
    text = findings(sample("nile"), step=(1899,))
    assert f"is significant, at −{np.mean(flow[:28]) - np.mean(flow[28:]):.1f} " in text
    assert "ARIMA(0,0,0)" in text


def test_a_step_does_not_hide_a_unit_root():
    walks = np.random.RandomState(3).standard_normal((6, 80)).cumsum(axis=1)
    assert [udfs.InterventionSelect(y, "step 41")[1][1][3] for y in walks] == ["1"] * 6


def test_each_sentence_both_ways():
    step, x = 3.0 * (SINCE >= 0), np.column_stack([X, OTHER])
    assert "step from 2001 is significant" in said(NOISE + step, "step 2001")
    assert "known beforehand" in said(NOISE + step, "step 2001")
    assert "pulse at 2001 is not significant" in said(X, "pulse 2001")
    assert "No event is specified" in said(NOISE, "none")
    assert "known beforehand" not in said(NOISE, "none")
    assert "“x” is significant" in said(np.column_stack([NOISE + X, X]), "none")
    assert "“x” is not significant" in said(np.column_stack([NOISE, X]), "none")
    assert "significant at 5% for x2." in said(np.column_stack([NOISE + OTHER, x]), "none")
    assert "No regressor has" in said(np.column_stack([udfs.RegressResiduals(NOISE, x), x]), "none")
    many = "pulse 1990; pulse 1991; pulse 1992; pulse 1993; step 2001"
    assert "other events, the effect is significant at 5% for 2001." in said(NOISE + step, many)
    assert "No other event has" in said(OTHER, many)
    assert "other event" not in said(OTHER, many.partition("1991; ")[2])
    assert "are autocorrelated" in said(NOISE.cumsum(), "step 2001")


def test_a_narrow_result_in_a_short_series_is_called_marginal():
    seen = set()
    for size in np.linspace(0.5, 2, 16):
        y = NOISE + size * (SINCE >= 0)
        p_value = udfs.Intervention(y, "step 2001", "0,0,0", YEARS)[1][5]
        words = (
            "not significant" if p_value >= 0.05 else "only marginally" if p_value >= 0.01 else "significant"
        )
        assert f"2001 is {words}" in said(y, "step 2001")
        seen.add(words)
    assert len(seen) == 3


def test_the_forecast_goes_as_far_as_the_regressors_do():
    y = (NOISE + X).tolist()
    data = Dataset({"y": [*y[:38], None, None], "x": X.tolist()}, "year", YEARS)
    assert "for 2019 (" in findings(data, step=(2001,))
    assert "for 2020 (" in findings(data, step=(2001,))
    assert "No forecast is made" in findings(Dataset({"y": y, "x": X.tolist()}, "year", YEARS))
    assert "outside the sample, which runs from 1981 to 2018" in findings(data, step=(2019,))


def test_amounts_beside_a_series_in_logs_give_elasticities():
    income = np.exp(6 + X / 3)
    data = [["sales", "income", "rate"], *np.column_stack([income**2 * np.exp(NOISE / 50), income, OTHER])]
    rows = udfs.Intervention([list(row) for row in data], "none", "0,0,0", transform="log")
    assert column(rows, "Term") == ["log income", "rate"]
    assert [rows[1][1], rows[1][6]] == [pytest.approx(2, abs=0.03), ""]


def test_the_list_of_events_is_written_back_as_the_labels_are():
    months = [f"{2020 + at // 12}M{at % 12 + 1:02}" for at in range(40)]
    listed = udfs.EventList(NOISE, months, [44256.0, None, "2022Q2"], "mai 2020", 2023, "yes")[1][0]
    assert listed == "step 2021M03; step 2022M04; pulse 2020M05; ramp 2023M01; ramadan"
    assert udfs.EventList(NOISE)[1] == ["none"]
    assert "S_2021M03(t)" in notes(udfs.InterventionModel(NOISE, listed, "0,0,0", months))[0]
    residuals = bare(udfs.RegressResiduals(NOISE, 1.0 * (SINCE >= 0)))
    checks = udfs.InterventionCheck(NOISE, "step 21", "0,0,0")
    assert checks[1][1] == pytest.approx(udfs.ARIMACheck(residuals, "0,0,0")[1][1])


@pytest.mark.parametrize(
    ("events", "times", "cause"),
    [
        ("step 1981", YEARS, "no observation before it"),
        ("pulse 2001; pulse 2001Q3", YEARS, "Two events of one kind"),
        ("jump 2001", YEARS, "cannot be read"),
        ("step 2001", None, "has no dates"),
        ("ramadan", YEARS, "Every year has a Ramadan"),
        ("ramadan", None, "dated observations"),
        ("ramadan", [f"{1440 + at // 12}M{at % 12 + 1:02}" for at in range(40)], "does not move"),
    ],
)
def test_refusals(events, times, cause):
    assert cause in refusal(udfs.Intervention(NOISE, events, "0,0,0", times))


def test_a_regressor_that_repeats_others_is_named_with_them():
    law = np.column_stack([NOISE, X, 2.0 * (SINCE >= 0)])
    twice = refusal(udfs.Intervention([["y", "x", "law"], *law.tolist()], "step 21", "0,1,1"), "#NUM!")
    assert twice.startswith('"law" repeats "step 21"')
    summed = refusal(udfs.ARIMAX(NOISE, np.column_stack([X, OTHER, X + OTHER]), "AR(1)"), "#NUM!")
    assert "combination of the other events or regressors" in summed


@pytest.mark.parametrize(
    ("words", "events"), [(("oui", "Vrai", "نَعم", True, 1), "ramadan"), (("NON", "faux", "لا", 0), "none")]
)
def test_a_switch_is_read_in_three_languages(words, events):
    months = [f"{2015 + t // 12}M{t % 12 + 1:02}" for t in range(40)]
    assert {udfs.EventList(NOISE, months, ramadan=word)[1][0] for word in words} == {events}
