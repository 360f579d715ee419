"""One user's Windows: everything that install and doctor may touch or ask, so that tests can replace it."""

import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from xl_tsa.errors import BadInput
from xl_tsa.locales import LANGUAGES
from xl_tsa.windows import advice, shell
from xl_tsa.windows.escaping import escape
from xl_tsa.windows.interpreter import XLWINGS_VERSION, Interpreter, current_interpreter
from xl_tsa.windows.registry import Registry, WindowsRegistry
from xl_tsa.windows.settings import LOG_NAME, SETTINGS_KEY, read_setting
from xl_tsa.windows.trial import try_formula


@dataclass(frozen=True)
class Profile:
    local_appdata: Path
    appdata: Path
    documents: Path
    environment: Mapping[str, str]
    registry: Registry
    python: Interpreter
    ansi_encoding: str
    short_path: Callable[[Path], str | None]
    try_formula: Callable[[Interpreter, Path, str], None]

    @property
    def home(self) -> Path:
        return self.local_appdata / "xl-tsa"

    @property
    def xlstart(self) -> Path:
        return self.appdata / "Microsoft" / "Excel" / "XLSTART"

    @property
    def addin(self) -> Path:
        return self.xlstart / "xl_tsa.xlam"

    @property
    def template(self) -> Path:
        return self.documents / "xl-tsa" / "workbook_template.xlsm"

    @property
    def examples(self) -> Path:
        return self.template.with_name("examples")

    @property
    def log(self) -> Path:
        return self.home / LOG_NAME

    @property
    def manifest(self) -> Path:
        return self.home / "installed.json"

    def dll(self, bits: int) -> Path:
        return self.home / f"xl_tsa{bits}.dll"

    def original_dll(self, bits: int) -> bytes:
        path = self.python.xlwings_dlls[bits]
        try:
            return path.read_bytes()
        except OSError as error:
            remedy = advice.repair(self.python, f"xlwings=={XLWINGS_VERSION}")
            raise BadInput("setup.xlwings_incomplete", path=path, remedy=remedy) from error

    def language(self) -> str | None:
        lang = read_setting(self.registry, "language")
        return lang if lang in LANGUAGES else None

    def set_language(self, lang: str) -> None:
        try:
            self.registry.write(SETTINGS_KEY, "language", escape(lang))
        except OSError as error:
            raise BadInput("setup.registry_denied", place=SETTINGS_KEY) from error


def current_profile() -> Profile:
    if not _on_windows():
        raise BadInput("setup.not_windows")
    return Profile(
        local_appdata=shell.known_folder(shell.LOCAL_APPDATA),
        appdata=shell.known_folder(shell.APPDATA),
        documents=shell.known_folder(shell.DOCUMENTS),
        environment=os.environ,
        registry=WindowsRegistry(),
        python=current_interpreter(),
        ansi_encoding="mbcs",
        short_path=shell.short_path,
        try_formula=try_formula,
    )


def _on_windows() -> bool:
    return sys.platform == "win32"
