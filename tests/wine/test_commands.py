"""The commands in Windows CPython, on the real registry."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.wine.prefix import LOG, PROFILE, PROGRAM, PYTHON
from tests.wine.windows import Host
from tests.workbooks import stored_values
from xl_tsa.locales import say

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("wine")]

PACKAGES = rf"{PROGRAM}\runtime\packages"
DOCUMENTS = rf"{PROFILE}\Documents"


@contextmanager
def damaged(pc, pattern, content):
    path = next(pc.path(PACKAGES).glob(pattern))
    original = path.read_bytes()
    path.write_bytes(content)
    try:
        yield
    finally:
        path.write_bytes(original)
        pc.path(LOG).unlink(missing_ok=True)


def complaints(pc):
    code, output = pc.run(PYTHON, "-m", "xl_tsa", "doctor")
    lines = [line for line in output.splitlines() if line.startswith("✗")]
    assert code == bool(lines) and "Traceback" not in output, output
    return lines


def test_report_works_at_the_start_menus_prompt(pc):
    typed = b"xl-tsa report xl-tsa/examples/nile.csv --analysis correlogram --lang ar\r\nexit\r\n"
    pc.check(
        "cmd",
        "/c",
        rf"{PROGRAM}\runtime\commands\prompt.cmd",
        cwd=DOCUMENTS,
        typed=typed,
    )
    values = stored_values(pc.path(rf"{DOCUMENTS}\nile-report.xlsx").read_bytes()).values()
    assert pytest.approx(0.498408, abs=5e-7) in list(values)  # R's acf(Nile)


def test_doctor_passes_and_leaves_no_server(pc):
    before = pc.servers()
    assert say("setup.server_ok", "en") in pc.check(PYTHON, "-m", "xl_tsa", "doctor")
    assert pc.servers() == before


def test_doctor_fails_where_the_dll_cannot_start_python(pc):
    with Host(pc) as host:
        assert host.enter_job()
        code, output = host.run([PYTHON, "-m", "xl_tsa", "doctor"])
    assert code == 1 and "✗ Windows did not let Python start" in output
    assert "Could not create Python process" in output


@pytest.mark.parametrize(
    ("package", "file"),
    [
        ("numpy", "numpy/_core/_multiarray_umath*.pyd"),
        pytest.param("scipy", "scipy/linalg/_fblas*.pyd", marks=pytest.mark.exhaustive),
    ],
)
def test_a_library_that_cannot_load_is_named(pc, package, file):
    with damaged(pc, file, b"quarantined"):
        (line,) = complaints(pc)
        code, output = pc.run(PYTHON, "-m", "xl_tsa", "template", cwd=DOCUMENTS)
    assert f"The {package} package does not load (DLL load failed" in line and "xl-tsa-setup.exe" in line
    assert code == 1 and output.startswith("A library that xl-tsa needs does not load"), output


@pytest.mark.parametrize(
    ("file", "start"),
    [
        ("xlwings/__init__.py", "Python stopped while starting"),
        pytest.param("xl_tsa/excel/calls.py", "Python started but", marks=pytest.mark.exhaustive),
    ],
)
def test_a_failing_server_shows_its_last_words(pc, file, start):
    with damaged(pc, file, b"raise KeyError('lost')"):
        (line,) = complaints(pc)
        assert "xlwings" not in file or "KeyError: 'lost'" in pc.path(LOG).read_text(encoding="utf-8")
    assert line.startswith(f"✗ {start}") and "KeyError: 'lost'" in line


def test_doctor_reads_policies_in_the_real_registry(pc):
    cloud = r"HKCU\Software\Policies\Microsoft\Cloud"
    pc.set(rf"{cloud}\Office\16.0\Common\Security\Trusted Locations", "allow user locations", 0)
    try:
        (line,) = complaints(pc)
    finally:
        pc.check("reg", "delete", cloud, "/f")
    assert r"Cloud\Office\16.0\Common\Security\Trusted Locations\allow user locations" in line


def test_an_spss_file_is_read_and_word_can_be_written(pc):
    """Both need compiled libraries, and the first a second process."""
    shutil.copy(Path(__file__).parents[1] / "data" / "formats" / "spss.sav", pc.path(DOCUMENTS))
    script = (
        "import docx, hijridate, pathlib; from xl_tsa.files.reader import read_file; docx.Document(); "
        "print(read_file(pathlib.Path('spss.sav')).select(['sales']).series['sales'][:2])"
    )
    assert "[99.1, 98.9]" in pc.check(PYTHON, "-c", script, cwd=DOCUMENTS)


def test_the_server_starts_without_pandas_and_loads_it_when_idle(pc):
    program = """import os, sys, timer, xl_tsa.excel.server as server
def watch(*_):
    from xl_tsa.excel import calls
    if not seen:
        seen.append(calls.worksheet("ACF", "en", 1, 1, [1.0, 3.0, 2.0, 4.0]))
        print("first", "pandas" in sys.modules, flush=True)
    if "xl_tsa.excel.buttons" in sys.modules:
        print("idle", "pandas" in sys.modules, flush=True)
        os._exit(0)
seen = []
timer.set_timer(100, watch)
server.run("{506e67c3-55b5-48c3-a035-eed5deea7d6d}", server.WindowsRegistry())"""
    assert pc.check(PYTHON, "-c", program).splitlines()[-2:] == ["first False", "idle True"]
