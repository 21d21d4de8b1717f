"""Whose file it is, going by its name and its folder."""

from __future__ import annotations

import re

from grader.assignment.roster import Roster, Student

# Moodle names a folder, or starts a file's name, with “Full Name_1234_assignsubmission_file_”.
_MOODLE = re.compile(r"(?:^|/)([^/]+)_\d+_assignsubmission_")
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
