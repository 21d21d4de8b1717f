"""The words of the class report."""

from __future__ import annotations

from grader.assignment.problems import ProblemKind
from grader.language import Text

ATTENTION = Text("To look at", "À examiner")
NOTHING = Text(
    "Every script was read and marked, and nothing needs your attention.",
    "Toutes les copies ont été lues et notées ; rien ne demande votre attention.",
)
MORE = Text("{count} more", "{count} de plus")

KINDS = {
    ProblemKind.UNMARKED: Text("Marks withheld", "Notes en attente"),
    ProblemKind.CHANGED: Text("Changed since the sheets were issued", "Modifications depuis la distribution"),
    ProblemKind.BAD_FILE: Text("Files not read in full", "Fichiers non lus, ou lus en partie"),
    ProblemKind.UNKNOWN_STUDENT: Text("Unknown students", "Étudiants inconnus"),
    ProblemKind.WRONG_VARIANT: Text("Doubts about the variant", "Doutes sur la variante"),
    ProblemKind.UNREADABLE: Text("Unreadable answers", "Réponses illisibles"),
    ProblemKind.UNKNOWN_KEY: Text("Answers to no known question", "Réponses à une question inconnue"),
    ProblemKind.SECOND_SUBMISSION: Text("Handed in more than once", "Copies rendues plusieurs fois"),
    ProblemKind.UNFINISHED: Text("Unfinished attempts", "Tentatives non terminées"),
    ProblemKind.UNTOUCHED: Text("Blank scripts", "Copies blanches"),
    ProblemKind.READINGS: Text("Lab readings", "Mesures de TP"),
    ProblemKind.ADJUSTMENT: Text("Adjustments not applied", "Ajustements non appliqués"),
    ProblemKind.ROSTER: Text("Roster", "Liste des étudiants"),
    ProblemKind.REPEATED_VARIANTS: Text("Repeated variants", "Variantes répétées"),
}
ADVICE = {
    ProblemKind.UNMARKED: Text(
        "Mend the cause, then run grader grade again.", "Corrigez la cause, puis relancez grader grade."
    ),
    ProblemKind.UNKNOWN_STUDENT: Text(
        "Mend the id in the file or in the roster, then run grader grade again.",
        "Corrigez l’identifiant dans le fichier ou dans la liste, puis relancez grader grade.",
    ),
    ProblemKind.UNREADABLE: Text(
        "Where the meaning is clear to you, give the points in adjustments.toml.",
        "Si le sens vous paraît clair, accordez les points dans adjustments.toml.",
    ),
}
WITHHELD = Text("Students still without a mark", "Étudiants encore sans note")
MISSING = Text("Missing work", "Copies non rendues")
MOVED = Text("Marks that moved since the last run", "Notes modifiées depuis la dernière notation")
NO_MARK = Text("no mark", "pas de note")
KEPT = Text("Work read in an earlier run", "Copies lues lors d’une notation précédente")
KEPT_ADVICE = Text(
    "It still counts; grader grade --fresh forgets it.",
    "Elles comptent toujours ; grader grade --fresh les oublie.",
)
LMS_DIFFERS = Text("Marks that differ from Moodle’s", "Notes différentes de celles de Moodle")

DISTRIBUTION = Text("Distribution of marks", "Répartition des notes")
CHART = Text("Students by mark: {bands}.", "Nombre d’étudiants par note : {bands}.")
BAND = Text("{count} from {low} to {high}", "{count} de {low} à {high}")

QUESTIONS = Text("Question by question", "Question par question")
QUESTIONS_KEY = Text(
    "Success is the share of the points earned. Discrimination, from −1 to 1, is its correlation with the "
    "rest of the script: under 0.2 the question tells little about who has understood.",
    "La réussite est la part des points obtenue. La discrimination, de −1 à 1, est sa corrélation avec le "
    "reste de la copie : sous 0,2, la question distingue mal ceux qui ont compris.",
)
TOO_FEW = Text("It is given from {fewest} scripts up.", "Elle n’est calculée qu’à partir de {fewest} copies.")
SEGMENTS = {
    "right": Text("correct", "juste"),
    "carried": Text("carried", "erreur reportée"),
    "slip": Text("slip, unit or rounding", "erreur identifiée, unité, arrondi"),
    "wrong": Text("wrong", "faux"),
    "blank": Text("blank or unreadable", "sans réponse, illisible"),
}

SLIPS = Text("Commonest slips", "Erreurs les plus fréquentes")
RATIOS = Text("Unexplained ratios to the key", "Écarts communs inexpliqués")
RATIOS_KEY = Text(
    "Several students gave the same multiple of their own key. Either the key is wrong, or they share a slip "
    "that the exercise does not name yet.",
    "Plusieurs étudiants ont donné le même multiple de leur réponse attendue : soit le corrigé est faux, "
    "soit ils font une même erreur que l’exercice ne nomme pas encore.",
)
CHECK_THE_KEY = Text(
    "They outnumber those who found the key: check it.",
    "Ils sont plus nombreux que ceux qui ont trouvé la réponse attendue : vérifiez le corrigé.",
)

LEADS = Text(
    "Answers that fit another student’s variant", "Réponses qui correspondent à la variante d’un autre"
)
LEADS_KEY = Text(
    "Each is a lead, not a proof, and no mark was changed. No named slip and no single misread value "
    "explains these answers. Sheets may have been swapped, and the other student may know nothing of it: "
    "ask to see the working.",
    "Ce sont des indices, et non des preuves, et aucune note n’a été modifiée. Ni une erreur répertoriée "
    "ni une donnée mal lue n’expliquent ces réponses. Des sujets ont pu être échangés, et l’autre "
    "étudiant peut tout en ignorer : demandez à voir les calculs.",
)
FITS = Text("gave answers that fit the variant of", "a donné des réponses qui correspondent à la variante de")
OR = Text("or", "ou de")
OTHERS = Text("or of {count} more that fit as well", "ou de {count} autre(s) qui conviennent aussi")

MARKS = Text("Marks", "Notes")
