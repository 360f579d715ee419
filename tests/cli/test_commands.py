import csv
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from statsmodels.tsa.stattools import acf
from typer.testing import CliRunner

from tests.document.reading import Written
from tests.fake_windows import fake_profile, snapshot
from tests.workbooks import assert_opens_cleanly, stored_values
from xl_tsa import cli
from xl_tsa.excel.package import read_parts
from xl_tsa.samples import sample
from xl_tsa.sheets.analyses import ANALYSES

ROOT = Path(__file__).parents[2]
NILE, MACRO = ROOT / "examples" / "nile.csv", ROOT / "examples" / "us_macro.csv"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(cli.app, list(map(str, arguments)), catch_exceptions=False)


def sheets_in(path):
    return list(dict.fromkeys(sheet for sheet, _ in stored_values(Path(path).read_bytes())))


def test_a_report_can_be_a_word_document():
    result = run(
        "report", NILE, "--analysis", "correlogram", "--set", "lags=7", "--lang", "fr", "-o", "r.DOCX"
    )
    assert result.exit_code == 0
    rows = Written(Path("r.DOCX").read_bytes()).tables["Autocorrélations et autocorrélations partielles"]
    assert [row[1] for row in rows[1:]] == [
        f"{r:.3f}".replace(".", ",") for r in acf(sample("nile").series["flow"])[1:8]
    ]


def test_by_default_every_single_series_analysis_runs_on_the_first_series():
    result = run("report", NILE)
    r1 = acf(sample("nile").series["flow"], nlags=1)[1]
    assert result.exit_code == 0
    assert f"{r1:.3f}" in result.output
    path = Path("nile-report.xlsx")
    assert sheets_in(path) == [
        "summary",
        "correlogram",
        "autoregression",
        "order",
        "steps",
        "unit-root",
        "arima",
        "forecast",
    ]
    assert pytest.approx(r1) in stored_values(path.read_bytes()).values()
    assert "xl/vbaProject.bin" not in read_parts(path.read_bytes())
    assert_opens_cleanly(path)


@pytest.mark.slow
def test_a_live_report_has_formulas_and_a_sheet_for_each_column():
    columns = ["--column", "GDP", "--column", "cpi"]
    assert (
        run("report", MACRO, "--analysis", "correlogram", *columns, "-o", "a.xlsm", "--lang", "fr").exit_code
        == 0
    )
    assert sheets_in("a.xlsm") == ["synthèse", "corrélogramme gdp", "corrélogramme cpi"]
    content = read_parts(Path("a.xlsm").read_bytes())
    assert b"Correlogram(Transformed(B:B" in content["xl/worksheets/sheet3.xml"]
    assert b'<definedName name="XlTsaLanguage">"fr"<' in content["xl/workbook.xml"]
    assert_opens_cleanly(Path("a.xlsm"))


def test_the_input_is_never_overwritten():
    run("report", NILE, "--analysis", "correlogram", "-o", "data.xlsx")
    before = Path("data.xlsx").read_bytes()
    result = run("report", "data.xlsx", "-o", "./data.xlsx")
    assert (result.exit_code, Path("data.xlsx").read_bytes()) == (1, before)
    assert "never overwritten" in result.output


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("y\n" + "5\n" * 20, [], "constant"),
        ("y\n1\n4\nx\n2\n8\n", [], "line 4"),
        ("y\n1\n4\n2\n", ["--column", "z"], "z"),
        ("y\n1\n4\n2\n", ["--analysis", "magic"], "correlogram"),
    ],
)
def test_a_failed_run_says_why_and_leaves_the_output_as_it_was(content, options, cause):
    Path("in.csv").write_text(content)
    Path("out.xlsx").write_bytes(b"earlier work")
    result = run("report", "in.csv", "-o", "out.xlsx", *options)
    assert result.exit_code == 1
    assert cause in result.output
    assert len(result.output.splitlines()) == 1
    assert Path("out.xlsx").read_bytes() == b"earlier work"
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "out.xlsx"]


@pytest.mark.parametrize(("output", "cause"), [("a.csv", "extension"), ("missing/a.xlsx", "does not exist")])
def test_an_impossible_output_is_refused(output, cause):
    result = run("report", NILE, "--analysis", "correlogram", "-o", output)
    assert result.exit_code == 1
    assert cause in result.output


def test_a_folder_is_refused_as_output_before_any_work():
    Path("d.xlsx").mkdir()
    assert run("report", NILE, "-o", "d.xlsx").output.splitlines() == [
        "d.xlsx is a folder: give the name of a file."
    ]


def test_a_series_too_short_for_a_model_search_gets_that_reason_throughout():
    Path("in.csv").write_text("y\n1\n4\n2\n8\n3\n9\n4\n7\n")
    output = run("report", "in.csv").output
    assert "too short" in output
    assert '"model"' not in output


def test_the_help_names_every_analysis():
    words = set(re.findall(r"[\w-]+", run("report", "--help").output))
    assert set(ANALYSES) <= words


def test_a_header_is_printed_as_it_is():
    Path("in.csv").write_text("[red]a[/b]\n1\n4\n2\n8\n3\n")
    assert "[red]a[/b]" in run("report", "in.csv", "--analysis", "correlogram").output


@pytest.mark.slow
def test_install_keeps_its_language_and_uninstall_undoes_it(tmp_path, monkeypatch):
    profile = fake_profile(tmp_path, "Amina Ben Ali")
    monkeypatch.setattr("xl_tsa.cli.commands._on_windows", lambda: True)
    monkeypatch.setattr("xl_tsa.windows.profile.current_profile", lambda: profile)
    before = snapshot(tmp_path, profile)
    assert run("install", "--lang", "ar").exit_code == 0
    assert profile.language() == "ar"
    assert "البداية" in read_parts(profile.template.read_bytes())["xl/workbook.xml"].decode()
    assert "xl/vbaProject.bin" in read_parts(profile.addin.read_bytes())
    assert "ال" in run("uninstall").output
    assert snapshot(tmp_path, profile) == before


@pytest.mark.slow
def test_a_built_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall("site")
    shutil.copy(ROOT / "examples" / "sunspots.csv", "sunspots.csv")
    script = "import xl_tsa.cli as cli; print(cli.__file__); cli.main()"
    command = [
        sys.executable,
        "-c",
        script,
        "report",
        "sunspots.csv",
        "--analysis=correlogram",
        "-o",
        "a.xlsm",
    ]
    result = subprocess.run(command, env=os.environ | {"PYTHONPATH": "site"}, capture_output=True, check=True)
    assert str(tmp_path / "site").encode() in result.stdout
    assert sheets_in("a.xlsm") == ["summary", "correlogram"]


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.csv")), ids=lambda path: path.stem)
def test_the_example_files_are_the_published_data(path):
    header, *rows = csv.reader(path.read_text().splitlines())
    assert [header[1:], *([float(cell) for cell in row[1:]] for row in rows)] == sample(path.stem).rows()


def test_a_report_opens_with_the_findings_and_the_terminal_ends_with_them():
    options = "report", NILE, "--analysis", "correlogram", "--analysis", "order", "-o", "a.xlsx"
    full, brief = run(*options).stdout, run(*options, "--brief").stdout
    assert full.endswith(brief) and len(brief.splitlines()) < 20 < len(full.splitlines())
    summary, *sheets = openpyxl.load_workbook("a.xlsx")
    links = [cell for (*_, cell) in summary.iter_rows() if cell.hyperlink]
    assert [cell.hyperlink.location for cell in links] == [f"{sheet.title}!A1" for sheet in sheets]
    for link, sheet in zip(links, sheets, strict=True):
        assert link.offset(1, -1).value == sheet["D3"].value
        assert sheet["D3"].value in brief
    assert "100 observations, from 1871 to 1970, with a mean of 919.4" in brief


@pytest.mark.parametrize(("typed", "words"), [("b1=1", "Wald test rejects"), ("b1==1", "cannot be read")])
def test_a_brief_report_answers_a_typed_restriction(typed, words):
    series = "--column", "inflation", "--column", "interest"
    result = run(
        "report", MACRO, "--analysis", "regression", *series, "--set", f"restrictions={typed}", "--brief"
    )
    assert words in result.stdout


def test_a_setting_that_is_replaced_is_noted_once():
    options = "--analysis", "correlogram", "--column", "gdp", "--column", "cpi", "--brief"
    result = run("report", MACRO, *options, "--set", "lags=7", "--set", "lags=5")
    assert " ".join(result.stderr.split()).count("the last one is used: 5") == 1
