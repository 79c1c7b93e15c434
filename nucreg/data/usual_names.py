"""The one list of the names that people give to columns and variables."""

import difflib
import re
from collections.abc import Mapping

from nucreg.tables.headings import read_heading, split_unit
from nucreg.tables.roles import RATE, Role, letters
from nucreg.units.dimension import AMOUNT, ENERGY, LENGTH, PRESSURE, PURE, TEMPERATURE, TIME, Dimension

TENSION = ENERGY / LENGTH**2
MOLALITY = AMOUNT / Dimension.of(kg=1)


def names_a_median(name: str) -> bool:
    """Return whether a name is that of a median freezing temperature: 'median T_f', 'T_med' or 'T_1/2'."""
    T_f = f"(?:freezing)?{_TEMPERATURE}(?:f|frz|freeze|freezing)?"
    is_half = bool(re.fullmatch(r"t[_ ]?f?[_ ,]*(?:1/2|½|half)", name.lower()))
    return is_half or bool(re.fullmatch(f"median{T_f}|{T_f}med(?:ian)?", letters(name)))


def stated_fraction(name: str) -> float | None:
    """Return the frozen fraction in a name such as T50 or T_f 99.99%, or None if it states none."""
    if names_a_median(name):
        return 0.5
    percent = re.search(r"\d+(?:\.\d+)?", name)
    if percent:
        return float(f"{percent[0]}e-2") if float(percent[0]) < 100 else None
    return 0.5 if "median" in name.lower() else None


_DROP = "(?:mean|median|average)?(?:drop|droplet|particle)?"
_TEMPERATURE = "(?:t|temp|temperature|temperatur)"
_DIAMETER = f"{_DROP}(?:diameter|diam|dia)"
_SD = "(?:sd|std|stdev|stddev|standarddeviation)"
_ERROR = f"(?:uncertainty|unc|error|err|{_SD})"
_TENSION = "(?:sigma(?:iw|sl)|gamma(?:iw|sl)|interfacial(?:tension|energy|freeenergy))"
_FRACTION = "(?:fraction|frac|f|%|percent|percentage)(?:of)?(?:drops|droplets)?"
_RATE = "(?:j(?:v|hom)?|(?:homogeneous|volume)?(?:ice)?nucleationrate(?:coefficient)?j?)"
_DROPS = "(?:drops|droplets)"
_NUMBER = "(?:n|no|nr|num|number|count)(?:of)?"
_HUMIDITY = "(?:rh|relh|relhum|(?:rel|relative)?humidity|saturationratio)"
_OVER = "(?:wrt|withrespectto|over)?"
_AIR = "(?:static|ambient|air|outside|drybulb)"


def _error_of(name: str) -> str:
    """Return the pattern for the names of a quantity's uncertainty."""
    return f"{name}{_ERROR}|(?:{_ERROR}|sigma|delta|δ|d)(?:of|in)?{name}"


def _limit(side: str) -> str:
    """Return the pattern for the names of one end of a rate's interval."""
    return f"{_RATE}(?:ci)?(?:{side})(?:limit|bound|ci)?"


def _count(state: str) -> str:
    """Return the pattern for the names of the number of drops in a state."""
    state = f"(?:{state})"
    return f"(?:cumulative)?(?:{_NUMBER}{_DROPS}?{state}{_DROPS}?|{state}(?:{_DROPS}|count|number)|{_DROPS}{state})"


def _share(state: str) -> str:
    """Return the pattern for the names of the fraction of drops in a state."""
    return f"(?:{state})(?:drop|droplet)?{_FRACTION}|{_FRACTION}(?:{state})"


ROLES = (
    Role("dataset", None, "dataset", "dataset|study|series"),
    Role("T", TEMPERATURE, "T [K]", f"(?:drop|droplet|sample)?{_TEMPERATURE}"),
    Role(
        "T_f",
        TEMPERATURE,
        "T_f [K]",
        rf"(?:median)?(?:homogeneous)?(?:freezing|nucleation){_TEMPERATURE}|t(?:f|frz|freeze|freezing|hom|nuc)"
        r"|tf?(?:[1-9][05]|\d{1,4}%)",
    ),
    Role("T_uncertainty", TEMPERATURE, "T uncertainty [K]", f"{_TEMPERATURE}f?{_ERROR}|{_ERROR}t", difference=True),
    Role("J", RATE, "J [1/cm^3/s]", _RATE, "rate", logarithmic=True),
    Role("frozen_fraction", PURE, "frozen fraction", _share("frozen|ice") + "|ff", "frozen"),
    Role("liquid_fraction", PURE, "liquid fraction", _share("liquid|liq|unfrozen|survival|surviving") + "|survival"),
    Role("fraction", PURE, "frozen fraction", "fraction|frac", "f"),
    Role("diameter", LENGTH, "diameter [um]", _DIAMETER, "d dp"),
    Role("radius", LENGTH, "radius [um]", f"{_DROP}radius", "r"),
    Role("volume", LENGTH**3, "volume [pL]", f"{_DROP}(?:volume|vol)", "v"),
    Role("diameter_sd", LENGTH, "diameter sd [um]", f"(?:{_DIAMETER}|d){_SD}|{_SD}(?:of)?(?:{_DIAMETER}|d)"),
    Role("cooling_rate", TEMPERATURE / TIME, "cooling rate [K/min]", "cool(?:ing)?rate|dtdt", "rate cooling gamma γ"),
    Role("time", TIME, "time [s]", "(?:residence|observation|hold|holding|elapsed)?time|duration", "t"),
    Role("a_w", PURE, "a_w", "aw|wateractivity(?:aw)?"),
    Role("sigma_iw", TENSION, "sigma_iw [mJ/m^2]", _TENSION, "sigma"),
    Role("sigma_iw_uncertainty", TENSION, "sigma_iw uncertainty [mJ/m^2]", f"{_TENSION}{_ERROR}", "sigmauncertainty"),
    # The errors of a rate
    Role("log10_J_uncertainty", PURE, "log10 J uncertainty", _error_of(f"(?:log10|lg){_RATE}"), any_unit=True),
    Role("ln_J_uncertainty", PURE, "ln J uncertainty", _error_of(f"ln{_RATE}"), any_unit=True),
    Role("J_uncertainty", RATE, "J uncertainty [1/cm^3/s]", _error_of(_RATE)),
    Role("J_relative_uncertainty", PURE, "J uncertainty [%]", f"{_RATE}(?:rel|relative)?{_ERROR}", unit_needed=True),
    Role("J_low", RATE, "J low [1/cm^3/s]", _limit("low|lower|lo|min"), logarithmic=True),
    Role("J_high", RATE, "J high [1/cm^3/s]", _limit("high|upper|hi|max"), logarithmic=True),
    Role("exposure", RATE**-1, "exposure [m^3*s]", "volumetime", "exposure"),
    Role(
        "exposure_uncertainty", RATE**-1, "exposure uncertainty [m^3*s]", f"volumetime{_ERROR}", "exposureuncertainty"
    ),
    # Drops as they are counted and timed
    Role("n_frozen", PURE, "n frozen", _count("frozen|ice") + "|nf|cumulativefrozen"),
    Role("n_liquid", PURE, "n liquid", _count("liquid|liq|unfrozen|surviving") + "|nl|nu"),
    Role("n_total", PURE, "n total", _count("total|tot") + f"|(?:total)?{_NUMBER}{_DROPS}|n0"),
    Role("froze", PURE, "froze", "froze|didfreeze|isfrozen|hasfrozen|nucleated", flag=True),
    Role(
        "never_froze",
        PURE,
        "never froze",
        "(?:right)?censored|neverfroze|neverfrozen|didnotfreeze|notfrozen",
        flag=True,
    ),
    Role(
        "freezing_time",
        TIME,
        "freezing time [s]",
        "(?:freezing|freeze|nucleation|induction|waiting)time|time(?:to|of|at)(?:freeze|freezing|nucleation|nucleate)",
        "lifetime tf tfrz tfreeze tfreezing tnuc",
    ),
    Role("geometric_sd", PURE, "geometric sd", f"(?:{_DIAMETER})?(?:geometric{_SD}|gsd)|sigmag"),
    # The atmosphere, and solutions
    Role(
        "T_air",
        TEMPERATURE,
        "air temperature [K]",
        f"{_AIR}{{1,2}}{_TEMPERATURE}|{_TEMPERATURE}(?:{_AIR}|amb|stat|dry)",
        "ta sat oat tk tmp tmpc tmpk",
    ),
    Role("RH_i", PURE, "RH_i [%]", f"{_HUMIDITY}{_OVER}(?:i|ice)(?:%|percent)?|ice{_HUMIDITY}", unit_needed=True),
    Role(
        "RH_w",
        PURE,
        "RH_w [%]",
        f"{_HUMIDITY}{_OVER}(?:w|l|liq|water|liquid|liquidwater)(?:%|percent)?|(?:water|liquid){_HUMIDITY}",
        unit_needed=True,
    ),
    Role("RH", PURE, "RH_w [%]", "%?(?:rh|relh|relhum|(?:rel|relative)humidity|hur)", unit_needed=True),
    Role("r_drop", LENGTH, "r_drop [um]", "r(?:drop|droplet|wet)|wetradius"),
    Role("r_dry", LENGTH, "r_dry [um]", "rdry|dry(?:particle|aerosol)?radius"),
    Role("kappa", PURE, "kappa", "kappa|κ|hygroscopicity(?:parameter)?(?:kappa)?"),
    Role("molality", MOLALITY, "molality [mol/kg]", "(?:solute)?molality"),
    Role("mass_fraction", PURE, "mass fraction", "(?:solute)?(?:mass|weight|wt)(?:fraction|frac|%|percent)"),
    Role("T_melt", TEMPERATURE, "T_melt [K]", f"t(?:melt|melting)|melting(?:point|{_TEMPERATURE})"),
    Role("p_liquid", PRESSURE, "p_liquid [MPa]", "p(?:liquid|liq|drop)|(?:liquid|drop|droplet|internal)pressure"),
)
# These are looked for only by a model that reads them. To any other, a column `p` or `q` means nothing.
MODEL_AIR = (
    Role("RH_mixed", PURE, "RH_mixed [%]", "rhmixed", unit_needed=True),
    Role("q_v", PURE, "q_v [kg/kg]", "qv|spec(?:ific)?hum(?:idity)?|hus|spfh|sphum|shum", "q"),
    Role(
        "p_air",
        PRESSURE,
        "p_air [hPa]",
        "pair|(?:static|ambient|air|atmospheric){0,2}(?:pressure|press|pres)|plev|pressurelevel",
        "p",
    ),
)
ROLE_NAMED = {role.name: role for role in (*ROLES, *MODEL_AIR)}

# These mean something only in a file of sizes, or only in a history.
COUNTS = (
    Role("count", PURE, "count", "count"),
    Role("number", PURE, "count", f"{_NUMBER}{_DROPS}|counts|freq|frequency|numberfraction|{_DROPS}"),
    Role("bare_number", PURE, "count", "n|num|number"),  # or a drop's serial number
    Role("concentration", LENGTH**-3, "N [1/cm^3]", "numberconc(?:entration)?", "n dn number count counts conc"),
)
CLOCK = Role(
    "clock",
    TIME,
    "time [s]",
    "timestamp|datetime|dateandtime|clock(?:time)?|(?:utc|gmt|local)time|timeofday|zeit|uhrzeit"
    "|(?:time|start)?utc|(?:time|utc)start|starttime|seconds|elapsed",
)

# The roles that can give each input of a model, the most direct first. Any other input goes by its exact name.
INPUT_ROLES = {
    "T": ("T", "T_f", "T_air"),
    "a_w": ("a_w",),
    "RH_i": ("RH_i",),
    "RH_w": ("RH_w", "RH"),
    "RH_mixed": ("RH_mixed", "RH"),
    "q_v": ("q_v",),
    "p_air": ("p_air",),
    "r_drop": ("r_drop", "radius", "diameter"),
    **{name: (name,) for name in ("r_dry", "kappa", "molality", "mass_fraction", "T_melt", "p_liquid")},
}
# From the CF conventions.
STANDARD_NAMES = {
    "T": "air_temperature",
    "RH_w": "relative_humidity",
    "RH_mixed": "relative_humidity",
    "q_v": "specific_humidity",
    "p_air": "air_pressure",
}

# What the name of a column may hold if it was meant to give an input.
_HINTS = {
    "a_w": r"activ(?!at)|\ba ?w\b|humid|\brh|\brelh|\bhur\b|saturation|molal|molar|solute"
    r"|\bwt\b|salinity|(?:mass|weight) frac|melt",
    "p_liquid": r"\bp ?liq|(?:liquid|drop|laplace|internal|hydrostatic).*pres|\b[mg]pa\b|\bkbar\b",
}


_LIKENESS_OF_A_MISSPELLING = 0.8  # by difflib's ratio: one wrong letter in five
_LONGEST_NAME_COMPARED = 200  # characters; the comparison is slow on long text


def input_named(name: str, unit: str | None = None) -> str | None:
    """Return the input that a header, a variable's name or a long name gives as it is, but for its unit."""
    role = read_heading(name, ROLES, unit).role
    if role is None or role.name == "diameter":
        return None
    return next((each for each, roles in INPUT_ROLES.items() if role.name in roles), None)


def looks_like(name: str, text: str) -> bool:
    """Return whether a column that was not read may have been meant to give this input."""
    words = " ".join(re.split(r"[\W_]+", text[:_LONGEST_NAME_COMPARED].lower()))
    if name in _HINTS and re.search(_HINTS[name], words):
        return True
    bare = letters(split_unit(text.strip())[0][:_LONGEST_NAME_COMPARED])
    return difflib.SequenceMatcher(None, letters(name), bare).ratio() >= _LIKENESS_OF_A_MISSPELLING


def turned_round(mapping: Mapping[str, str]) -> dict[str, str]:
    """Return {'temp': 'T [degC]'}, as columns are named, for {'T': 'temp [degC]'}, as variables are; and back."""
    pairs = ((key, *split_unit(text)) for key, text in mapping.items())
    return {name: f"{key} [{unit}]" if unit else key for key, name, unit in pairs}
