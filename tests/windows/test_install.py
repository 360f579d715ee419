import site
import sys
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Any

import pytest

from tests.fake_windows import ARABIC_USER, fake_profile, lock, snapshot, winreg_of
from xl_tsa.errors import BadInput
from xl_tsa.locales import LANGUAGES
from xl_tsa.samples import example_files
from xl_tsa.windows import profile as profiles
from xl_tsa.windows.escaping import unescape
from xl_tsa.windows.install import install, uninstall
from xl_tsa.windows.interpreter import current_interpreter
from xl_tsa.windows.profile import Profile, current_profile
from xl_tsa.windows.settings import ENVIRONMENT_KEY

VBA_KEY = r"hkcu\software\vb and vba program settings\xl-tsa\settings"


@pytest.fixture
def profile(tmp_path: Path) -> Profile:
    return fake_profile(tmp_path)


def install_version(profile: Profile, version: int = 1, lang: str = "en") -> list[str]:
    files = {"template": b"template %d" % version, "addin": b"add-in %d" % version}
    examples = {"nile.csv": b"nile %d" % version, "co2.csv": b"co2 %d" % version}
    lines = install(profile, lang, **files, examples=examples)
    assert all(line.render(language) for line in lines for language in LANGUAGES)
    return [line.key for line in lines]


def get_setting(profile: Profile, name: str) -> str:
    stored = winreg_of(profile).keys[VBA_KEY][name]
    assert isinstance(stored, str) and stored.isascii()
    return unescape(stored)


def refusal(tmp_path: Path, profile: Profile, version: int = 1) -> str:
    before = snapshot(tmp_path, profile)
    with pytest.raises(BadInput) as refused:
        install_version(profile, version, "fr")
    assert snapshot(tmp_path, profile) == before
    assert all(refused.value.text.render(language) for language in LANGUAGES)
    return refused.value.text.key


def test_install_puts_each_part_where_excel_looks(profile: Profile) -> None:
    install_version(profile, lang="ar")
    assert (profile.appdata / "Microsoft/Excel/XLSTART/xl_tsa.xlam").read_bytes() == b"add-in 1"
    assert (profile.documents / "xl-tsa/workbook_template.xlsm").read_bytes() == b"template 1"
    folder = Path(get_setting(profile, "folder"))
    assert folder == profile.local_appdata / "xl-tsa"
    assert [(folder / f"xl_tsa{bits}.dll").read_bytes() for bits in (32, 64)] == [b"MZ32", b"MZ64"]
    command = f'"{profile.python.executable}" -E -P -m xl_tsa.excel.server $(CLSID)'
    assert get_setting(profile, "command") == command
    assert get_setting(profile, "language") == "ar"


def test_language_is_kept_and_an_unknown_one_ignored(profile: Profile) -> None:
    assert profile.language() is None
    profile.set_language("fr")
    assert profile.language() == get_setting(profile, "language") == "fr"
    winreg_of(profile).put(VBA_KEY, "language", "de")
    assert profile.language() is None


@pytest.mark.parametrize(
    ("user", "short", "code_page", "spelt"),
    [
        ("Amel Ben Ali", "AMELBE~1", "cp1252", "Amel Ben Ali"),
        (ARABIC_USER, "6F2A~1", "cp1252", "6F2A~1"),
        (ARABIC_USER, "6F2A~1", "cp1256", "6F2A~1"),
        (ARABIC_USER, ARABIC_USER, "cp1256", ARABIC_USER),
        ("Hélène Roy", "HÉLÈNE~1", "cp1252", "Hélène Roy"),
        ("pay$(day)", "PAY~1", "cp1252", "PAY~1"),
        ("100%0041", "100~1", "cp1252", "100%0041"),
    ],
)
def test_command_survives_ansi(tmp_path: Path, user: str, short: str, code_page: str, spelt: str) -> None:
    profile = replace(
        fake_profile(tmp_path, user),
        ansi_encoding=code_page,
        short_path=lambda path: str(path).replace(user, short),
    )
    install_version(profile)
    assert get_setting(profile, "command").split('"')[1] == str(profile.python.executable).replace(
        user, spelt
    )
    assert get_setting(profile, "folder") == str(profile.home)


@pytest.mark.parametrize("user", [ARABIC_USER, "pay$(day)"])
@pytest.mark.parametrize("short_path", [str, lambda path: None])
def test_no_usable_path_is_refused(tmp_path: Path, user: str, short_path: Any) -> None:
    profile = replace(fake_profile(tmp_path, user), short_path=short_path)
    assert refusal(tmp_path, profile) == "setup.unusable_path"


@pytest.mark.parametrize("user", [ARABIC_USER, "Hélène"])
def test_user_site_under_a_garbled_appdata_is_refused(tmp_path: Path, user: str) -> None:
    profile = fake_profile(tmp_path, user)
    python = replace(profile.python, executable=Path("C:/Python/python.exe"), uses_user_site=True)
    assert refusal(tmp_path, replace(profile, python=python)) == "setup.user_site"
    assert "setup.addin_installed" in install_version(replace(fake_profile(tmp_path), python=python))


def test_environment_made_from_a_store_python_is_refused(tmp_path: Path, profile: Profile) -> None:
    python = replace(profile.python, base=Path("C:/Program Files/WindowsApps/PythonSoftwareFoundation"))
    assert refusal(tmp_path, replace(profile, python=python)) == "setup.store_python"


def test_missing_xlwings_dll_is_refused(tmp_path: Path, profile: Profile) -> None:
    profile.python.xlwings_dlls[64].unlink()
    assert refusal(tmp_path, profile) == "setup.xlwings_incomplete"


def test_repeat_changes_nothing_even_with_excel_open(
    tmp_path: Path, profile: Profile, monkeypatch: pytest.MonkeyPatch
) -> None:
    first = install_version(profile)
    before = snapshot(tmp_path, profile)
    for path in (profile.addin, profile.dll(64), profile.template):
        lock(monkeypatch, path)
    assert install_version(profile) == first
    assert snapshot(tmp_path, profile) == before


def test_locked_addin_undoes_the_upgrade(
    tmp_path: Path, profile: Profile, monkeypatch: pytest.MonkeyPatch
) -> None:
    install_version(profile)
    profile.python.xlwings_dlls[32].write_bytes(b"newer")
    lock(monkeypatch, profile.addin)
    assert refusal(tmp_path, profile, version=2) == "setup.locked"


def test_failure_at_the_last_step_undoes_the_upgrade(
    tmp_path: Path, profile: Profile, monkeypatch: pytest.MonkeyPatch
) -> None:
    install_version(profile)
    lock(monkeypatch, profile.manifest)
    assert refusal(tmp_path, profile, version=2) == "setup.locked"


def test_refused_registry_undoes_a_first_install(tmp_path: Path, profile: Profile) -> None:
    winreg_of(profile).denied.add(ENVIRONMENT_KEY.lower())
    assert refusal(tmp_path, profile) == "setup.registry_denied"


def test_file_in_place_of_a_folder_undoes_a_first_install(tmp_path: Path, profile: Profile) -> None:
    profile.xlstart.parent.touch()
    assert refusal(tmp_path, profile) == "setup.cannot_write"


def test_upgrade_replaces_an_untouched_template(profile: Profile) -> None:
    install_version(profile)
    install_version(profile, 2)
    assert (profile.addin.read_bytes(), profile.template.read_bytes()) == (b"add-in 2", b"template 2")


@pytest.mark.parametrize("manifest_lost", [False, True])
def test_students_work_outlives_upgrade_and_uninstall(profile: Profile, manifest_lost: bool) -> None:
    install_version(profile)
    profile.template.write_bytes(b"homework")
    if manifest_lost:
        profile.manifest.write_text("{")
    assert "setup.template_not_replaced" in install_version(profile, 2)
    lines = [line.key for line in uninstall(profile)]
    assert manifest_lost or lines == ["setup.template_kept", "setup.uninstalled"]
    assert profile.template.read_bytes() == b"homework"
    assert not profile.addin.exists() and not profile.home.exists()


def test_examples_are_upgraded_and_removed_unless_changed(profile: Profile) -> None:
    def examples() -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in (profile.documents / "xl-tsa/examples").iterdir()}

    install_version(profile)
    assert examples() == {"nile.csv": b"nile 1", "co2.csv": b"co2 1"}
    (profile.examples / "nile.csv").write_bytes(b"homework")
    install_version(profile, 2)
    assert examples() == {"nile.csv": b"homework", "co2.csv": b"co2 2"}
    assert [line.key for line in uninstall(profile)] == ["setup.template_kept", "setup.uninstalled"]
    assert examples() == {"nile.csv": b"homework"}


def test_the_examples_to_install_are_those_of_the_manual() -> None:
    shipped = (Path(__file__).parents[2] / "examples").glob("*.csv")
    assert {name: content.decode() for name, content in example_files().items()} == {
        path.name: path.read_text() for path in shipped
    }


def test_protected_documents_do_not_stop_the_addin(profile: Profile, monkeypatch: pytest.MonkeyPatch) -> None:
    for path in (profile.template, profile.examples / "nile.csv", profile.examples / "co2.csv"):
        lock(monkeypatch, path)
    assert "setup.template_skipped" in install_version(profile)
    assert profile.addin.exists() and not profile.template.parent.exists()


@pytest.mark.parametrize("excel_was_used", [False, True])
def test_uninstall_is_an_exact_undo(tmp_path: Path, excel_was_used: bool) -> None:
    profile = replace(fake_profile(tmp_path, ARABIC_USER), ansi_encoding="cp1256")
    if excel_was_used:
        profile.xlstart.mkdir(parents=True)
        winreg_of(profile).put(r"HKCU\Software\VB and VBA Program Settings\Other\settings", "colour", "red")
    before = snapshot(tmp_path, profile)
    install_version(profile)
    install_version(profile, 2, "ar")
    profile.log.write_text("an error")
    assert [line.key for line in uninstall(profile)] == ["setup.uninstalled"]
    assert snapshot(tmp_path, profile) == before
    assert [line.key for line in uninstall(profile)] == ["setup.nothing_installed"]
    assert snapshot(tmp_path, profile) == before


def test_uninstall_spares_what_others_added_since(profile: Profile) -> None:
    install_version(profile)
    (profile.xlstart / "PERSONAL.XLSB").touch()
    other = r"HKCU\Software\VB and VBA Program Settings"
    winreg_of(profile).put(other, "colour", "red")
    uninstall(profile)
    assert [path.name for path in profile.xlstart.iterdir()] == ["PERSONAL.XLSB"]
    assert profile.registry.values(other) == {"colour": "red"}


def test_locked_dll_undoes_the_uninstall(
    tmp_path: Path, profile: Profile, monkeypatch: pytest.MonkeyPatch
) -> None:
    install_version(profile)
    before = snapshot(tmp_path, profile)
    lock(monkeypatch, profile.dll(64))
    with pytest.raises(BadInput, match="close every Excel window"):
        uninstall(profile)
    assert snapshot(tmp_path, profile) == before


def test_manifest_of_a_later_version_is_left_alone(tmp_path: Path, profile: Profile) -> None:
    install_version(profile)
    profile.manifest.write_text('{"version": 2}')
    assert refusal(tmp_path, profile) == "setup.newer_install"


def test_other_systems_are_told_what_works(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(profiles, "_on_windows", lambda: False)
    with pytest.raises(BadInput, match="xl-tsa report"):
        current_profile()


def test_dlls_are_found_by_the_wheels_record_or_in_the_root(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    user_site = tmp_path / "Python/Python311/site-packages"
    info = user_site / "xlwings-0.37.8.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Name: xlwings\nVersion: 0.37.8\n")
    (info / "RECORD").write_text("../../xlwings64-0.37.8.dll,,\n")
    (tmp_path / "Python/xlwings64-0.37.8.dll").touch()
    monkeypatch.setattr(metadata, "distributions", lambda name: [metadata.PathDistribution(info)])
    monkeypatch.setattr(site, "getusersitepackages", lambda: str(user_site))
    python = current_interpreter()
    assert python.uses_user_site
    assert python.xlwings_dlls == {
        32: Path(sys.prefix, "xlwings32-0.37.8.dll"),
        64: tmp_path / "Python/xlwings64-0.37.8.dll",
    }
