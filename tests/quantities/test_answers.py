import math
import tomllib

import pytest

from grader.language import LANGUAGES
from grader.quantities import kinds, parse_unit, read_answer

DEGREES = 180 / math.pi

# The question's unit, then each value in that unit with ways to type it, in either language.
READ = {
    "MPa": {
        35: [
            *("35", "+35", "35.", "35,0", "35MPa", " 35\tMPa\n", "35 MPa.", "35 (MPa)", "35 [MPa]", '"35"'),
            *("35 Mpa", "35 mpa", "35 MPA", "35 M Pa", "35 N/MM2", "35 n/mm²", "35 N / mm ^ 2", "35 N/mm**2"),
            *("35 N mm-2", "35 N·mm⁻²", "35 Nmm-2", "35 MN/m2", "3,5 daN/mm²", "350 bars", "3,5 hbar"),
            *("35 mégapascals", "35 Méga Pascal", "35 newtons par millimètre carré", "0.035 GPa"),
            *("35 newtons per square millimeter", "３５ ＭＰａ", "35 ㎫", "\u200f35\u00a0ΜΡа", "٣٥", "۳۵"),
            *("=35", "~35", "≃ 35", "environ 35 MPa", "35 MPa environ", "about 35", "σ1 = 35", "σ1 : 35"),
            *("tau_max: 35", "τ = Mt/W = 35 MPa", "τ = 7000/200 = 35 MPa", "σ(x = 2 m) = 35", "σ ≥ 35"),
            *("35 MPa = 35 N/mm2", "34,96 ≈ 35", "35 MPa (350 bar)", "350 bar, soit 35 MPa"),
            *("35 MPa (traction)", "35 MPa in tension", "35 000 000 Pa", "3.5E+07 Pa"),
        ],
        -82: ["-82", "− 82", "–82 MPa", "‑82", "'-82", "σ = - 82 MPa", "-82 MPa en compression"],
        80000: [
            *(
                "8e4",
                "8E4",
                "8 e 4",
                "8.10^4",
                "8 . 10^4",
                "8·10⁴",
                "8x10^4",
                "8X10^4",
                "8 × 10^(4)",
                "8 10^4",
            ),
            *("8*10**4", "8×10^{4}", "8.10^+4", "0,8.10^5", "0.8.10^5", "80 000", "80\u202f000", "80'000"),
            *("80,000.0", "80.000,0", "80 000,00", "8.0e+04", "80 GPa", "٨٠٬٠٠٠"),
        ],
        0.0008: ["8.10^-4", "8.10⁻⁴", "8.10-4", "8x10-4", "8e−4", "0,000 8", ".0008", ",0008"],
        8.1: ["8.10", "8,10"],
        8.104: ["8.104"],
        81000: ["8.10e+04", "8,10e4"],
        10000: ["10^4", "10⁴", "1.10^4"],
        -10000: ["-10^4"],
        1.5: ["1.500", "3/2", "3 / 2 MPa", "1 1/2", "1½"],
        1500000: ["1,500,000", "1.500.000", "1 500 000"],
        0: ["0", "-0", "0,00 MPa", "0e5"],
        10 * math.sqrt(2): ["10√2", "10*sqrt(2)", "20/√2"],
        34.4737865: ["5 ksi", "5000 psi", "5000 lb/in2", "5000 pounds per square inch", "5000 lb/sq in"],
        98.0665: ["10 kgf/mm2", "10 kilogrammes-force par mm2"],
    },
    "N.m": {
        40: [
            *("40 Nm", "40 nm", "40 NM", "40 N m", "40 N-m", "40 N*m", "40 N x m", "40 N.M", "40 N,m"),
            *("40 m.N", "40 mN", "4 mdaN", "4 DaN.m", "4 danm", "0,04 KNM", "40000 n.mm", "400 daN.cm"),
            *("40 newton-mètres", "40 Newtons metres", "40 Nm."),
        ],
        0.04: ["40 mN.m", "40 mNm"],
        4e7: ["40 MN.m", "40 Mn.m"],
        13.5581795: ["10 lb-ft", "10 ft.lbs", "10 ftlb", "120 in lbf", "10 foot-pounds", "0.12 kip.in"],
    },
    "mm": {
        12: [
            "12 MM",
            "1,2 CM",
            "12000 um",
            "12000 μm",
            "12000 µ m",
            "12000 microns",
            "12 millimètres",
            "0,012 M",
        ],
        304.8: ['12"', "12 in.", "12 inches", "12 pouces", "1 ft", "1 foot"],
        29.4: ["d ≥ 29,4 mm", "d>=29,4", "d > 29,4"],
        30: ["d = 29,42 mm soit 30 mm"],
    },
    "cm^4": {120: ["120 cm4", "120 cm⁴", "1,2.10^6 mm4", "1.2e-6 m^4", "120 centimètres puissance 4"]},
    "deg": {
        1.5: ["1,5°", "1,5º", "1.5 Deg", "1,5 degrés", "1.5 degrees", "1°30'", "1° 30′ 00″"],
        -0.5: ["-0°30'"],
        0.62: ["0,0108 rad = 0,62°", "0,62° (0,0108 rad)", "φ = 0,62 °."],
        0.02 * DEGREES: ["0,02 RAD", "0,02 rd", "20 mrad", "0.02 radians"],
        45: ["π/4 rad", "1/8 tr", "50 grades"],
    },
    "rad": {2 * math.pi: ["2π", "2 pi", "2*PI", "2.π rad", "360°"], 1.5 * math.pi: ["3π/2"]},
    "tr/min": {
        1500: [
            *("1500 rpm", "1500 RPM", "1500 t/min", "1500 tr/mn", "1500 TR/MIN", "1500 tr.min-1"),
            *("1500 tours par minute", "1500 rev/min", "1500 min⁻¹", "25 tr/s", "25 Hz", "50π rad/s"),
        ]
    },
    "µm/m": {
        550: [
            *("550 µε", "550 με", "550 ue", "550 um/m", "550 microstrain", "550 microdéformations"),
            *(
                "550 µdéf",
                "550 µ def",
                "0,055 %",
                "0,55 mm/m",
                "0,55 o/oo",
                "0,55 pour mille",
                "0,00055 sans unité",
            ),
        ]
    },
    "kW": {7.3549875: ["10 ch", "10 CV", "10 cv", "10 chevaux-vapeur"], 7.45699872: ["10 hp"], 2: ["2 KW"]},
    "1/K": {12e-6: ["12e-6 /°C", "12.10^-6 K-1", "12e-6 1/K", "12e-6 (1/K)", "12 µm/m/°C", "12 µm/(m.K)"]},
    "°C": {30: ["30°", "30 degrés", "30 °c", "30 K", "30 ℃", "54 °F", "30 degrés Celsius"]},
    "": {0.3: ["0,3", "30 %", "3/10", "0,3 (-)"], 4: ["4 boulons", "n = 4 rivets"]},
}

UNREADABLE = {
    "MPa": [
        *("abc", "?", "MPa", "MPa 12", "inf", "NaN", "0x10", "1_000", "--12", "12..5", "1,2,3", "1.50,0"),
        *("12 13", "1 50", "12, 5", "12 or 13", "12-13", "12 ± 1", "±12", "<5", "12 MPa ou 13 MPa", "12 foo"),
        *("1.5*2", "2+2", "2^3", "8x104", "8,10^4", "2,1.105", "0.10^3", "8x10e4", "10₄"),
        *("3/0", "1/2/3", "1/2π", "1/2.10^3", "1 3/2", "1e999", "1e-400", "1e300 GPa", "10^99999999999"),
        *("x = 3 = 4", "x = 3 y = 4", "a = 3, b = 4", "a = 3 MPa b = 4", "12 ou x = 13", "-σ = 82", "12 ="),
        *("σ != 3", "σ ≠ 3", "2 < d < 5", "79 MPa < 80 MPa", "12 MPa (13 MPa)", "12 kN = 12 MPa"),
        *("82 MPa (compression)", "-82 MPa en traction", "35 mPa", "1" * 501),
    ],
    "N.m": ["40 mn.m", "½4", "2F = 40", "40 N.m %"],
    "": ["2 %2", "2 % ‰", "12 -"],
    "mm": ["12 Mm", "1 m 50", "12 pi"],
    "deg": ["π/4", "1°75'", "1,5°30'"],
    "rad/s": ["25 s-1"],
}

WRONG_UNIT = {
    "MPa": ["63 kN", "63 N/mm", "63 kg/mm2", "0 mm", "63 %"],
    "N.m": ["40 J", "40 N/m", "40 MN", "40 N", "40 N.m/rad"],
    "N/m": ["35 MPa"],
    "mm": ["12 Nm", "12 mm2"],
    "N": ["5 kg", "5 t"],
    "deg": ["2 %", "550 µε", "2 °C", "2 °/m"],
    "µm/m": ["550 µm", "550 µrad", "2 mV/V"],
    "": ["2 rad", "2 µm/m", "2 mm"],
    "tr/min": ["1500 tr"],
    "1/s": ["1500 rpm"],
}


def rows(table):
    return [(unit, typed) for unit, texts in table.items() for typed in texts]


@pytest.mark.parametrize(
    ("symbol", "value", "typed"),
    [(symbol, value, typed) for symbol, values in READ.items() for value, typed in rows(values)],
)
def test_reads(symbol, value, typed):
    unit = parse_unit(symbol)
    for language in LANGUAGES:
        reading = read_answer(typed, unit, language)
        assert (reading.status, reading.reason) == ("read", None)
        assert unit.from_si(reading.value) == pytest.approx(value, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("status", "symbol", "typed"),
    [("unreadable", *row) for row in rows(UNREADABLE)] + [("unit", *row) for row in rows(WRONG_UNIT)],
)
def test_refuses_with_a_reason(status, symbol, typed):
    for language in LANGUAGES:
        reading = read_answer(typed, parse_unit(symbol), language)
        assert reading.status == status
        assert math.isnan(reading.value)
        assert reading.reason.en != reading.reason.fr


@pytest.mark.parametrize("typed", ["", "  ", "\u00a0\u200b", "-", '""', " " * 1000])
def test_blank(typed):
    assert read_answer(typed, parse_unit("mm"), "fr").status == "blank"


@pytest.mark.parametrize(
    ("typed", "french", "english"),
    [
        ("1,500", 1.5, None),
        ("-12,345 N", -12.345, None),
        ("1,500e3", 1500, None),
        ("0,500", 0.5, 0.5),
        ("1234,500", 1234.5, 1234.5),
        ("8.10e4", None, 81000),
    ],
)
def test_language_decides_only_what_has_two_readings(typed, french, english):
    for language, value in (("fr", french), ("en", english)):
        reading = read_answer(typed, parse_unit("N"), language)
        assert (reading.value if reading.status == "read" else None) == value


def test_an_ambiguous_comma_is_told_with_both_fixes():
    assert "1500 or 1.500" in read_answer("1,500", parse_unit("N"), "en").reason.en


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ("1500", (2, 4)),
        ("1 500 N", (2, 4)),
        ("1500,0", (5, 5)),
        ("0,620", (3, 3)),
        ("0.00062", (2, 2)),
        ("007", (1, 1)),
        ("1,50.10^3", (3, 3)),
        ("8.10^4", (1, 1)),
        ("F = 12,5 kN", (3, 3)),
        ("0", (1, 1)),
        ("3/2", None),
        ("2π", None),
    ],
)
def test_figures_are_counted_on_the_text(typed, figures):
    assert read_answer(typed, parse_unit("N"), "fr").figures == figures


def test_a_reading_keeps_what_was_typed():
    newton = parse_unit("N")
    assert read_answer("1,5 kN", newton, "fr")[:5] == ("read", 1500, 1.5, parse_unit("kN"), True)
    assert read_answer("1,5", newton, "fr")[:5] == ("read", 1.5, 1.5, newton, False)
    assert read_answer("1,5 mm", newton, "fr")[2:5] == (1.5, parse_unit("mm"), True)


def test_the_kind_widens_what_the_unit_suggests():
    assert read_answer("550 µrad", parse_unit("µm/m"), "en", kinds.SHEAR_STRAIN).value == 550e-6
    assert read_answer("2 mm/m", parse_unit("%"), "en", kinds.STRAIN).value == 0.002
    assert read_answer("5 N.m", parse_unit("J"), "en").value == 5


def test_the_question_s_own_unit_is_always_read():
    assert read_answer("35 mPa", parse_unit("mPa"), "en").value == 0.035


def test_shared_typed_answers(shared):
    answers = tomllib.loads((shared / "typed-answers.toml").read_text(encoding="utf-8"))["answers"]
    assert answers
    for row in answers:
        unit = parse_unit(row["unit"])
        for language in [row["lang"]] if "lang" in row else LANGUAGES:
            reading = read_answer(row["typed"], unit, language)
            assert reading.status == row.get("verdict", "read"), row
            if "value" in row:
                assert unit.from_si(reading.value) == pytest.approx(row["value"], rel=1e-7), row
