"""What xl-tsa-setup.exe and its Start-menu entry run. They have no terminal that can show Arabic.

`install LANG FILE` and `uninstall LANG FILE` leave their sentences in FILE. `check` shows a message box.
"""

import sys
from pathlib import Path

from xl_tsa.errors import Problem
from xl_tsa.locales import Text
from xl_tsa.windows import shell
from xl_tsa.windows.doctor import diagnose, report_of
from xl_tsa.windows.install import install, uninstall
from xl_tsa.windows.profile import current_profile


def _install(lang: str) -> list[Text]:
    # Importing everything now proves the new files before Excel is pointed at them, and compiles them.
    from xl_tsa.excel.warm_up import load_everything
    from xl_tsa.excel.workbooks import build_addin, build_template
    from xl_tsa.samples import example_files

    load_everything()
    template, addin = build_template(lang), build_addin(lang)
    return install(current_profile(), lang, template=template, addin=addin, examples=example_files())[1:]


def _check() -> int:
    from xl_tsa.cli.terminal import working

    profile = current_profile()
    lang = profile.language() or "en"
    with working(lang):
        findings = diagnose(profile)
    shell.message_box(report_of(findings, lang), right_to_left=lang == "ar")
    return int(not all(finding.ok for finding in findings))


def _run(step: str, lang: str, said: str) -> int:
    try:
        # The last line of uninstall is about removing the program, which the caller is doing.
        status, lines = 0, _install(lang) if step == "install" else uninstall(current_profile())[:-1]
    except Problem as problem:
        status, lines = 1, [problem.text]
    Path(said).write_text("\n\n".join(line.render(lang) for line in lines), encoding="utf-16-le")
    return status


if __name__ == "__main__":
    sys.exit(_check() if sys.argv[1] == "check" else _run(*sys.argv[1:]))
