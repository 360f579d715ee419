"""What Excel's compiler would refuse. One such line makes every function of the project fail."""

import re

import pytest
from pyopenvba.formula._calc.registry import FUNCTIONS
from pyvbaanalysis import ConditionalCompilationEnvironment, ModuleInput, ModuleSymbolKind, analyze_project

from xl_tsa.excel.modules import vba_modules
from xl_tsa.locales import topic
from xl_tsa.udfs import DECLARATIONS

PLATFORMS = {"win32": {"Win64": 0}, "win64": {"Win64": 1}, "mac": {"Mac": 1, "Win32": 0, "Win64": 0}}
# VBA's reserved identifiers.
RESERVED = """abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur
    cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date
    debug decimal declare dim do doevents double each else elseif empty end endif enum eqv erase event
    exit false fix for friend function get global gosub goto if imp implements in input inputb int integer
    is lbound len lenb let like local lock long longlong longptr loop lset me mod new next not nothing
    null on open option optional or paramarray preserve print private pset public put raiseevent redim rem
    resume return rset scale seek select set sgn shared single spc static stop string sub tab then to true
    type typeof ubound unlock until variant wend while with withevents write xor"""


def complaints(modules, platform):
    inputs = [
        ModuleInput(
            name, ModuleSymbolKind.DOCUMENT if name == "ThisWorkbook" else ModuleSymbolKind.STANDARD, code
        )
        for name, code in modules.items()
    ]
    constants = ConditionalCompilationEnvironment(PLATFORMS[platform])
    found = analyze_project(inputs, conditional_compilation=constants, host="excel")
    return [each.message for module in found.values() for each in module if each.severity.value == "error"]


@pytest.mark.parametrize(
    ("host", "platform"),
    [("Addin", "win32"), ("Addin", "win64"), ("Template", "mac")],
)
@pytest.mark.slow
def test_the_project_compiles(host, platform):
    assert complaints(vba_modules(host, "en"), platform) == []


def test_the_check_sees_the_branch_of_its_platform():
    module = {"M": "Option Explicit\nSub S()\n#If Mac Then\nundeclared = 1\n#End If\nEnd Sub\n"}
    assert complaints(module, "mac") and not complaints(module, "win32")


def test_the_source_keeps_to_the_editors_limits():
    for name, source in vba_modules("Addin", "ar").items():
        assert source.isascii(), name
        assert max(map(len, source.splitlines())) <= 1023, name
        assert not re.search(r"(.* _\n){25}", source), name


def test_no_name_of_a_function_or_argument_is_taken():
    modules = vba_modules("Addin", "en")
    code = "".join(source for name, source in modules.items() if name not in ("TsaFunctions", "TsaHelp"))
    # A public function would hide VBA's or Excel's of that name from the rest of the project.
    called = set(re.findall(r"(?<![.\w])[A-Z]\w+", re.sub('".*?"|\'.*', "", code)))
    for name, function in DECLARATIONS.items():
        names = [name.lower(), *(argument.name.lower() for argument in function.arguments)]
        assert len(set(names)) == len(names), name
        assert not set(names) & set(RESERVED.split()), name
        assert name.lower() not in {word.lower() for word in (*called, *modules)}
        assert name.upper() not in FUNCTIONS, "Excel's own function would answer"
        assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*|[RC]", name.upper()), "it reads as a cell"


def test_the_vbas_own_sentences_fit_in_an_array_result():
    assert max(len(text) for entry in topic("vba").values() for text in entry.values()) < 250


def test_an_events_date_follows_the_workbooks_date_system_and_a_count_does_not():
    wrappers = vba_modules("Addin", "en")["TsaFunctions"]
    assert 'TsaCall("EventDummy", TsaValues(times, True), TsaValues(first, True), TsaValues(kind)' in wrappers
    assert "TsaValues(steps, True)" in wrappers
    assert "TsaValues(first), TsaValues(times, True)" in wrappers  # ChowTest's
