"""A registry of the published formulations for homogeneous ice nucleation in water.

The names in `__all__` are the whole public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from nucreg.errors import CautionWarning, DoubtWarning, NucregError, PluginWarning, ValidityWarning
from nucreg.pickles.former_names import answer_to_former_names
from nucreg.version import VERSION as __version__

if TYPE_CHECKING:
    from nucreg.api import Registry, dataset, formulations, matrix, model, register
    from nucreg.drops.freezing import embryo_sensitivity, embryo_temperature, freezing_temperature, frozen_fraction
    from nucreg.drops.sizes import Sizes
    from nucreg.experiments.reading.read_data import read_data
    from nucreg.fitting.bands import uncertainty
    from nucreg.fitting.derived.derived_rates import rates_from_drops
    from nucreg.fitting.fit import fit
    from nucreg.fitting.fit_result import Fit
    from nucreg.fitting.ranking import rank
    from nucreg.matrices.labelled import spread
    from nucreg.matrices.thresholds import invert
    from nucreg.models.exporting import export
    from nucreg.models.interface import Model
    from nucreg.models.listing import Listing
    from nucreg.models.sensitivities import sensitivity
    from nucreg.output.evaluated_files import evaluate_file
    from nucreg.plots.results import plot
    from nucreg.registry.hooks import hookimpl
    from nucreg.report.claims import Report

_HOMES = {
    "drops.freezing": ("embryo_sensitivity", "embryo_temperature", "freezing_temperature", "frozen_fraction"),
    "fitting.fit_result": ("Fit",),
    "fitting.fit": ("fit",),
    "matrices.thresholds": ("invert",),
    "matrices.labelled": ("spread",),
    "fitting.ranking": ("rank",),
    "models.sensitivities": ("sensitivity",),
    "drops.sizes": ("Sizes",),
    "fitting.bands": ("uncertainty",),
    "api": ("Registry", "dataset", "formulations", "matrix", "model", "register"),
    "experiments.reading.read_data": ("read_data",),
    "models.listing": ("Listing",),
    "models.interface": ("Model",),
    "plots.results": ("plot",),
    "report.claims": ("Report",),
    "output.evaluated_files": ("evaluate_file",),
    "models.exporting": ("export",),
    "fitting.derived.derived_rates": ("rates_from_drops",),
    "registry.hooks": ("hookimpl",),
}

__all__ = [
    "CautionWarning",
    "DoubtWarning",
    "Fit",
    "Listing",
    "Model",
    "NucregError",
    "PluginWarning",
    "Registry",
    "Report",
    "Sizes",
    "ValidityWarning",
    "__version__",
    "dataset",
    "embryo_sensitivity",
    "embryo_temperature",
    "evaluate_file",
    "export",
    "fit",
    "formulations",
    "freezing_temperature",
    "frozen_fraction",
    "hookimpl",
    "invert",
    "matrix",
    "model",
    "plot",
    "rank",
    "rates_from_drops",
    "read_data",
    "register",
    "sensitivity",
    "spread",
    "uncertainty",
]

answer_to_former_names()


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            value = globals()[name] = getattr(import_module(f"nucreg.{module}"), name)
            return value
    raise AttributeError(f"module 'nucreg' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
