"""Which humidity a column or a variable holds: over water, over ice, ECMWF's blend of the two, or specific.

The wrong one gives a plausible number that is wrong by many decades, so all that a file says of it is read here.
"""

import re
from collections.abc import Mapping

from nucreg.data.usual_names import ROLE_NAMED, input_named
from nucreg.tables.headings import fits, read_heading

# Each humidity, with what it is in words.
HUMIDITY_IN_WORDS = {
    "RH_i": "a humidity over ice",
    "RH_mixed": "ECMWF's humidity, which is over ice when cold",
    "RH_w": "a humidity over water",
    "q_v": "a specific humidity",
}

_LONGEST_TEXT = 2000  # characters that are searched

_OVER = r"(?:over|wrt|w r t|respect to|relative to)(?: (?:a|the|pure|plane|flat|surface|of|saturation))*"
# "Not over ice" and "converted from the humidity over ice" both speak of what it is not.
_DENIED = re.compile(
    rf"\b(?:not|never|rather than|instead of) (?:with )?(?:{_OVER} )?(?:ice|(?:liquid )?water)\b"
    rf"|\bfrom (?:the )?(?:rh|(?:relative )?humidity) (?:with )?{_OVER} (?:ice|(?:liquid )?water)\b"
)
_OVER_ICE = re.compile(
    rf"\b(?:{_OVER} ice|ice saturation|ice (?:below|for t|when|if)|water (?:and |or )?ice|ice (?:and |or )?water)\b"
)
_MIXED_PHASE = re.compile(rf"\b{_OVER} mixed phase|\bmixed phase (?:relative humid|rh\b|saturation)")
_RELATIVE = re.compile(r"\brh|\brel(?:ative)? ?h(?:um|\b)|\bhur\b|saturation ratio|\bs ?(?:i|ice|w)\b")

# The attributes in which converters from GRIB keep the parameter's number, and the centre that made the file.
_PARAMETER = ("grib_paramid", "paramid", "ecmwf_parameter", "grib1_parameter", "parameter_number", "code")
_CENTRE = ("grib_centre", "centre", "center", "grib1_center", "originating_or_generating_center", "institution")
_ECMWF = re.compile(r"ecmwf|ecmf|european cent(?:re|er) for medium|^98$", re.IGNORECASE)
_ECMWFS_CONVERTER = re.compile(r"(?:ecmwf|mars)\S*/grib_to_netcdf")  # all that older downloads of ERA5 tell
_RELATIVE_HUMIDITY_IN_GRIB = "157"


def _words(text: str) -> str:
    """Return the text as words in lower case, so that 'H2O_RelativeHumidity' has 'relative humidity' in it."""
    return re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", text[:_LONGEST_TEXT]).lower()


def stated_phase(long_name: str, remarks: str = "") -> str | None:
    """Return the relative humidity that a description says this is, or None if it does not say.

    Remarks may speak of ice for other reasons, such as an iced sensor, so there the bare word is not enough.
    """
    title, remarks = _DENIED.sub("", _words(long_name)), _DENIED.sub("", _words(remarks))
    subject = re.split(r"\b(?:from|using|corrected)\b", title)[0]
    if _MIXED_PHASE.search(title):
        return "RH_mixed"
    if re.search(r"\bice\b", subject) or _OVER_ICE.search(title):
        return "RH_i"
    if re.search(r"\b(?:water(?! vapou?r)|liquid)\b", subject):
        return "RH_w"
    if _MIXED_PHASE.search(remarks):
        return "RH_mixed"
    return "RH_i" if _OVER_ICE.search(remarks) else None


def phase_in_attributes(name: str, long_name: str, own: Mapping[str, str], of_file: Mapping[str, str]) -> str | None:
    """Return the relative humidity that the attributes of a variable and of its file say it is, or None."""
    if phase := stated_phase(long_name):
        return phase
    remarks = " ; ".join(text for key, text in own.items() if key not in ("long_name", "history"))
    phase = stated_phase("", remarks)
    centres = [each[key] for each in (own, of_file) for key in _CENTRE if key in each]
    is_from_ecmwf = any(map(_ECMWF.search, centres)) or bool(_ECMWFS_CONVERTER.search(of_file.get("history", "")))
    # ecCodes gives ECMWF's number to the relative humidity of every centre.
    is_from_elsewhere = not is_from_ecmwf and ("grib_centre" in own or "grib_centre" in of_file)
    has_ecmwfs_number = any(own.get(key) == _RELATIVE_HUMIDITY_IN_GRIB for key in _PARAMETER)
    if has_ecmwfs_number and not is_from_elsewhere:
        return "RH_mixed"
    # Where a file comes from says nothing of a variable that was added under a name such as RH_w.
    if is_from_ecmwf and _role_of(name) not in ("RH_w", "RH_i"):
        return "RH_mixed"
    return phase


def _role_of(name: str) -> str | None:
    """Return which humidity a name spells, with 'RH' for one that does not say over what."""
    return next((each for each in (*HUMIDITY_IN_WORDS, "RH") if ROLE_NAMED[each].is_spelled(name)), None)


def is_mixing_ratio(description: str, unit: str | None) -> bool:
    """Return whether an amount of vapour is per dry air or by volume, and so is no specific humidity."""
    words = _words(description)
    is_by_volume = bool(re.search(r"mol|pp[mb]v", unit or "") or re.search(r"\b(?:mole fraction|vmr)\b", words))
    return is_by_volume or ("mixing ratio" in words and "specific" not in words)


def likely_humidity(name: str, long_name: str, unit: str | None) -> str | None:
    """Return the humidity that a name such as S_ice or RH_probe2 suggests, or 'RH' if it does not say over what."""
    if unit and not fits(unit, ROLE_NAMED["RH"]):
        return None
    words = _words(f"{name} {long_name}")
    is_specific = "specific humid" in words or (unit and read_heading(name, [ROLE_NAMED["q_v"]], unit).role)
    if is_specific:
        return None if is_mixing_ratio(words, unit) else "q_v"
    if (role := _role_of(name)) and role != "RH":
        return role
    if not _RELATIVE.search(words) and input_named(name, unit) not in HUMIDITY_IN_WORDS:
        return None
    if re.search(r"\b(?:rh|s)? ?(?:i|ice)\b", _DENIED.sub("", words)):
        return "RH_i"
    return "RH_w" if re.search(r"\b(?:rh|s)? ?(?:w|water|liquid)\b", words) else "RH"


def formulations_that_read(humidity: str, is_curved: bool) -> dict[str, str]:
    """Return the `use` that works a_w out from a humidity."""
    surface = "_curved" if is_curved else ""
    if humidity == "RH_w":
        return {"a_w": f"from_RH_w{surface}"}
    to_RH_i = {"RH_i": {}, "RH_mixed": {"RH_i": "from_RH_mixed"}, "q_v": {"RH_i": "from_specific_humidity"}}
    return {"a_w": f"from_RH_i{surface}"} | to_RH_i[humidity]
