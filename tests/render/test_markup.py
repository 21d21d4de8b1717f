import subprocess
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.render.markup import html, moodle, shapes, symbols, typst
from grader.render.markup.faults import markdown_faults, maths_faults, message_faults
from grader.render.markup.html import markdown_to_html, maths_to_html, message_to_html
from grader.render.markup.moodle import markdown_to_moodle, maths_to_moodle, message_to_gap
from grader.render.markup.pictures import attachments
from grader.render.markup.terminal import markdown_to_terminal, maths_to_terminal, message_to_terminal
from grader.render.markup.typst import markdown_to_typst, maths_to_typst

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"I_0 = \frac{\pi d^{4}}{32}", "I₀ = πd⁴/32"),
        (r"\frac{a+b}{2}", "(a + b)/2"),
        (r"\dfrac{a}{b c}", "a/(bc)"),
        (r"\frac{a}{b \times c}", "a/(b × c)"),
        (r"\frac{a}{-b}", "a/(−b)"),
        (r"-\frac{-5}{2}", "−(−5/2)"),
        (r"a - \frac{-5}{2}", "a − (−5/2)"),
        (r"3 \times \frac{-5}{2}", "3 × (−5/2)"),
        (r"x = \frac{-5}{2}", "x = −5/2"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\frac{a}{\frac{b}{c}}", "a/(b/c)"),
        (r"\frac{{a+b}}{{c d}}", "(a + b)/(cd)"),
        (r"\frac{(a+b)(c+d)}{2}", "(a + b) (c + d)/2"),
        (r"\frac12 x", "(1/2) x"),
        (r"a \div \frac{b}{c}", "a ÷ (b/c)"),
        (r"a/\frac{b}{c}", "a/(b/c)"),
        (r"\frac{a}{b}^2", "(a/b)²"),
        (r"\frac{5}{2\,\mathrm{m}}", "5/(2 m)"),
        (r"\frac{1}{\mathrm{N \cdot m}}", "1/(N·m)"),
        (r"\frac{3\,\mathrm{N}\cdot\mathrm{m}}{a \cdot b}", "3 N·m/(a · b)"),
        (r"\left(F,\; \frac{F}{2}\right)", "(F, F/2)"),
        (r"\sqrt{a+b} + \sqrt{2} + \sqrt{3} x", "√(a + b) + √2 + √(3) x"),
        (r"\sqrt[3]{\frac{16 M}{\pi}}", "∛(16 M/π)"),
        (r"x^{a+b} + 10^{-3} + x^23", "x^(a+b) + 10⁻³ + x² 3"),
        (r"\tau_{\max} \le -\text{0,3}\,\mathrm{N/mm^{2}}", "τ_max ≤ −0,3 N/mm²"),
        (r"210\,000 \approx 0{,}3", "210\u202f000 ≈ 0,3"),
        (r"\left\lceil\frac{a}{b}\right\rceil \cdot \left|x\right|", "⌈a/b⌉ · |x|"),
        (r"\operatorname{atan2}\left(a, -b\right) \ge 20^{\circ}", "atan2(a, −b) ≥ 20°"),
        (r"\text{a<b {c} \%} \Rightarrow 5\,\%", "a<b c % ⇒ 5 %"),
        (r"\begin{Bmatrix} N & M \\ T & 0 \end{Bmatrix}_G", "{N  M ; T  0}_G"),
    ],
)
def test_maths_in_the_terminal_keeps_its_meaning(tex, text):
    assert maths_to_terminal(tex) == text
    assert maths_faults(tex) == []


@pytest.mark.parametrize(
    ("tex", "cause"),
    [
        (r"\SI{3}{m}", r"“\SI” is not in"),
        (r"\sigam", r"Did you mean “\sigma”"),
        (r"\frac{1}{2", "“}” is missing"),
        (r"\frac{1}", "argument is missing"),
        (r"\left( a", r"“\right” is missing"),
        ("a}", "out of place"),
        ("a^b^c", "twice"),
        ("50 % of a", r"Write “\%”"),
        (r"\text{\alpha}", "out of place"),
        (r"\begin{tikzpicture}\end{tikzpicture}", "not in"),
        ("{" * 3000, "too deeply"),
        (r"\sqrt" * 3000, "too deeply"),
        ("a\\", "not in"),
    ],
)
def test_maths_outside_the_subset_is_a_fault_and_shows_as_typed(tex, cause):
    [fault] = maths_faults(tex)
    assert cause in fault.en
    assert maths_to_html(tex) == f"<code>{tex}</code>"


def test_mathml_has_the_formula_s_structure():
    root = ElementTree.fromstring(maths_to_html(r"\sqrt[3]{\frac{12}{d_1^2}}"))
    assert [node.tag for node in root.iter()] == [
        "math",
        "mroot",
        "mfrac",
        "mn",
        "msubsup",
        "mi",
        "mn",
        "mn",
        "mn",
    ]
    assert list(root.itertext()) == ["12", "d", "1", "2", "3"]


def test_every_command_of_the_subset_is_documented(request):
    page = (request.config.rootpath / "docs" / "statements.md").read_text(encoding="utf-8")
    tables = (symbols.OPERATORS, symbols.RELATIONS, symbols.FUNCTIONS, symbols.ACCENTS, symbols.STYLES)
    assert [name for table in tables for name in table if f"\\{name}" not in page] == []


PIECES = [
    *("1", "23", "4,5", "6.7", " ", "\n", "\n\n", ". ", ") ", "- ", "> ", "*", "_", "^", "$", "$$", "{", "}"),
    *("x", r"\frac", r"\sqrt", r"\text", r"\,", "{,}", "[", "]", "(", ")", "|", "`", "&", ";", "<", "\\"),
    *("<sub>", "</sub>", "#", "8-)", ":", r"\left(", r"\right)", '"'),
]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_converting_by_shape_changes_nothing(text):
    assert markdown_to_html(text) == html._WRITER.convert(text, None, False)
    assert markdown_to_moodle(text) == moodle._WRITER.convert(text, None, False)
    assert markdown_to_typst(text) == typst._markdown(text, None, False)
    assert maths_to_html(text) == html._maths(text, False)
    assert maths_to_typst(text, display=True) == typst._maths(text, True)
    assert isinstance(markdown_to_terminal(text), str)
    assert isinstance(markdown_faults(text), list)


def test_students_share_one_conversion():
    shapes._template.cache_clear()
    for n in range(1, 50):
        page = markdown_to_html(f"2. Take {n},5 mm and $d^2 = \\frac{{{n}}}{{7}}$.")
        assert page.startswith(f'<ol start="2"><li>Take {n},5 mm')
        assert f"<mfrac><mn>{n}</mn><mn>7</mn></mfrac>" in page
    assert shapes._template.cache_info().misses == 1


def test_markdown_in_the_terminal():
    text = "A *bar* of 5 mm<sup>2</sup>\nand $I_0$.\n\n1. one\n2. two\n\n| x | $y^2$ |\n|-|-|\n| 100 | 2 |"
    lines = ["A bar of 5 mm² and I₀.", "", "1. one", "2. two", "", "x    y²", "───  ──", "100  2"]
    assert markdown_to_terminal(text).split("\n") == lines


def test_markup_and_control_characters_stay_text():
    hostile = "<script>alert(1)</script> [a](javascript:b) $\\text{<img src=x>}$ \x1b[2J \u202e &#27;"
    hostile += '<sub onclick="x">'
    for page in (markdown_to_html(hostile), message_to_html(hostile), markdown_to_moodle(hostile)):
        assert not any(sign in page for sign in ("<script", "<img", "<a ", "<sub", "\x1b", "\u202e"))
    for text in (markdown_to_terminal(hostile), message_to_terminal(hostile)):
        assert "<script>" in text
        assert "\x1b" not in text
        assert "\u202e" not in text


def test_a_message_is_not_markdown():
    assert message_to_terminal(r"8*10^4*2 is not $I_0$, 5 \$") == "8*10^4*2 is not I₀, 5 $"


def test_moodle_gets_tex_that_survives_its_filters():
    page = markdown_to_moodle(r"Find I(y) if $\sigma<\sigma_e$, a<b, {#1} {1:SA:=x} $\text{1:SA:=x}$.")
    assert r"\(\sigma&lt; \sigma_e\)" in page
    assert '<span class="nolink">Find I(y) if </span>' in page
    assert page.count("&lt;") == page.count("&lt; ") == 2
    assert "{#" not in page
    assert "{1:" not in page
    assert r"\(\displaystyle x\)" in maths_to_moodle("x", True)


def test_gap_feedback_has_no_tex():
    assert message_to_gap(r"Use $I_0 = \frac{\pi d^4}{32}$.") == (
        "Use <i>I</i><sub>0</sub> = <i>πd</i><sup>4</sup>/32."
    )
    assert message_to_gap("$I(y)$").startswith('<span class="nolink">')


def test_pictures_are_embedded_from_the_folder(tmp_path):
    (tmp_path / "pièce 1.svg").write_bytes(SVG)
    text = "![The part](<pièce 1.svg>)"
    assert 'src="data:image/svg+xml;base64,PHN2Zy' in markdown_to_html(text, tmp_path)
    page = markdown_to_moodle(text, tmp_path)
    [(name, data)] = attachments(page).items()
    assert f'src="@@PLUGINFILE@@/{name}" alt="The part"' in page
    assert data == SVG
    assert markdown_to_terminal(text) == "[The part]"


@pytest.mark.parametrize(
    "source",
    [
        "../out.svg",
        "%2E%2E/out.svg",
        "{outside}",
        "https://example.org/a.png",
        "//host/a.png",
        "no.png",
        "a.txt",
    ],
)
def test_no_other_file_is_embedded(tmp_path, source):
    (tmp_path / "out.svg").write_bytes(SVG)
    folder = tmp_path / "exercise"
    folder.mkdir()
    (folder / "a.txt").write_text("private")
    text = f"![x](<{source.format(outside=(tmp_path / 'out.svg').as_posix())}>)"
    with pytest.raises(GraderError, match="picture"):
        markdown_to_html(text, folder)
    assert len(markdown_faults(text, folder)) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"Take \(x\).", "between two $"),
        (r"Take \sigma.", "between two $"),
        ("Take $x.", "not closed"),
        ("$\tau$", "single quotes"),
    ],
)
def test_maths_that_would_show_as_source_is_a_fault(text, cause):
    [fault] = markdown_faults(text)
    assert cause in fault.en


def test_sound_texts_have_no_fault():
    assert markdown_faults("5 \\$, `\\sigma $`, $a$$b$ and\n\n$$\n\\frac{a}{b}\n$$") == []
    assert message_faults("Use $I_0$.") == []
    assert len(message_faults(r"Use $\foo$.")) == 1


def test_a_message_loads_no_markdown_parser():
    code = (
        "import sys; from grader.render.markup.terminal import message_to_terminal as show;"
        "show('plain'); assert 'grader.render.markup.tex' not in sys.modules;"
        "show('$x$'); assert 'markdown_it' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_deep_nesting_is_answered_or_refused():
    roots = r"\sqrt{" * 35 + "2" + "} x" * 35
    assert maths_to_terminal(roots) == "√(" * 35 + "2" + ") x" * 35
    [fault] = markdown_faults("*a " * 2000 + "b" + " c*" * 2000)
    assert "too deeply" in fault.en


def test_a_wide_table_is_split_and_repeats_its_first_column():
    text = markdown_to_terminal("|n|aaa|bbb|ccc|\n|-|-|-|-|\n|1|2|3|4|", width=11)
    assert text == "n  aaa  bbb\n─  ───  ───\n1  2    3\n\nn  ccc\n─  ───\n1  4"
