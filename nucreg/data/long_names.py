"""What a file's own description of a column or a variable says, which may belie its name."""

import re
from dataclasses import replace

from nucreg.data.humidity import HUMIDITIES
from nucreg.data.stated_humidity import is_mixing_ratio, stated_phase
from nucreg.data.usual_names import INPUT_ROLES, ROLE_NAMED
from nucreg.errors import quoted
from nucreg.tables.opening import Table

_LONGEST_DESCRIPTION = 500  # characters that are searched; what a variable is stands at the start

_POTENTIAL = re.compile(r"\bpot(?:ential|\.|\b)|\btheta|θ")
_OTHER_TEMPERATURE = re.compile(
    r"\b(?:total|stagnation|recovery|virtual|equivalent|dew ?point|frost ?point|wet ?bulb|brightness|anomaly"
    r"|perturbation|tendency|increment|difference|standard error|standard deviation|uncertainty)\b"
)
_OTHER_PRESSURE = re.compile(
    r"\b(?:surface|sea level|tropopause|cloud|vapou?r|partial|saturation|perturbation|base state|ref|reference"
    r"|dynamic|total|cabin|thickness|difference|tendency|liquid|drop|droplet)\b"
)
_MODEL_LEVEL = re.compile(r"\b(?:model level|level number|hybrid|sigma|eta)")
_OTHER_WATER = re.compile(
    r"\b(?:cloud|liquid|ice|rain|snow|total|saturation|tendency|flux|surface|2 ?m|2 met(?:re|er))\b"
)


def _words(description: str) -> str:
    """Return the words of a description that say what it is, without those that say what it was made from."""
    # "Temperature, from potential temperature" is the real thing.
    spaced = re.sub(r"[-_]|(?<=[a-z])(?=[A-Z])", " ", description[:_LONGEST_DESCRIPTION]).lower()
    return re.split(r"\b(?:from|using|corrected)\b", spaced)[0]


def is_potential_temperature(description: str) -> bool:
    """Return whether the description is that of a potential temperature."""
    return bool(_POTENTIAL.search(_words(description)))


def contradicts(description: str, name: str) -> bool:
    """Return whether the description says that this is not the input `name`, whatever it is called."""
    words = _words(description)
    if name == "T":
        return bool(_POTENTIAL.search(words) or _OTHER_TEMPERATURE.search(words))
    if name == "p_air":
        return bool(_OTHER_PRESSURE.search(words)) or is_model_level(description)
    if name == "q_v":
        return bool(_OTHER_WATER.search(words)) or is_mixing_ratio(description, None)
    return name in HUMIDITIES and stated_phase(description) not in (None, name)


def is_model_level(description: str) -> bool:
    """Return whether this describes a model's levels, which follow the ground and lie at no one pressure."""
    words = _words(description)
    return bool(_MODEL_LEVEL.search(words)) and not re.match(r"(?:air |full |mid ?\w* )?pressure", words)


def heed_long_names(table: Table) -> None:
    """Take from each column a role that its long name contradicts. If none is then T, look for one."""
    described = {index: text for index, text in table.long_names.items() if text and index in table.headings}
    for index, description in described.items():
        heading = table.headings[index]
        role = heading.role.name if heading.role else None
        name = next((name for name, roles in INPUT_ROLES.items() if role in roles), None)
        if name is None or not contradicts(description, name):
            continue
        if table.is_named_by_caller(index):
            table.warnings[index] = (
                f"{table.name}: column {index + 1} is used as {name}, but the file calls it {quoted(description)}."
            )
        elif role == "RH":
            table.headings[index] = replace(heading, role=ROLE_NAMED[stated_phase(description) or "RH_i"])
        else:
            table.disown(index)
    _find_temperature_by_long_name(table, described)


def _find_temperature_by_long_name(table: Table, described: dict[int, str]) -> None:
    """If no column is T by its header, take the only one that is described as the air's temperature."""
    if any(heading.role and heading.role.name in INPUT_ROLES["T"] for heading in table.headings.values()):
        return
    found = [index for index, text in described.items() if not table.headings[index].role and _is_of_the_air(text)]
    if len(found) == 1:
        table.headings[found[0]] = replace(table.headings[found[0]], role=ROLE_NAMED["T_air"])


def _is_of_the_air(description: str) -> bool:
    """Return whether the description is that of the actual temperature of the air."""
    # ICARTT's standard names have the form Met_StaticAirTemperature_InSitu_None.
    name = re.split(r"[,(]", re.sub(r"^Met_([^_]+)_.*", r"\1", description[:_LONGEST_DESCRIPTION]))[0]
    return ROLE_NAMED["T_air"].is_spelled(name) and not contradicts(description, "T")
