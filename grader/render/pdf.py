"""Sheets, keys and solutions on paper."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, islice
from pathlib import Path

from grader.assignment.handouts import Handout
from grader.drawing.figure import Figure
from grader.exercise import Variant
from grader.exercise.variant import FilledTable
from grader.language import Language, Text
from grader.render import wording
from grader.render.contents import Contents, Item, handout_contents
from grader.render.markup.plain import one_line
from grader.render.markup.typst import markdown_to_typst, maths_to_typst, message_to_typst, string
from grader.render.typesetting import bind, require_pdf, typeset
from grader.working.solution import Line

__all__ = ["class_pdf", "require_pdf", "sheet_pdf", "solutions_pdf", "variants_pdf"]

# A figure's lettering is then about the size of the text.
_POINTS_PER_PIXEL = 0.66
_STUDENTS_AT_ONCE = 20
_KEYS = Text("{title} — keys and solutions", "{title} — réponses et corrigés")
_KEY_COLUMNS = (
    Text("No.", "N°"),
    Text("Column", "Colonne"),
    Text("Answer", "Réponse"),
    Text("Points", "Points"),
)
_OWN_READINGS = Text(
    "The answers depend on the student’s own readings: they are worked out when the sheet is marked.",
    "Les réponses dépendent des mesures de l’étudiant : elles sont calculées à la correction.",
)


def sheet_pdf(handout: Handout, fonts: Path | None = None) -> bytes:
    settings = handout.settings
    return typeset(_booklet(handout, 0, solved=False), settings.title, settings.language, fonts)


def class_pdf(handouts: Iterable[Handout], fonts: Path | None = None) -> bytes:
    """Every student's sheet, each starting on an odd page so that the file prints two-sided."""
    return _for_class(handouts, fonts, solved=False)


def solutions_pdf(handouts: Iterable[Handout], fonts: Path | None = None) -> bytes:
    """For the instructor: each student's keys and worked solutions."""
    return _for_class(handouts, fonts, solved=True)


def variants_pdf(
    variants: Iterable[Variant], language: Language, solved: bool = False, ids: Sequence[str] = ()
) -> bytes:
    """Statements that belong to no assignment, each headed with its bank id if `ids` are given."""
    booklets, title = [], ""
    for index, variant in enumerate(variants):
        contents = Contents(variant, language)
        title = contents.title
        origin = _text(ids[index]) if ids else "none"
        body = f"#banner({origin}, none, [{message_to_typst(title)}], none, {_text(contents.points)});"
        body += _statement(contents) + _questions(contents, blanks=not solved)
        if solved:
            body += (
                f"#exercise({_text(wording.SOLUTION[language])}, none);{_solution(contents)}{_keys(contents)}"
            )
        booklets.append(f"#booklet(index: {index}, [{message_to_typst(title)}])[{body}];")
    return typeset("\n".join(booklets), wording.CATALOGUE[language] if ids else title, language)


def _for_class(handouts: Iterable[Handout], fonts: Path | None, solved: bool) -> bytes:
    remaining = iter(handouts)
    first = list(islice(remaining, _STUDENTS_AT_ONCE))
    batches = chain([first], iter(lambda: list(islice(remaining, _STUDENTS_AT_ONCE)), []))
    title = _title(first[0], solved) if first else ""
    language = first[0].settings.language if first else "en"
    bodies = ("".join(_booklet(each, index, solved) for index, each in enumerate(batch)) for batch in batches)
    parts = (typeset(body, title, language, fonts, tagged=False) for body in bodies)
    return bind(parts, title, two_sided=not solved)


def _title(handout: Handout, solved: bool) -> str:
    settings = handout.settings
    return _KEYS[settings.language].format(title=settings.title) if solved else settings.title


def _booklet(handout: Handout, index: int, solved: bool) -> str:
    settings, student = handout.settings, handout.student
    language = settings.language
    group = student.group and wording.GROUP[language].format(group=student.group)
    # A box keeps a right-to-left name from drawing the id that follows it to its left.
    details = "".join(f"#{_text(' · ')};#box({_text(each)});" for each in (student.id, group) if each)
    person = f"[#box(strong({_text(student.name)}));{details}]"
    origin = " — ".join(filter(None, (settings.institution, settings.course)))
    heading = [_text(origin), _text(settings.date), _text(_title(handout, solved)), person]
    body = f"#banner({', '.join(heading)}, {_text(wording.out_of(settings.out_of)[language])});"
    for number, contents in enumerate(handout_contents(handout), 1):
        name = wording.exercise(contents.title, number, len(handout.tasks))[language]
        body += f"#exercise([{message_to_typst(name)}], {_text(contents.points)});"
        body += (
            _marking_guide(contents) if solved else _statement(contents) + _questions(contents, blanks=True)
        )
    return f"#booklet(index: {index}, two-sided: {str(not solved).lower()}, {person})[{body}];"


def _text(text: str) -> str:
    """An argument that is plain text, or absent."""
    return string(one_line(text)) if text else "none"


def _inline(text: str, folder: Path | None = None) -> str:
    return markdown_to_typst(text, folder, inline=True)


def _statement(contents: Contents) -> str:
    text = markdown_to_typst(contents.statement, contents.folder)
    # The text goes over the page with its figure, so that both are read together.
    parts = [f"#block(sticky: true)[{text}];" if contents.figures else text, *map(_figure, contents.figures)]
    return "".join([*parts, *(_table(contents, table) for table in contents.tables)])


def _figure(figure: Figure) -> str:
    return f"#drawing({string(figure.svg)}, {string(figure.alt)}, {figure.width * _POINTS_PER_PIXEL:.1f}pt);"


def _table(contents: Contents, table: FilledTable) -> str:
    cells = [_inline(title) for title in table.header]
    for row in table.rows:
        cells += [_cell(cell.text) for cell in row]
    remark = contents.remark(table)
    title = f"#strong[{_inline(table.title)}];" + (f" #muted({_text(f'({remark})')});" if remark else "")
    return f"#captioned([{title}], {_ruled(['center'] * len(table.header), cells)});"


def _cell(text: str) -> str:
    """An empty cell has room to write in, and a designation such as IPE 200 stays on one line."""
    if not text:
        return "#box(width: 16mm, height: 1em);"
    return _inline(text.replace(" ", "\u00a0") if len(text) <= 12 and "$" not in text else text)


def _ruled(alignments: list[str], cells: list[str]) -> str:
    return f"ruled(({', '.join(alignments)},), {', '.join(f'[{cell}]' for cell in cells)})"


def _questions(contents: Contents, blanks: bool) -> str:
    return "".join(_question(contents, item, blanks) for item in contents.items)


def _question(contents: Contents, item: Item, blanks: bool) -> str:
    prompt = _inline(item.prompt, contents.folder)
    if item.instruction:
        prompt += f" #muted[({_inline(item.instruction)})];"
    unit = f"#h(0.4em);#{_text(item.unit)};"
    if item.options:
        tick = f"#tick({str(item.several).lower()});#h(0.5em);"
        choices = [tick + _inline(option.text, contents.folder) for option in item.options]
        if item.has_brief_options:
            answer = f", below: [{' '.join(f'#box(inset: (right: 1.5em))[{each}];' for each in choices)}]"
        else:
            answer = f", below: [{'#linebreak();'.join(choices)}]"
    elif not blanks:
        answer = ""
    elif item.entries:
        fields = (f"#box[{message_to_typst(entry)} #blank(24mm);{unit}];" for entry in item.entries)
        answer = f", below: [{'#h(1.5em, weak: true); '.join(fields)}]"
    else:
        answer = f", below: [#blank(85%);{unit}]" if item.long else f", beside: [#h(1em);#blank(40mm);{unit}]"
    points = _text(wording.points(item.points)[contents.language])
    return f'#question("{item.number}.", [{prompt}], {points}{answer});'


def _marking_guide(contents: Contents) -> str:
    if contents.readings == "student" and contents.variant.exercise.measured:
        return f"#aside({_text(_OWN_READINGS[contents.language])});"
    return _keys(contents) + _statement(contents) + _solution(contents)


def _keys(contents: Contents) -> str:
    language = contents.language
    cells = [f"#{_text(title[language])};" for title in _KEY_COLUMNS]
    for item in contents.items:
        cells += [
            f'#"{item.number}";',
            f"#raw({_text(f'{contents.name}.{item.key}')});",
            message_to_typst(contents.keys[item.key]),
            f"#{_text(wording.amount(item.points)[language])};",
        ]
    return f"#{_ruled(['right', 'left', 'left', 'right'], cells)};"


def _solution(contents: Contents) -> str:
    parts = [*(_step(contents, line) for line in contents.lines), *map(_figure, contents.diagrams)]
    return "".join(parts) + markdown_to_typst(contents.closing or "", contents.folder)


def _step(contents: Contents, line: Line) -> str:
    label = _inline(line.label)
    if line.asked:
        question = wording.QUESTION[contents.language].format(number=contents.numbers[line.name])
        label += f" #box(muted({_text(f'({question})' if label else question.capitalize())}));"
    body = maths_to_typst(line.latex, display=True) if line.parts else ""
    if line.words:
        body += f"#formula(strong[{_inline(line.words)}]);"
    if line.note:
        body += f"#muted[{_inline(line.note)}];"
    heading = f"#heading(level: 2, outlined: false)[{_inline(line.heading)}];" if line.heading else ""
    return f"{heading}#step([{label}], {str(line.asked).lower()})[{body}];"
