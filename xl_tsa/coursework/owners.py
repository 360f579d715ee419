"""Tells whose name is on a handed-in file: on the file, on its folders, or in its heading."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from pathlib import PurePosixPath

from xl_tsa.coursework.class_list import Student
from xl_tsa.numerals import folded

# Moodle begins each student's folder, or each file, with the name of the account that sent it.
_MOODLE = re.compile(r"(?P<sender>.*?)_\d+_assignsubmission_[a-z]+_?(?P<rest>.*)")
_SHORTEST = 3  # a shorter number or word may be there by chance
_SURE_NUMBER = 5  # characters; a shorter one may be a year or a course's
_LONGEST_NAME_LINE = 150  # characters; the instructions are longer


class Standing(IntEnum):
    """How surely a file is the work of the student for whom its paper was set, from the least."""

    ANOTHERS = auto()
    DOUBTFUL = auto()
    UNDISPUTED = auto()
    SENT_BY_OWNER = auto()


@dataclass(frozen=True)
class Claim:
    standing: Standing
    bears_owners_name: bool  # the file does
    named_for: Student | None  # another student, on the file or a folder
    signed_by: Student | None  # another student, in the heading
    is_name_changed: bool


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", folded(text).replace("ة", "ه").replace("ى", "ي")))


class Roster:
    def __init__(self, students: Iterable[Student]) -> None:
        self._names = {student: _words(student.name) for student in students}
        self._numbers = {student: _words(student.number) for student in self._names}
        self._bearers = Counter(word for words in self._names.values() for word in words)

    def _by_name(self, words: frozenset[str]) -> list[Student]:
        """In any order of the words. Ali Omar is not named by the name of Ali Omar Said."""
        found = [
            student
            for student, name in self._names.items()
            if name <= words and any(not word.isdigit() for word in name)
        ]
        return [each for each in found if not any(self._names[each] < self._names[other] for other in found)]

    def _by_number(self, words: frozenset[str]) -> list[Student]:
        return [
            student
            for student, number in self._numbers.items()
            if number and number <= words and (len(student.number) >= _SHORTEST or number == words)
        ]

    def named_in(self, text: str) -> list[Student]:
        """A number decides only between namesakes, or where there is no name."""
        words = _words(text)
        by_name, by_number = self._by_name(words), self._by_number(words)
        return [student for student in by_name if student in by_number] or by_name or by_number

    def _hinted_in(self, text: str, owner: Student) -> list[Student]:
        """By part of a name that nobody else has."""
        words = _words(text)
        if words & self._names[owner]:
            return []
        rare = {word for word in words if self._bearers[word] == 1 and len(word) >= _SHORTEST}
        return [student for student, name in self._names.items() if any(map(str.isalpha, name & rare))]

    def sender_of(self, file: str) -> Student | None:
        """For a file that cannot be read."""
        sender, stem, folders = _parts(file)
        named = next(filter(None, map(self.named_in, (sender, stem, *folders))), [])
        return named[0] if len(named) == 1 else None

    def claim(self, owner: Student, file: str, heading: Sequence[str]) -> Claim:
        def other(named: Sequence[Student]) -> Student | None:
            return named[0] if named and owner not in named else None

        sender, stem, folders = _parts(file)
        senders, in_name = self.named_in(sender), self.named_in(stem)
        lines = [line for line in heading if len(line) <= _LONGEST_NAME_LINE]
        is_signed = any(self._names[owner] <= _words(line) for line in lines)
        signed_by = other([student for line in lines for student in self.named_in(line)])
        is_sure = bool(self._by_name(_words(stem))) or any(
            len(each.number) >= _SURE_NUMBER for each in in_name
        )
        named_for = other(senders) or (other(in_name) if is_sure else None)
        hinted = other(next(filter(None, map(self.named_in, folders)), []))
        hinted = hinted or other(in_name or self._hinted_in(stem, owner))
        if owner in senders:
            standing, hinted = Standing.SENT_BY_OWNER, None
        elif named_for or signed_by:
            standing = Standing.ANOTHERS
        else:
            standing = Standing.UNDISPUTED if is_signed and not hinted else Standing.DOUBTFUL
        return Claim(standing, owner in in_name, named_for or hinted, signed_by, not is_signed)


def _parts(file: str) -> tuple[str, str, list[str]]:
    """The sender that Moodle names, the file's own name, and its folders from the nearest."""
    path = PurePosixPath(file)
    sender, names = "", []
    for name in (*path.parent.parts, path.stem):
        moodle = None if sender else _MOODLE.fullmatch(name)
        if moodle:
            sender = moodle["sender"]
        names.append(moodle["rest"] if moodle else name)
    *folders, stem = names
    return sender, stem, folders[::-1]
