from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

import pytest

from tests.fake_windows import fake_profile, snapshot, winreg_of
from xl_tsa.locales import LANGUAGES
from xl_tsa.windows import probe, trial
from xl_tsa.windows.doctor import diagnose
from xl_tsa.windows.install import install
from xl_tsa.windows.profile import Profile

EXCEL = r"HKCU\Software\Microsoft\Office\16.0\Excel"
POLICY = r"HKCU\Software\Policies\Microsoft\Office\16.0"
DEFENDER = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender"
RULES = r"Windows Defender Exploit Guard\ASR\Rules"
LOCAL_RULES = rf"HKLM\SOFTWARE\Microsoft\Windows Defender\{RULES}"
RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"


@pytest.fixture
def profile(tmp_path: Path) -> Profile:
    profile = fake_profile(tmp_path)
    install(profile, "en", template=b"template", addin=b"add-in", examples={})
    return profile


def failures(profile: Profile, start_server: bool = True) -> list[str]:
    findings = diagnose(profile, start_server=start_server)
    assert all(finding.text.render(lang) for finding in findings for lang in LANGUAGES)
    return [finding.text.key.removeprefix("setup.") for finding in findings if not finding.ok]


def disabled_item(path: str) -> bytes:
    name = f"{path}\0".encode("utf-16-le")
    return b"\1\0\0\0" + len(name).to_bytes(4, "little") + bytes(4) + name


def test_fresh_install_is_healthy_and_left_untouched(tmp_path: Path, profile: Profile) -> None:
    before = snapshot(tmp_path, profile)
    assert failures(profile) == []
    assert "setup.server_ok" in [finding.text.key for finding in diagnose(profile)]
    assert snapshot(tmp_path, profile) == before


def test_a_vanished_addin_points_to_the_antivirus(profile: Profile) -> None:
    profile.addin.unlink()
    assert failures(profile) == ["addin_vanished"]
    assert "Protection history" in " ".join(finding.line.render("en") for finding in diagnose(profile))


def test_nothing_installed(tmp_path: Path) -> None:
    profile = replace(fake_profile(tmp_path), try_formula=pytest.fail)
    assert failures(profile) == ["file_missing", "settings_missing", "file_missing"]


def test_ribbon_check_starts_no_second_server(profile: Profile) -> None:
    assert failures(replace(profile, try_formula=pytest.fail), start_server=False) == []


def test_dll_of_another_xlwings_and_damaged_addin(profile: Profile) -> None:
    profile.python.xlwings_dlls[64].write_bytes(b"newer")
    profile.addin.write_bytes(b"add")
    assert failures(profile) == ["file_outdated", "file_outdated"]


def test_another_python_is_told_from_another_spelling(tmp_path: Path, profile: Profile) -> None:
    (tmp_path / "PYTHON~1.EXE").hardlink_to(profile.python.executable)
    (tmp_path / "other.exe").touch()
    for name, expected in (("PYTHON~1.EXE", []), ("other.exe", ["other_python"])):
        python = replace(profile.python, executable=tmp_path / name)
        assert failures(replace(profile, python=python)) == expected


def test_store_python(profile: Profile) -> None:
    python = replace(profile.python, base=Path("C:/Program Files/WindowsApps/Python"))
    assert failures(replace(profile, python=python)) == ["store_python"]


@pytest.mark.parametrize(
    ("key", "name", "harmless", "blocking", "expected"),
    [
        (rf"{DEFENDER}\{RULES}", RULE, "2", "1", "defender"),
        (LOCAL_RULES, RULE.lower(), 0, 6, "defender"),
        (rf"{DEFENDER}\Policy Manager", "ASRRules", f"ab-1=1|{RULE}=2", f"ab-1=2|{RULE}=1", "defender"),
        (rf"{EXCEL}\Security", "VBAWarnings", 2, 4, "macros_blocked"),
        (r"HKCU\Software\Microsoft\Office\14.0\Excel\Security", "VBAWarnings", 1, 3, "macros_blocked"),
        (rf"{EXCEL}\Security", "RequireAddinSig", 0, 1, "addins_blocked"),
        (rf"{EXCEL}\Security", "DisableAllAddins", 0, 1, "addins_blocked"),
        (rf"{EXCEL}\Security\Trusted Locations", "AllLocationsDisabled", 0, 1, "locations_untrusted"),
        (rf"{POLICY}\Excel\Security", "vbawarnings", 2, 4, "macro_policy"),
        (rf"{POLICY}\Common", "vbaoff", 0, 1, "macro_policy"),
        (rf"{POLICY}\Common\Security\Trusted Locations", "Allow User Locations", 1, 0, "macro_policy"),
        (
            r"HKCU\Software\Policies\Microsoft\Cloud\Office\16.0\Excel\Security",
            "vbawarnings",
            2,
            4,
            "macro_policy",
        ),
        (LOCAL_RULES, "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B", 2, 1, "defender_calls"),
        (
            rf"{EXCEL}\Resiliency\DisabledItems",
            "63CB962",
            disabled_item(r"c:\solver.xlam"),
            disabled_item(r"c:\xlstart\XL_TSA.xlam"),
            "disabled_item",
        ),
        (rf"{EXCEL}\Options", "OPEN1", '"SOLVER.XLAM"', r'"C:\AddIns\XRealStats.xlam"', "real_statistics"),
    ],
)
def test_blocker(profile: Profile, key: str, name: str, harmless: Any, blocking: Any, expected: str) -> None:
    winreg_of(profile).put(key, name, harmless)
    assert failures(profile) == []
    winreg_of(profile).put(key, name, blocking)
    assert failures(profile) == [expected]


def test_settings_that_do_not_apply_are_ignored(profile: Profile) -> None:
    winreg = winreg_of(profile)
    winreg.put(r"HKCR\Excel.Application\CurVer", "", "Excel.Application.16")
    winreg.put(r"HKCU\Software\Microsoft\Office\14.0\Excel\Security", "VBAWarnings", 4)
    winreg.put(rf"{EXCEL}\Security", "VBAWarnings", 4)
    winreg.put(rf"{POLICY}\Excel\Security", "vbawarnings", 2)
    winreg.put(LOCAL_RULES, RULE, 1)
    winreg.put(rf"{DEFENDER}\{RULES}", RULE, "0")
    assert failures(profile) == []


def test_key_closed_to_the_user_is_passed_over(profile: Profile) -> None:
    winreg_of(profile).put(LOCAL_RULES, RULE, 1)
    winreg_of(profile).denied.add(LOCAL_RULES.lower())
    assert failures(profile) == []


@pytest.mark.parametrize(("zone", "expected"), [(3, ["downloaded"] * 2), (1, [])])
def test_downloaded_mark(profile: Profile, zone: int, expected: list[str]) -> None:
    for path in (profile.addin, profile.template):
        Path(f"{path}:Zone.Identifier").write_text(f"[ZoneTransfer]\nZoneId={zone}\n")
    assert failures(profile) == expected


def test_store_excel_unless_replaced_by_the_ordinary_one(profile: Profile) -> None:
    (profile.local_appdata / "Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(parents=True)
    assert failures(profile) == ["store_excel"]
    app_path = r"HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    winreg_of(profile).put(app_path, "", r"C:\Program Files\Microsoft Office\Root\Office16\EXCEL.EXE")
    assert failures(profile) == []


def test_real_statistics_in_the_start_up_folder(profile: Profile) -> None:
    (profile.xlstart / "RealStats.xlam").touch()
    assert failures(profile) == ["real_statistics"]


@pytest.mark.parametrize(
    "answer", ["#VALUE! too short", None, (("Lag", "ACF"), (1, 0.35)), (("Lag", "ACF"),)]
)
def test_wrong_answer(answer: object) -> None:
    assert not trial.is_right(answer)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_advice_names_this_python_or_the_installer(profile: Profile, lang: str) -> None:
    profile.addin.unlink()

    def advice() -> str:
        return next(finding.text.render(lang) for finding in diagnose(profile) if not finding.ok)

    assert f"{profile.python.executable} -m xl_tsa install" in advice()
    launcher = profile.python.executable.parent / "commands" / "xl-tsa.cmd"
    launcher.parent.mkdir()
    launcher.touch()
    assert "xl-tsa-setup.exe" in advice() and " -m " not in advice()


def test_the_real_function_gives_the_expected_answer() -> None:
    module, function, arguments = probe.QUESTION
    assert trial.is_right(getattr(import_module(module), function)(*arguments))
