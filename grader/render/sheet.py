"""The sheet that a student fills in: one HTML file, which saves the answer file to hand in."""

from __future__ import annotations

import hashlib
import json
from dataclasses import replace

from grader.assignment.answer_form import answer_form
from grader.assignment.handouts import Blank, Handout
from grader.errors import GraderError
from grader.files import safe_name
from grader.language import Text
from grader.render.contents import handout_contents
from grader.render.markup.terminal import readable
from grader.render.pages import render_page

_SCRIPT_WORDS = {
    "progress": Text("Answered: {count} of {total}.", "Réponses saisies\u00a0: {count} sur {total}."),
    "saved": Text(
        "Look for the file among your downloads, and hand it in.",
        "Le fichier est dans vos téléchargements\u00a0: il reste à le rendre.",
    ),
    "noDrafts": Text(
        "This browser keeps no draft: save before you close the page.",
        "Ce navigateur ne garde pas de brouillon\u00a0: enregistrez avant de fermer la page.",
    ),
    "erase": Text(
        "Erase all your answers on this sheet?", "Effacer toutes vos réponses sur cette feuille\u00a0?"
    ),
}


def sheet_html(handout: Handout) -> str:
    try:
        return _page(handout)
    except GraderError:
        # A missing picture does not know its exercise, but the page of that exercise alone fails too.
        for task in handout.tasks:
            try:
                _page(replace(handout, tasks=(task,)))
            except GraderError as error:
                raise error.at(file=task.variant.exercise.path) from None
        raise


def _page(handout: Handout) -> str:
    settings, student = handout.settings, handout.student
    form = answer_form(handout, readable)
    blanks = [part for part in form if isinstance(part, Blank)]
    # Pages opened from files share one store, and a new variant must not inherit an old draft.
    owners = {task.name: _digest(settings.title, student.id, task.stamp) for task in handout.tasks}
    script_data = {
        "file": f"{safe_name(student.id)}.txt",
        "parts": [part if isinstance(part, str) else {"name": _field(part)} for part in form],
        "questions": [_field(blank) for blank in blanks if not blank.is_reading],
        "drafts": {_field(blank): f"grader:{owners[blank.exercise]}:{_field(blank)}" for blank in blanks},
        "words": {name: text[settings.language] for name, text in _SCRIPT_WORDS.items()},
    }
    return render_page(
        "sheet.html",
        settings.language,
        settings=settings,
        student=student,
        exercises=handout_contents(handout),
        script_data=script_data,
    )


def _field(blank: Blank) -> str:
    """As the template names its inputs."""
    return f"{blank.exercise}/{'reading/' if blank.is_reading else ''}{blank.key}"


def _digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]
