import base64

import pytest

from grader.adapters.moodle.importing.document import RichText
from grader.adapters.moodle.importing.markup import Converter, variable
from grader.adapters.moodle.wording import values_shown
from grader.errors import GraderError

PNG = base64.b64encode(b"\x89PNG\r\n\x1a\n").decode()


@pytest.mark.parametrize(
    ("html", "markdown"),
    [
        ("<p>A <b>bar </b>and <em>rod</em></p><p><br></p><p>x<br>y</p>", "A **bar** and *rod*\n\nx<br>\ny"),
        (r"<p>\( a &lt; b_1 * c_2 \) and \(x<y\)</p>", "$a < b_1 * c_2$ and $x<y$"),
        (r"<p>\[ \frac{a}{b} \]</p><p>so $$e$$ = 2</p>", "$$\\frac{a}{b}$$\n\nso $e$ = 2"),
        (r"\(a\)\(b\) \(\frac{{a}}{b}\)", r"$a$ $b$ $\frac{ {a}}{b}$"),
        ("2*3 costs $5 [a] _b_ x_1 {{ L }}", r"2\*3 costs \$5 \[a\] \_b\_ x_1 { { L }}"),
        ("<p>1. no list</p><p># no title</p><p>-5 mm</p>", "1\\. no list\n\n\\# no title\n\n-5 mm"),
        ("mm<sup>4</sup> &lt;b&gt;", r"mm<sup>4</sup> \<b>"),
        ("<ol><li>a<ul><li>b</li></ul></li><li>c</ol>", "1. a\n\n   - b\n2. c"),
        (
            "<table><tr><th colspan=2>F</th><th>L</th></tr><tr><td>1</td><td>a|b</td><td>3</td></tr></table>",
            "| F |  | L |\n| --- | --- | --- |\n| 1 | a\\|b | 3 |",
        ),
        ("<table><tr><td>layout</td></tr></table>", "layout"),
        (
            "<math><mfrac><msub><mi>F</mi><mi>at</mi></msub><msqrt><mn>2</mn></msqrt></mfrac></math>",
            r"$\frac{F_{\mathrm{at}}}{\sqrt{2}}$",
        ),
        (
            '<a href="https://example.org/a">b</a> <a href="javascript:x()" onclick="y()">c</a>',
            "[b](https://example.org/a) c",
        ),
    ],
)
def test_html_becomes_markdown(html, markdown):
    assert Converter().markdown(RichText(html)) == markdown


@pytest.mark.parametrize(
    ("format", "markdown"),
    [("markdown", "**a** $x_1 * y_1$ b"), ("plain_text", "\\*\\*a\\*\\* $x_1 * y_1$<br>\nb")],
)
def test_other_formats(format, markdown):
    assert Converter().markdown(RichText("**a** $$x_1 * y_1$$\nb", format)) == markdown


@pytest.mark.parametrize(
    ("html", "note"),
    [
        ("<script>alert(1)</script>", "<script>"),
        ('<iframe src="https://example.org"></iframe>', "<iframe>"),
        ('<span style="display:none">key</span>', "hidden"),
        ('<img src="https://example.org/a.png">', "not in the file"),
        ('<img src="@@PLUGINFILE@@/none.png">', "absent"),
        ('<img src="@@PLUGINFILE@@/../../evil.png">', "leaves the folder"),
        ('<img src="@@PLUGINFILE@@/..%5Cevil.png">', "leaves the folder"),
        ('<img src="@@PLUGINFILE@@/run.png">', "not PNG"),
    ],
)
def test_what_is_left_out_is_noted(html, note):
    converter = Converter()
    files = (("../../evil.png", PNG), ("..\\evil.png", PNG), ("run.png", "TVqQ"))
    assert converter.markdown(RichText(f"a{html}", files=files)) == "a"
    assert note in converter.notes[0].en
    assert not converter.pictures


def test_pictures_come_from_files_addresses_and_inline_drawings():
    converter = Converter()
    html = (
        f'<img src="@@PLUGINFILE@@/sub/sch%C3%A9ma%201.png" alt="Beam">'
        f'<img src="data:image/png;base64,{PNG}">'
        '<svg onload="x()"><script>y()</script><a href="javascript:z()"><path d="M0 0"/></a></svg>'
    )
    markdown = converter.markdown(RichText(html, files=(("sub/schéma 1.png", PNG),)))
    assert markdown.startswith("![Beam](pictures/schema-1-")
    assert all(path in markdown for path in converter.pictures)
    drawing = list(converter.pictures.values())[2].data
    assert b"M0 0" in drawing
    assert b"()" not in drawing


def test_deep_nesting_is_refused():
    with pytest.raises(GraderError, match="nested"):
        Converter().markdown(RichText("<div>" * 200_000))


def test_a_wording_finds_its_values_in_the_text_of_a_download():
    html = (
        f"<p><b>d = {variable('d')} mm</b>, <i>I(y)</i> = 10<sup>4</sup><img src=x alt=Beam></p>"
        f"<table><tr><td>{variable('F')}</td><td>{variable('L')}</td></tr></table><span hidden>v2</span>"
    )
    wording = Converter().wording(RichText(html))
    text = "D = 16,5 MM, _I[Oui]_ = 104[Beam 2]   \t\t-12   \t\t4   v2"
    assert values_shown(wording, text) == {"d": 16.5, "F": -12, "L": 4}
    assert values_shown(wording, text.replace("v2", "v3")) is None
    assert values_shown(wording, text.replace("104", "1045")) is None
    assert values_shown(wording, text[:20]) is None


@pytest.mark.parametrize(
    ("html", "shown"),
    [
        (
            '<font face="Symbol">s</font> = 5 <span style="font-family: \'Symbol\', serif">m</span>m',
            "σ = 5 μm",
        ),
        ('<p style="font-family:Symbol">t £ <span style="font-family:Arial">Rpg</span></p>', "τ ≤ Rpg"),
        ('<span style="mso-bidi-font-family:Symbol">s</span> <font face="Segoe UI Symbol">s</font>', "s s"),
        ("\uf073 \uf03d 5", "σ = 5"),
        (f'<font face="symbol">q = {variable("a")}</font>', "θ = {{ a }}"),
    ],
)
def test_the_symbol_font_gives_its_greek_letters(html, shown):
    assert Converter().markdown(RichText(html)) == shown


def test_struck_out_text_is_reported():
    converter = Converter()
    assert converter.markdown(RichText("F = <del>10</del> 12 kN")) == "F = 10 12 kN"
    assert [note.en for note in converter.notes] == ["“10” is no longer struck out."]


def test_nested_indices_in_a_feedback_make_one_formula():
    message = Converter().message(RichText("T<sub>B<sup>+</sup></sub>"))
    assert message == r"T${}_{\text{B}{}^{\text{+}}}$"
