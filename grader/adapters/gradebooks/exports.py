"""Recognising an export, and finding the item that the instructor means."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from grader.errors import GraderError, PluginError, suggestion
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeItem
from grader.tables import Table, read_table


@contextmanager
def failures_named(layout: GradebookFormat) -> Iterator[None]:
    """A format may be a stranger's: its faults are told by name, not by a traceback."""
    try:
        yield
    except GraderError:
        raise
    except Exception as error:
        cause = Text(
            "the gradebook format “{name}” failed: {error}",
            "le format de carnet « {name} » a échoué : {error}",
        )
        raise PluginError(cause.format(name=layout.name, error=repr(error))) from error


def read_export(path: Path | str, layouts: Sequence[GradebookFormat]) -> tuple[GradebookFormat, Table]:
    failures: dict[str, PluginError] = {}

    def recognising(header: Sequence[str]) -> list[GradebookFormat]:
        found = []
        for layout in layouts:
            try:
                with failures_named(layout):
                    found += [layout] if layout.recognises(header) else []
            except PluginError as error:
                failures[layout.name] = error
        # A list of people with no items looks like the start of many a fuller export.
        return sorted(found, key=lambda layout: layout.takes_any_title)

    expected = Text(
        "this is not a gradebook export that is known ({known}).",
        "ce fichier n’est pas un export de carnet de notes connu ({known}).",
    ).format(known=Text.same(", ").join(layout.title for layout in layouts))
    try:
        export = read_table(path, is_header=lambda header: bool(recognising(header)), expected=expected)
    except GraderError as error:
        error.cause = Text.same("\n").join([error.cause, *(failure.cause for failure in failures.values())])
        raise
    return recognising(export.header)[0], export


def find_item(layout: GradebookFormat, export: Table, title: str | None) -> GradeItem:
    """The item of this plain title or full heading. Without a title, the only item."""
    items = layout.items(export)
    if not items:
        cause = Text(
            "this export has no item that takes points. Create the item in the LMS, and export it again.",
            "cet export n’a aucun élément noté en points. Créez l’élément sur la plateforme et réexportez.",
        )
        raise GraderError(cause, file=export.file)
    if title and title.strip() and layout.takes_any_title:
        found = [replace(items[0], title=title.strip(), heading=title.strip())]
    else:
        found = list(items) if title is None else _titled(export, items, title)
    if len(found) != 1:
        raise GraderError(_miss(title, found, items), file=export.file)
    item = found[0]
    refusal = item.refusal
    if item.maximum == 0:
        refusal = Text("it is worth 0 points.", "il vaut 0 point.")
    if refusal:
        cause = Text(
            "“{title}” cannot take marks: ", "l’élément « {title} » ne peut pas recevoir de notes : "
        )
        raise GraderError(cause.format(title=item.title) + refusal, file=export.file)
    return item


def _titled(export: Table, items: Sequence[GradeItem], title: str) -> list[GradeItem]:
    def names(item: GradeItem) -> tuple[str, ...]:
        return item.heading, "" if item.column is None else export.header[item.column], item.title

    readings: tuple[Callable[[str], str], ...] = (str.strip, _loosely)
    for reading in readings:
        for rank in range(3):
            if found := [item for item in items if reading(names(item)[rank]) == reading(title) != ""]:
                return found
    return []


def _loosely(title: str) -> str:
    # Punctuation stays: "TD 1.1" is not "TD 11".
    letters = unicodedata.normalize("NFKD", title.replace("’", "'")).casefold()
    return "".join(each for each in letters if not each.isspace() and not unicodedata.combining(each))


def _miss(title: str | None, found: Sequence[GradeItem], items: Sequence[GradeItem]) -> Text:
    def listed(titles: Sequence[str]) -> Text:
        return Text.same(", ").join(Text("“{x}”", "« {x} »").format(x=each) for each in titles) + "."

    titles = [item.title for item in items]
    if title is None:
        return Text("choose an item with --column: ", "choisissez un élément avec --column : ") + listed(
            titles
        )
    if found:
        cause = Text(
            "several items are titled “{title}”. Rename one, or give its full heading: ",
            "plusieurs éléments s’intitulent « {title} ». Renommez-en un, ou donnez son en-tête complet : ",
        )
        return cause.format(title=title) + listed([item.heading for item in found])
    cause = Text("no item is titled “{title}”.", "aucun élément ne s’intitule « {title} ».").format(
        title=title
    )
    return (
        cause + suggestion(title, titles) + Text(" The items are: ", " Les éléments sont : ") + listed(titles)
    )
