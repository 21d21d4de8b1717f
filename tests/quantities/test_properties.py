import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.language import LANGUAGES
from grader.quantities import (
    format_number,
    format_quantity,
    kind_of,
    parse_quantity,
    parse_unit,
    read_answer,
    read_answers,
    read_number,
)
from grader.quantities.symbols import SYMBOLS

COMPOUND = ["", "N.m", "N/mm2", "mm^4", "deg/m", "tr/min", "1/K", "1/(m.K)", "N/(µm/m)", "N.m/rad", "mV/V"]
PIECES = [*"0123456789.,;-+/^*() e=x'°%²⁻π√", "10", "000", "N", "m", "mm", "MPa", "k", "rad", " ou ", "min"]

languages = st.sampled_from(LANGUAGES)
units = st.sampled_from(COMPOUND).map(parse_unit)
numbers = st.floats(1e-30, 1e30) | st.floats(-1e7, -1e-5) | st.integers(-99999, 99999).map(lambda n: n / 1000)
texts = st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join)


@given(numbers, units, languages, st.integers(1, 12), st.booleans())
@settings(max_examples=300)
def test_what_is_written_reads_back(number, unit, language, figures, keep_zeros):
    text = format_quantity(unit.to_si(number), unit, language, figures, keep_zeros=keep_zeros)
    reading = read_answer(text, unit, language)
    assert reading.number == pytest.approx(number, rel=5.01 * 10**-figures, abs=0)
    assert reading.unit.factor == unit.factor


@given(numbers, languages)
def test_data_read_back_to_twelve_figures(number, language):
    assert read_number(format_number(number, language, 12), language) == pytest.approx(
        number, rel=1e-11, abs=0
    )


def test_every_symbol_reads_back_in_every_spelling():
    for symbol in SYMBOLS:
        if symbol.en.endswith("Hz"):
            continue
        unit = parse_unit(symbol.en)
        assert unit.factor == float(symbol.factor)
        for language in LANGUAGES:
            assert parse_unit(unit.text(language)).factor == pytest.approx(unit.factor, rel=1e-15)
        for spelling in (*symbol.spellings, *symbol.names):
            assert read_answer(f"2 {spelling}", unit, "en").value == pytest.approx(2 * unit.factor), spelling


@given(texts, units, languages)
@settings(max_examples=500)
def test_any_text_gives_a_reading(text, unit, language):
    for reading in (read_answer(text, unit, language), *read_answers(text, unit, language)):
        assert math.isfinite(reading.value) == (reading.status == "read")
        assert (reading.reason is None) == (reading.status in ("read", "blank"))
        assert reading.status != "read" or kind_of(unit).accepts(reading.unit)


@given(texts)
@settings(max_examples=300)
def test_any_text_gives_a_value_or_our_own_error(text):
    with contextlib.suppress(GraderError):
        assert math.isfinite(parse_quantity(text).value)
    with contextlib.suppress(GraderError):
        assert math.isfinite(read_number(text, None))
    with contextlib.suppress(GraderError):
        assert parse_unit(text).factor > 0


@given(
    st.from_regex(r"-?[0-9]{1,4}([.,](10|[0-9]{1,4}))?(e-?[0-9])? ?(N|kN|KN|mm)?", fullmatch=True), languages
)
def test_the_fast_path_reads_as_the_general_one(text, language):
    newton = parse_unit("N")
    assert repr(read_answer(text, newton, language)) == repr(read_answer(f" {text} ", newton, language))
