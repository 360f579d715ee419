import io

import pytest
from rich.console import Console

from tests.document.reading import sheet_of
from xl_tsa.cli.printing import print_findings


@pytest.mark.parametrize("is_window", [True, False])
def test_findings_break_between_words_in_a_window_and_not_at_all_in_a_file(is_window):
    sheet, printed = sheet_of("correlogram"), io.StringIO()
    print_findings(Console(file=printed, width=40, force_terminal=is_window, color_system=None), [sheet])
    assert (max(map(len, printed.getvalue().splitlines())) <= 40) == is_window
    assert " ".join(sheet.findings_text().split()) in " ".join(printed.getvalue().split())
