"""`xl-tsa report`: from a data file to a workbook of analysis sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from xl_tsa.errors import BadInput
from xl_tsa.files.series.data_file import DataFile
from xl_tsa.locales import Text
from xl_tsa.output import require_output
from xl_tsa.samples import Dataset
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.sheets.book import sheet_name
from xl_tsa.sheets.describing.page import Analysis


@dataclass(frozen=True)
class Job:
    analysis: Analysis
    data: Dataset | None
    sheet: str


def output_path(source: Path, wanted: Path | None) -> Path:
    """By default a copy to hand in, in the current folder."""
    path = wanted or Path(f"{source.stem}-report.xlsx")
    require_output(path, ".xlsx", ".xlsm", ".docx")
    if path.exists() and source.exists() and path.samefile(source):
        raise BadInput("cli.same_file", path=path)
    return path


def analyses_named(names: Sequence[str]) -> list[Analysis]:
    """By default, the analyses that suit any single series."""
    wanted = dict.fromkeys(name.strip().lower().replace("_", "-") for name in names)
    for name in wanted:
        if name not in ANALYSES:
            raise BadInput("cli.unknown_analysis", name=name, names=", ".join(ANALYSES))
    return [ANALYSES[name] for name in wanted] or [
        each for each in ANALYSES.values() if each.in_default_report
    ]


def plan_jobs(file: DataFile, analyses: Sequence[Analysis], columns: Sequence[str], lang: str) -> list[Job]:
    """A single-series analysis runs once for each column; any other runs once, on them all."""

    def chosen(several: bool) -> list[str]:
        named = [name for column in columns for name in file.named(column, several=several)]
        return list(dict.fromkeys(named)) or file.default(several=several)

    @cache
    def selected(*names: str) -> Dataset:
        data = file.select(names)
        is_as_asked = bool(columns) and set(names) <= set(columns)
        if not columns and not file.options.where:
            data = replace(data, cautions=(*data.cautions, *file.note_on_unused(names)))
        return data if is_as_asked else replace(data, notes=(*file.note_on_choice(names), *data.notes))

    jobs = []
    for analysis in analyses:
        tab, (fewest, most) = sheet_name(analysis, lang), analysis.series
        names = chosen(most > 1) if most else []
        if most == 1:
            jobs += [
                Job(analysis, selected(name), f"{tab} {name}" if len(names) > 1 else tab) for name in names
            ]
        elif not fewest <= len(names) <= most:
            raise BadInput("cli.series_count", name=analysis.name, fewest=fewest, most=most, count=len(names))
        else:
            jobs.append(Job(analysis, selected(*names) if names else None, tab))
    return _cautioned_once(jobs)


def _cautioned_once(jobs: list[Job]) -> list[Job]:
    """A caution opens the report's findings. Later sheets have it as a note, and the summary has it once."""
    said: set[str] = set()
    cautioned = []
    for job in jobs:
        if data := job.data:
            known = tuple(each for each in data.cautions if each.render("en") in said)
            new = tuple(each for each in data.cautions if each not in known)
            said |= {each.render("en") for each in new}
            job = replace(job, data=replace(data, cautions=new, notes=(*known, *data.notes)))
        cautioned.append(job)
    return cautioned


def notes_of(jobs: Sequence[Job], lang: str, others: Sequence[Text] = ()) -> list[Text]:
    """Each once."""
    notes = (note for job in jobs if job.data for note in (*job.data.cautions, *job.data.notes))
    return list({note.render(lang): note for note in (*notes, *others)}.values())
