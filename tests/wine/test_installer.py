"""xl-tsa-setup.exe on a Windows with no Python, from the first install to the last trace."""

import re
import shutil
import tomllib
from importlib import metadata

import pytest
from packaging.requirements import Requirement

from installer.nsis import compile_installer
from installer.runtime import PROJECT
from tests.wine.prefix import ADDIN, PROFILE, PROGRAM, PYTHON, TEMPLATE, outside
from tests.wine.windows import Host, excel_with
from xl_tsa import __version__
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.windows.interpreter import XLWINGS_VERSION
from xl_tsa.windows.settings import SETTINGS_KEY

pytestmark = [pytest.mark.host, pytest.mark.xdist_group("installer")]

UNINSTALLER = rf"{PROGRAM}\uninstall-xl-tsa.exe"
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-tsa"
MENU = rf"{PROFILE}\AppData\Roaming\Microsoft\Windows\Start Menu\Programs\xl-tsa"
OWN_PYTHON = r"C:\Python311"
WINES_OWN = re.compile(r"HKEY_CURRENT_USER\\(Console|Software\\Wine)")
COMPILED_MEGABYTES = 60  # what an install adds to the runtime on disk, by du
NUMPY_CORE = "packages/numpy/_core/_multiarray_umath.cp311-win_amd64.pyd"


def assert_answers(pc, monkeypatch):
    with Host(pc) as host:
        rows = excel_with(pc.path(ADDIN), host, monkeypatch).call("ACF", (1.0, 3.0, 2.0, 4.0), 1.0)
    assert rows[1][:2] == (1, pytest.approx(-0.35))


def test_none_of_xlwings_macro_files_is_carried(runtime):
    carried = [path.suffix for path in (runtime / "packages" / "xlwings").rglob("*")]
    assert ".py" in carried and not {".xlam", ".xlsm", ".bas", ".cls"} & set(carried)


def test_the_room_asked_for_is_enough(runtime):
    """The archive is decompressed into TEMP, and stays there while Python compiles the installed copy."""
    megabytes = sum(path.stat().st_size for path in runtime.rglob("*") if path.is_file()) / 1e6
    manual = (PROJECT / "docs" / "installing.md").read_text(encoding="utf-8")
    asked = re.search(r"(\d+) MB free", manual)[1]
    assert int(asked) > 2 * megabytes + COMPILED_MEGABYTES
    assert all(asked in say("installer.cannot_write", lang) for lang in LANGUAGES)


def test_each_long_wait_is_announced_and_kept_files_are_shown():
    """A silent run, which is all that the other tests make, shows none of this."""
    script = (PROJECT / "installer" / "setup.nsi").read_text(encoding="utf-8")
    assert script.index('DetailPrint "$(unpacking)"') < script.index('WriteUninstaller "')
    removal = script.partition("Section Uninstall")[2]
    assert removal.index('DetailPrint "$(removing)"') < removal.index("RunStep uninstall")
    assert 'Tell MB_ICONINFORMATION "$Sentence"' in removal


def assert_menu(pc, lang):
    entries = (say(f"installer.{name}_entry", lang) for name in ("template", "check", "prompt"))
    plain = {entry.replace("\u200e", "").replace("\u200f", "") for entry in entries}
    assert {path.stem for path in pc.path(MENU).iterdir()} == plain


def values(pc, key):
    (found,) = pc.registry(key).values()
    return found


def refusal(pc, *command):
    code, _ = pc.run(*command)
    return code, pc.path(rf"{PROFILE}\Temp\xl-tsa-setup.log").read_text(encoding="utf-16")


def traces(pc):
    """Without the copy of itself that an uninstaller runs from, which Windows deletes at the next start."""
    files = {path for path in pc.files() if "~nsu" not in path and not path.startswith(OWN_PYTHON)}
    keys = {key: values for key, values in pc.registry().items() if not WINES_OWN.match(key)}
    return files | set(keys) | {f"{key} {value}" for key, values in keys.items() for value in values.items()}


def assert_no_trace_but(pc, before, *kept):
    assert sorted(traces(pc) ^ before) == sorted(kept)


def uninstall(pc):
    """The uninstaller hands over to a copy of itself, and ends at once."""
    pc.check(UNINSTALLER, "/S")
    pc.wait_for_the_end_of(b"~nsu")


def test_install_refuse_upgrade_and_uninstall(fresh_pc, setup_exe, runtime, tmp_path, monkeypatch):
    pc = fresh_pc
    before = traces(pc)
    assert not [path for path in before if "python" in path.lower()]

    pc.check(setup_exe, "/S", "/LANG=fr")
    assert_answers(pc, monkeypatch)
    assert_menu(pc, "fr")
    assert values(pc, UNINSTALL_KEY)["DisplayVersion"] == f'"{__version__}"'

    with Host(pc) as host:
        excel_with(pc.path(ADDIN), host, monkeypatch).call("ACF", (1.0, 3.0, 2.0, 4.0))
        assert refusal(pc, setup_exe, "/S") == (3, say("installer.in_use", "fr"))
        assert host.open_window("XLMAIN")
        assert refusal(pc, setup_exe, "/S") == (3, say("installer.excel_open", "fr"))
        uninstall(pc)
        assert pc.path(ADDIN).exists() and pc.path(PYTHON).exists()

    with Host(pc) as host:
        assert host.change_folder(rf"{PROGRAM}\runtime")
        code, sentence = refusal(pc, setup_exe, "/S")
        assert code == 4 and sentence.startswith(say("installer.cannot_write", "fr"))

    broken = tmp_path / "broken"
    shutil.copytree(
        runtime, broken, ignore=shutil.ignore_patterns("numpy", "scipy*", "pandas", "statsmodels")
    )
    compile_installer(broken, tmp_path / "broken-setup.exe", fast=True)
    assert refusal(pc, outside(tmp_path / "broken-setup.exe"), "/S") == (
        4,
        say("installer.python_failed", "fr"),
    )
    assert {path.name for path in pc.path(PROGRAM).iterdir()} == {"runtime", "uninstall-xl-tsa.exe"}
    assert_answers(pc, monkeypatch)

    pc.path(TEMPLATE).write_bytes(b"homework")
    stale = pc.path(rf"{PROGRAM}\runtime\packages\dropped_since.py")
    stale.touch()
    pc.check(setup_exe, "/S", "/LANG=ar")
    assert not stale.exists() and values(pc, SETTINGS_KEY)["language"] == '"ar"'
    assert_menu(pc, "ar")
    assert_answers(pc, monkeypatch)

    uninstall(pc)
    assert pc.path(TEMPLATE).read_bytes() == b"homework"
    assert_no_trace_but(pc, before, TEMPLATE, TEMPLATE.rpartition("\\")[0])


@pytest.mark.exhaustive
def test_a_pip_install_is_taken_over_and_a_broken_one_can_be_removed(
    fresh_pc, setup_exe, runtime, monkeypatch
):
    pc = fresh_pc
    shutil.copytree(runtime, pc.path(OWN_PYTHON), ignore=shutil.ignore_patterns("commands"))
    own = (rf"{OWN_PYTHON}\python.exe", "-m", "xl_tsa")
    before = traces(pc)

    assert r"C:\Python311\python.exe -m xl_tsa doctor" in pc.check(*own, "install", "--lang", "fr")
    assert "Python311" in values(pc, SETTINGS_KEY)["command"]
    assert_answers(pc, monkeypatch)

    code, sentence = refusal(pc, setup_exe, "/S", f"/D={OWN_PYTHON}")
    assert code == 4 and sentence.startswith(say("installer.folder_taken", "fr"))
    pc.check(setup_exe, "/S")
    assert "Python311" not in values(pc, SETTINGS_KEY)["command"]
    assert_menu(pc, "fr")
    assert_answers(pc, monkeypatch)

    pc.path(rf"{PROGRAM}\runtime\{NUMPY_CORE}").write_bytes(b"quarantined")
    assert "xl-tsa est retiré" in pc.check(PYTHON, "-m", "xl_tsa", "uninstall")
    assert not pc.path(ADDIN).exists() and not pc.registry(SETTINGS_KEY)
    pc.path(PYTHON).with_name("python311.dll").unlink()
    uninstall(pc)
    assert_no_trace_but(pc, before)


def test_the_lock_meets_every_requirement_on_windows(runtime):
    bundled = list(metadata.distributions(path=[str(runtime / "packages")]))
    versions = {package.name.lower().replace("_", "-"): package.version for package in bundled}
    windows = {
        "sys_platform": "win32",
        "platform_system": "Windows",
        "os_name": "nt",
        "python_version": "3.11",
    }
    for needed in (Requirement(line) for package in bundled for line in package.requires or ()):
        if not needed.marker or needed.marker.evaluate(windows | {"extra": ""}):
            version = versions.get(needed.name.lower().replace("_", "-"))
            assert version and version in needed.specifier, f"{needed}: run python -m installer.lock"
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert f"xlwings=={XLWINGS_VERSION}" in project["dependencies"]


def test_licences_are_carried_and_xlwings_pro_is_not(runtime):
    licences = (runtime / "LICENCES.txt").read_text(encoding="utf-8-sig")
    for package in metadata.distributions(path=[str(runtime / "packages")]):
        assert f"\n{package.name}" in licences
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in licences
    assert not [*runtime.glob("packages/xlwings/pro"), *runtime.glob("packages/xlwings/*.pyd")]
