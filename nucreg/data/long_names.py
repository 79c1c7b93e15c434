"""What a file's own description of a column or a variable says, which may belie its name."""

import re
from dataclasses import replace

from nucreg.data.usual_names import INPUT_ROLES, ROLE_NAMED
from nucreg.errors import quoted
from nucreg.tables.opening import Table

_LONGEST_DESCRIPTION = 500  # characters that are searched; what a variable is stands at the start

_POTENTIAL = re.compile(r"\bpot(?:ential|\.|\b)|\btheta|θ")
_OTHER_TEMPERATURE = re.compile(
    r"\b(?:total|stagnation|recovery|virtual|equivalent|dew ?point|frost ?point|wet ?bulb|brightness|anomaly"
    r"|perturbation|tendency|increment|difference|standard error|standard deviation|uncertainty)\b"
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
    over_ice, over_water = (bool(re.search(rf"\b{word}\b", words)) for word in ("ice", "water"))
    if name == "RH_w":
        return over_ice
    if name == "RH_i":
        return over_water and not over_ice
    return False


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
            table.headings[index] = replace(heading, role=ROLE_NAMED["RH_i"])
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
