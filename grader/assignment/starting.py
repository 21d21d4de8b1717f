"""A new assignment folder, which works as it is and explains its own settings."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from grader.assignment.adjustments import ADJUSTMENTS
from grader.assignment.folder import SUBMISSIONS
from grader.assignment.schema import SETTINGS
from grader.errors import GraderError, suggestion
from grader.files import write_atomic
from grader.language import Language, Text
from grader.tables import write_csv


@dataclass(frozen=True, slots=True)
class Ready:
    """An assignment to start from. `exercises` are items of the TOML list."""

    title: Text
    exercises: tuple[str, ...]


_FIRST = Ready(Text("Torsion of shafts", "Torsion des arbres"), ('"torsion/stepped-shaft"',))
READY = {
    "torsion-tutorial": Ready(
        Text("Tutorial: torsion", "TD : torsion simple"),
        (
            '"torsion/power-tube"',
            '"torsion/two-torques"',
            '"torsion/three-diameters"',
            '"torsion/segment-sizing"',
            '"torsion/distributed-torque"',
            '"torsion/target-twist"',
            '"torsion/fixed-fixed-shaft"',
        ),
    ),
    "exam": Ready(
        Text("Strength of materials: examination", "Résistance des matériaux : examen"),
        (
            '{ exercise = "torsion/stepped-shaft", weight = 4 }',
            '{ exercise = "torsion/torsion-test", weight = 3.5 }',
            '{ exercise = "joints/cotter", weight = 4.5 }',
            '{ exercise = "axial/stepped-bar", weight = 8 }',
        ),
    ),
}


def start_assignment(folder: Path, language: Language, ready: str | None = None) -> list[Path]:
    """Write the files that are not there, and list them. An existing assignment is refused."""
    if ready is not None and ready not in READY:
        cause = _NO_SUCH.format(name=ready, names=", ".join(READY))
        raise GraderError(cause + suggestion(ready, READY))
    if (folder / SETTINGS).exists():
        raise GraderError(_EXISTS, file=folder)
    chosen = READY[ready] if ready else _FIRST
    exercises = "".join(f"  {item},\n" for item in chosen.exercises)
    settings = _SETTINGS[language].replace("TITLE", chosen.title[language]).replace("EXERCISES\n", exercises)
    if ready:
        settings = settings.replace("# [credit]", "[credit]").replace("# repeated = 0", "repeated = 1")
    written = []
    if not (roster := folder / "roster.csv").exists():
        write_csv(roster, _sample_roster(language), language)
        written.append(roster)
    if not (adjustments := folder / ADJUSTMENTS).exists():
        write_atomic(adjustments, _ADJUSTMENTS[language])
        written.append(adjustments)
    try:
        (folder / SUBMISSIONS).mkdir(exist_ok=True)
    except OSError as error:
        raise GraderError(Text.same(f"{error.strerror}."), file=folder / SUBMISSIONS) from None
    # Last, so that a start that was cut short can be run again.
    write_atomic(folder / SETTINGS, settings)
    return [folder / SETTINGS, *written]


def _sample_roster(language: Language) -> list[list[str]]:
    header = ["id", "nom", "courriel", "groupe"] if language == "fr" else ["id", "name", "email", "group"]
    name = Text("Sample student", "Étudiant fictif")[language]
    return [header] + [
        [f"{1001 + number}", f"{name} {letter}", f"{letter.lower()}@example.org", f"G{number // 2 + 1}"]
        for number, letter in enumerate("ABCD")
    ]


_EXISTS = Text(
    "this folder already holds an assignment, which is left as it is.",
    "ce dossier contient déjà un devoir, qui reste tel quel.",
)
_NO_SUCH = Text(
    "there is no ready assignment “{name}”; there are {names}.",
    "il n’y a pas de devoir tout prêt « {name} » ; il y a {names}.",
)
_SETTINGS = Text(
    """\
format = 1
title = "TITLE"
language = "en"          # of sheets, feedback and marks.csv: "en" or "fr"
roster = "roster.csv"    # id, name, and optionally email and group; or an LMS export as it came
out_of = 20

# An exercise of the bank (see "grader list") or a file of your own, such as "my-bar.toml".
# It weighs as much as its points, unless it is written { exercise = "…", weight = 4 }.
# From { pool = ["…", "…"] } each student gets one exercise.
# For a lab, add readings = "student" or readings = "readings.csv"; they are otherwise simulated.
exercises = [
EXERCISES
]

# The settings below are shown with their usual values. Remove the # to change one.

# institution = ""
# course = ""
# date = ""
# rounding = 0.01               # the mark is rounded once, to this step: 0.25, 0.5…
# variants = "student"          # "group" gives the same numbers to a whole group
# require_units = false         # true: a number without its unit earns nothing
# self_check = "format"         # what "grader check" tells a student: "format", "verdicts" or "solution"
# second_submission = "last"    # which counts: "last", "first" or "best"
# attempts = "best"             # the same, for attempts at a Moodle quiz

# The share of a question's points that each verdict earns.
# [credit]
# carried = 1
# imprecise = 0.5
# slip = 0
# repeated = 0    # a slip that has already cost an earlier question: with 1 it costs only once
# unit = 0
""",
    """\
format = 1
title = "TITLE"
language = "fr"          # des sujets, des corrigés et de marks.csv : "fr" ou "en"
roster = "roster.csv"    # id, nom, et au besoin courriel et groupe ; ou un export de la plateforme, tel quel
out_of = 20

# Un exercice de la banque (voir « grader list ») ou un fichier à vous, tel que "ma-barre.toml".
# Il pèse autant que ses points, sauf s’il est écrit { exercise = "…", weight = 4 }.
# Avec { pool = ["…", "…"] }, chaque étudiant reçoit l’un des exercices.
# Pour un TP, ajoutez readings = "student" ou readings = "mesures.csv" ; sinon les mesures sont simulées.
exercises = [
EXERCISES
]

# Les réglages suivants figurent avec leur valeur habituelle. Ôtez le # pour en changer un.

# institution = ""
# course = ""
# date = ""
# rounding = 0.01               # la note est arrondie une seule fois, à ce pas : 0.25, 0.5…
# variants = "student"          # "group" donne les mêmes valeurs à tout un groupe
# require_units = false         # true : un nombre sans son unité ne rapporte rien
# self_check = "format"         # ce que « grader check » dit à l’étudiant : "format", "verdicts", "solution"
# second_submission = "last"    # l’envoi qui compte : "last" (dernier), "first" (premier), "best" (meilleur)
# attempts = "best"             # de même, pour les tentatives d’un test Moodle

# La part des points d’une question que rapporte chaque verdict.
# [credit]
# carried = 1
# imprecise = 0.5
# slip = 0
# repeated = 0    # une erreur déjà sanctionnée à une question précédente : avec 1, elle ne coûte qu’une fois
# unit = 0
""",
)
_ADJUSTMENTS = Text(
    """\
# Your own decisions, which "grader grade" applies every time. The student reads the reason.
format = 1

# [[adjustment]]
# student = "1001"                     # or "*" for everyone who handed in
# question = "stepped-shaft.tau_max"
# points = 1
# reason = "Right method on the script."

# In place of question and points: add = -2, or mark = 12.5, or excused = true.
""",
    """\
# Vos propres décisions, que « grader grade » applique à chaque fois. L’étudiant en lit le motif.
format = 1

# [[adjustment]]
# student = "1001"                     # ou "*" pour tous ceux qui ont rendu
# question = "stepped-shaft.tau_max"
# points = 1
# reason = "Méthode juste sur la copie."

# Au lieu de question et points : add = -2, ou mark = 12.5, ou excused = true.
""",
)
