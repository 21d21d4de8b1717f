"""Whose file it is, going by its name and its folder."""

from __future__ import annotations

import re

from grader.assignment.roster import Roster, Student

# Moodle names a folder, or starts a file's name, with “Full Name_1234_assignsubmission_file_”.
_MOODLE = re.compile(r"(?:^|/)([^/]+)_\d+_assignsubmission_")
_WORD = re.compile(r"[^\s,;()]+")
_AFTER_ID = re.compile(r"[\s_(-]")


def moodle_sender(label: str, roster: Roster) -> Student | None:
    """The student from whose Moodle account the file came."""
    if "_assignsubmission_" not in label or not (match := _MOODLE.search(label)):
        return None
    namesakes = roster.named(match[1])
    return namesakes[0] if len(namesakes) == 1 else None


def likely_sender(label: str, roster: Roster) -> Student | None:
    """The sender on Moodle, or the student whose id is or starts the name of the file or its folder."""
    if sender := moodle_sender(label, roster):
        return sender
    folder, _, file = label.rpartition("/")
    stem = file.rpartition(".")[0] or file
    for written in (stem, _AFTER_ID.split(stem)[0], folder.rpartition("/")[2]):
        # Not a number short of its zeros: “2.txt” is more likely a second file than student 0002's.
        if (student := roster.find(written)) and student.id.casefold() == written.casefold():
            return student
    return None


def meant_by(written: str, label: str, roster: Roster) -> Student | None:
    """For a student line that is no id: its sender on Moodle, its name, or its id beside that name."""
    if sender := moodle_sender(label, roster):
        return sender
    if len(namesakes := roster.named(written)) == 1:
        return namesakes[0]
    words = _WORD.findall(written)
    for position in (0, -1) if len(words) > 1 else ():
        student = roster.find(words[position])
        if student and student in roster.named(" ".join(words[1:] if position == 0 else words[:-1])):
            return student
    return None
