"""`install`, `doctor`, `open` and `uninstall` on the real LibreOffice, each in a new home folder."""

import os
import sys
import sysconfig
import venv
from pathlib import Path

import openpyxl
import pytest

from tests.calc.desk import Desk, User, eventually
from tests.libreoffice import import_uno
from tests.tiers import mainly
from xl_tsa.locales import say

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("calc-setup")]


@pytest.fixture
def user(tmp_path):
    import_uno()
    return User(tmp_path / "home")


def traces(user):
    files = [path for path in user.home.rglob("*") if path.is_file() and path.name != "office.log"]
    named = [path for path in user.home.rglob("*") if "xl-tsa" in path.name or "xltsa" in path.name]
    return named + [path for path in files if b"xltsa" in path.read_bytes().lower().replace(b"-", b"")]


def first_correlation(book):
    book.cells("A1:A2").ArrayFormula = "=ORG.XLTSA.FUNCTIONS.ACF({1|3|2|4};1)"
    return book.cells("A1").String, book.cells("A2").String


@pytest.mark.parametrize("as_root", mainly([False, True], False))
def test_from_install_to_no_trace(tmp_path, as_root):
    import_uno()
    if as_root and os.geteuid():
        pytest.skip("only root can install for everyone")
    user = User(tmp_path / "home", may_be_root=as_root)
    status, report = user.xl_tsa("doctor")
    assert status == 1 and "does not have the extension" in report and "xl_tsa install" in report
    for _ in range(2):
        status, output = user.xl_tsa("install", "--lang", "fr")
        assert status == 0 and output.startswith("L’extension")
    assert (say("calc.installed_for_everyone", "fr") in output) == user.is_root
    status, report = user.xl_tsa("doctor")
    assert (status, report.count("✓")) == (0, 4), report

    desk = Desk(user)
    try:
        with desk.open() as book:
            assert {path[0] for path in book.menu()} == {"Séries temporelles"}
            assert first_correlation(book) == ("Lag", "1")
            for command in ("install", "uninstall"):
                assert user.xl_tsa(command) == (1, say("calc.running", "fr"))
            assert user.xl_tsa("doctor")[0] == 0
        (python,) = desk.pythons()
    finally:
        desk.close()
    eventually(lambda: not Path(f"/proc/{python}/cwd").exists())

    assert traces(user)
    assert user.xl_tsa("uninstall")[0] == 0
    assert traces(user) == []
    assert user.xl_tsa("uninstall") == (0, say("calc.nothing_installed", "en"))


def test_a_moved_environment_is_named_in_the_cells_and_by_the_doctor(user, tmp_path):
    venv.create(tmp_path / "here", symlinks=True)
    (packages,) = (tmp_path / "here").glob("lib/*/site-packages")
    (packages / "ours.pth").write_text(f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})")
    assert user.xl_tsa("install", python=tmp_path / "here/bin/python")[0] == 0
    assert "another Python" in user.xl_tsa("doctor")[1]
    (tmp_path / "here").rename(tmp_path / "there")
    status, report = user.xl_tsa("doctor")
    assert status == 1 and "moved or deleted" in report and f"{sys.executable} -m xl_tsa install" in report
    desk = Desk(user)
    try:
        with desk.open() as book:
            assert first_correlation(book) == ("#N/A", say("calc.moved", "en"))
            assert book.choose(say("ribbon.help", "en")) == [say("calc.moved", "en")]
    finally:
        desk.close()


def test_open_installs_and_shows_the_lessons_and_a_data_file(user):
    user.environment["DISPLAY"] = ":none"  # LibreOffice draws off screen all the same
    status, output = user.xl_tsa("install")
    desk = Desk(user)  # which takes over whatever `open` asks of LibreOffice
    try:
        (user.home / "gdp.csv").write_text("year;gdp\n2002;5,5\n2001;6\n2003;7\n")
        assert user.xl_tsa("open", "gdp.csv") == (0, say("calc.opening", "en", path="gdp.csv"))
        (data,) = eventually(lambda: [each for each in desk.desktop.Components if each.CurrentController])
        assert data.URL == "" and data.Sheets[0].getCellRangeByName("A2:B3").DataArray == (
            (2001, 6),
            (2002, 5.5),
        )
        assert user.xl_tsa("open")[0] == 0
        lessons = user.home / "Documents" / "xl-tsa-lessons-en.xlsx"
        eventually(lambda: any(lessons.as_uri() == each.URL for each in desk.desktop.Components))
    finally:
        desk.close()
    mine = openpyxl.Workbook()
    mine.save(lessons)
    status, output = user.xl_tsa("uninstall")
    assert status == 0 and say("setup.template_kept", "en", path=lessons) in output
    assert [path.name for path in traces(user)] == [lessons.name, "registrymodifications.xcu"], "recent files"
