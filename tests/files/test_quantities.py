import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from funicular.model.attempt import Attempt, force_per_mm, scale_ratio
from funicular.model.errors import ProblemError
from funicular.model.units import Units
from funicular.model.units import dimensions as dim
from funicular.model.units.names import COMMON
from funicular.model.units.quantities import base_unit, convert, parse_number
from tests.files.samples import refusal

SI, US = ("m", "kN", "C"), ("ft", "lb", "F")


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[(text, 40.5) for text in ("40.5", "40,5", " +40,50 ", "4.05e1", "4,05E+1", "4.05 × 10¹", "４０．５")],
        *[(text, -1250.5) for text in ("-1,250.5", "−1.250,5", "–1 250,5", "-1\u00a0250.5", "- 1’250.5", "-1_250.5")],
        *[(text, 1250000) for text in ("1,250,000", "1.250.000", "1\u202f250\u202f000", "12,50,000")],
        *[(text, 0.125) for text in ("0,125", ".125", ",125")],
        ("1.250", 1.25),
        ("1,2500", 1.25),
        ("1250,125", 1250.125),
        ("5.", 5),
        *[(text, 4.5) for text in ("4 1/2", "4-1/2", "4½", "4 ½", "4-½", "4¹⁄₂", "4 1⁄2", "9/2", "+9 / 2")],
        *[(text, -0.75) for text in ("-3/4", "−¾", "-0 3/4")],
    ],
)
def test_numbers(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,250", "could be read two ways; write 1250 or 1.25,"),
        ("12,125", "write 12125 or 12.1250,"),
        ("1,25,0", "oddly grouped"),
        ("1.2.2024", "oddly grouped"),
        ("1,250.000,5", "oddly grouped"),
        ("12 5", "not a plain number"),
        ("10²", "not a plain number"),
        ("1/2/2024", "not a plain number"),
        ("1/2.5", "not a plain number"),
        ("4 - 1/2", "not a plain number"),
        ("1/0", "divides by zero"),
        ("1 250/3", "a fraction of 1 or more"),
        ("", "is empty"),
        ("NaN", "is nan"),
        ("-inf", "is infinite"),
        ("1e999", "too large"),
        ("1e-999", "too small"),
        ("ten", "is not a number"),
    ],
)
def test_refused_numbers(text, cause):
    error = refusal(parse_number, text, "span")
    assert error.key == "span"
    assert cause in error.cause


@pytest.mark.parametrize(
    ("dimension", "units", "value", "texts"),
    [
        (dim.LENGTH, SI, 30.25, ["30250 mm", "30250MM", "30,25 Metres", "3025\u00a0cm", "30.25", "0.03025 km"]),
        (dim.LENGTH, US, -5.5, ["-5' 6\"", "−5′-6″", "-5 ft 6 in", "-66 inches", "-5.5 ft.", "-5.5'"]),
        (dim.AREA, SI, 5e-5, ["50 mm^2", "50 mm2", "50 mm²", "50 mm**2", "50 sq mm", "50 square millimetres"]),
        (dim.FORCE, SI, 40, ["40 KN", "40kn", "40 000 N", "0.04 MN", "4e7 mN", "40 kilonewtons"]),
        (dim.FORCE, US, 2000, ["2000 lb", "2000 LBS", "2 kips", "2,000.0 pounds", "2000 pound-force"]),
        (dim.FORCE, SI, 9.80665, ["1000 kgf", "1 tf"]),
        (dim.MOMENT, SI, 70, ["70 kN m", "70 kNm", "70 KNM", "70 kN·m", "70 kN*m", "70 kN.m", "70000 Nm", "7e7 Nmm"]),
        (dim.MOMENT, US, 3000, ["3 kip-ft", "3 ft-kips", "3000 ftlb", "36000 lb in"]),
        (dim.INTENSITY, SI, 10, ["10 kN/m", "10 N / mm", "10 kN per metre", "10 kN m⁻¹", "10 kN m-1"]),
        (dim.STRESS, SI, 2e8, ["200 GPa", "2e5 N/mm2", "2e5 mpa", "2e5 MPA", "2e8 kN/m²", "2e14 mPa"]),
        (dim.STRESS, US, 144, ["144 psf", "1 psi", "1 lb/sq in", "0.001 ksi"]),
        (dim.UNIT_WEIGHT, SI, 78, ["78 kN/m^3", "78 kN/m³", "78 kN/m/m/m", "78 kN per cubic metre"]),
        (dim.TEMPERATURE, SI, -20, ["-20 C", "−20 °C", "-20 K", "-36 °F", "-20°", "-20 degC", "-20 degrees Celsius"]),
        (dim.TEMPERATURE, US, 36, ["20 ℃", "36 degrees", "36 deg F"]),
        (dim.EXPANSION, SI, 1.2e-5, ["1.2e-5 /C", "1,2e-5 1/K", "12e-6 K⁻¹", "12 µm/(m·K)", "1.2e-5 per degree"]),
        (dim.EXPANSION, US, 1e-5, ["1.8e-5/°C", "1e-5 in/in/°F"]),
        (dim.ANGLE, SI, -21.8, ["-21°48'", "−21° 48′ 0″", "-21°48'00\"", "-21.8 deg", "-21,8º"]),
        (dim.ANGLE, SI, -0.5, ["-0°30'", "-0°30'0''", "-0.008726646259971648 rad"]),
        (dim.LENGTH, US, 6, ["1 fathom"]),
        (dim.STRESS, SI, 0.1, ["1 hPa", "1 mbar", "1 mbars", "10 daPa"]),
        (dim.STRESS, SI, 98.0665, ["1 at", "1 kp/cm2", "1 Kp/cm²", "10 tf/m2"]),
        (dim.STRESS, US, 144e3, ["1 kpsi", "0.001 Mpsi", "1000 lbin^-2"]),
        (dim.STRESS, SI, 2000, ["2 Nmm^-2", "2000 kNm-2", "2 MNm⁻²"]),
        (dim.UNIT_WEIGHT, SI, 78, ["78 kNm^-3", "78 kNm⁻³", "78 N/L"]),
        (dim.INTENSITY, SI, 10, ["10 kNm⁻¹", "10 kNm^-1", "10 kNm-1", "10 Nmm^-1"]),
        (dim.INTENSITY, US, 120, ["10 pli", "10 PLI", "0.01 kli", "120 lbft^-1"]),
        (dim.FORCE, US, 2240, ["1 long_ton_force", "35840 ozf", "1.12 short_ton_force"]),
        (dim.FORCE, SI, 10, ["10 kNs", "100 hN", "1e6 cN", "1e9 dynes"]),
        (dim.LENGTH, SI, 1852, ["1 nmi", "18.52 hm", "185.2 dam", "1.852e12 nm"]),
        (dim.LENGTH, SI, 0.0254, ["72pt", "72 pts", "72 points", "6 pc", "6 picas", "72 bp", "96 px", "1000 thou"]),
        (dim.LENGTH, US, -4.5, ["-4 1/2 ft", "-4½'", "-4 1/2"]),
        (dim.LENGTH, US, 1 / 16, ["3/4 in", '¾"', "0' 3/4\"", "0'-0 3/4\""]),
        (dim.LENGTH, US, 54.5 / 12, ["4' 6 1/2\"", "4'-6 1/2\"", "4′ 6½″", "4 ft 6-1/2 in"]),
        (dim.ANGLE, SI, 22.5, ["22 1/2", "22½°", "45/2 deg"]),
        (dim.ANGLE, SI, 5.710593137499643, ["1:10", "1 : 10", "1 in 10", "10%", "+10 %", "10 per cent", "0,25:2,5"]),
        (dim.ANGLE, SI, -45, ["-1:1", "−2 in 2", "-100%", "-1 1/2 : 1½"]),
    ],
)
def test_typed_values(dimension, units, value, texts):
    # A fathom is a survey fathom, two millionths longer.
    close = pytest.approx(value, rel=1e-5 if texts == ["1 fathom"] else 1e-14)
    assert {text: convert(text, dimension, units, "key") for text in texts} == dict.fromkeys(texts, close)


def test_kp_in_a_file_of_pounds_is_a_slip():
    assert "did you mean kip?" in refusal(convert, "10 kp", dim.FORCE, US, "").cause


@pytest.mark.parametrize("text", ["1/250", "1:250", "1 / 250"])
def test_a_scale_is_not_a_fraction(text):
    assert scale_ratio(text, "scale") == 250


def test_fractions_in_scales():
    assert scale_ratio('1/4" = 1\'-0"', "scale") == scale_ratio("¼ in = 1 ft", "scale") == 48
    assert "is not a scale" in refusal(scale_ratio, "½", "scale").cause
    assert [force_per_mm(text, Units(), "") for text in ("2 1/2", "2 1/2 kN", "1/4 kN/mm")] == [0.25] * 3


@pytest.mark.parametrize("text", ["1:10", "1 in 10", "10%"])
def test_an_answer_may_be_a_slope(text):
    assert Attempt(answers={"max_slope": text}).checked().answers == {"max_slope": text}


def test_conversion_leaves_no_noise():
    assert convert("700 mm", dim.LENGTH, SI, "") == 0.7
    assert convert("18 in", dim.LENGTH, US, "") == 1.5


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("40 m", dim.FORCE, 'expected a force, like "40 kN", but "m" measures a length'),
        ("40 kN", dim.INTENSITY, "expected a force per length"),
        ("40 m", dim.ANGLE, "expected an angle"),
        ("40 Nm", dim.LENGTH, "measures a moment"),
        ("40 kg", dim.FORCE, "is a mass, not a force"),
        ("4 tonnes/m", dim.INTENSITY, "is a mass"),
        ("4 stone", dim.FORCE, "is a mass"),
        ("4 mn", dim.FORCE, "could be two units"),
        ("4 Mm", dim.LENGTH, "could be two units"),
        ("4 k", dim.FORCE, "for kips, write kip"),
        ("4 metrs", dim.LENGTH, "is not a known unit; did you mean met"),
        ("4 s", dim.LENGTH, "is not a unit of length, force or stress"),
        ("4 pi", dim.LENGTH, "is not a unit of length, force or stress"),
        ("4 m + 2 m", dim.LENGTH, "cannot be read as a unit"),
        ("9**9**9 m", dim.LENGTH, "cannot be read as a unit"),
        ("4 m^99", dim.LENGTH, "cannot be read as a unit"),
        ("4 m 20 cm", dim.LENGTH, "cannot be read as a unit"),
        ("4 " + "nm^9 " * 3, dim.LENGTH, "out of all proportion"),
        *[(f"4 {unit}", dim.LENGTH, "is not a known unit") for unit in ("Ym/m", "mft", "pm", "au", "ly", "lis", "pcs")],
        *[(f"4 {unit}", dim.FORCE, "is not a known unit") for unit in ("pN", "mkip", "kkip", "mlbf", "TN", "mtf")],
        *[(f"10 {unit}", dim.FORCE, "did you mean kip?") for unit in ("kps", "KPS", "Kps")],
        *[(f"10 {unit}", dim.INTENSITY, "did you mean kip?") for unit in ("kps/ft", "kp/ft", "kpft^-1")],
        ("4 dN", dim.FORCE, "did you mean daN?"),
        ("4 lb/cft", dim.INTENSITY, "did you mean ft^3?"),
        ("4 lbm^-1", dim.INTENSITY, "is a mass"),
        ("1/10", dim.ANGLE, "write 1:10 for a slope"),
        *[(text, dim.ANGLE, "is not a slope") for text in ("1:0", "1:-10", "1:10:5", "1 in 10 m")],
        *[(text, dim.LENGTH, "cannot be read as a unit") for text in ("1:10", "10%", "1 in 10")],
        ("1,250 kN", dim.FORCE, "two ways"),
        ("21°75'", dim.ANGLE, "less than 60"),
        ("5' 14\"", dim.LENGTH, "less than 12"),
        ("kN", dim.FORCE, 'give a force, as a number or like "40 kN"'),
    ],
)
def test_refused_values(text, dimension, cause):
    error = refusal(convert, text, dimension, SI, "loads.0.down")
    assert error.key == "loads.0.down"
    assert cause in error.cause


@pytest.mark.parametrize(
    ("dimension", "symbols"),
    [
        (dim.LENGTH, {"Metres": "m", "FEET": "ft", "inch": "in", " mm ": "mm", "furlongs": "fur"}),
        (dim.FORCE, {"KN": "kN", "lbs": "lb", "lbf": "lb", "Kips": "kip", "MN": "MN", "mN": "mN"}),
        (dim.TEMPERATURE, {"°C": "C", "degF": "F", "kelvin": "K"}),
    ],
)
def test_base_units_have_their_usual_symbols(dimension, symbols):
    for name, symbol in symbols.items():
        assert base_unit(name, dimension, "") == base_unit(symbol, dimension, "")
        assert base_unit(name, dimension, "")[0] == symbol


@pytest.mark.parametrize("name", ["kN", "m^2", "m/m", "", 3, ["m"]])
def test_a_length_unit_must_be_one(name):
    assert refusal(base_unit, name, dim.LENGTH, "units.length").key == "units.length"


def test_the_table_of_units_agrees_with_pint():
    registry = pint.UnitRegistry()
    names = {"lb": "lbf", "kip": "kip", "tf": "force_metric_ton", "psf": "lbf/ft^2", "pcf": "lbf/ft^3"}
    names |= {name: name for name in ("mm", "in", "ft", "yd", "mi", "daN", "MN", "kgf", "GPa", "bar", "psi", "ksi")}
    for ours, theirs in names.items():
        assert COMMON[ours].size == pytest.approx(registry(theirs).to_base_units().magnitude, rel=1e-14)


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.text("0123456789.,-e ^/*()°'\"²_mkNCftsé½:%", max_size=10), st.sampled_from(list(dim.DIMENSIONS.values())))
def test_any_text_gives_a_number_or_a_problem_error(text, dimension):
    try:
        assert isinstance(convert("1" + text, dimension, SI, "key"), float)
    except ProblemError as error:
        assert error.key == "key"
