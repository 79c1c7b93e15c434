"""The command that says what is installed."""

from __future__ import annotations

from nucreg.cli.options.destination import Destination
from nucreg.cli.options.model import Specs, registry_with


def plugins(*, specs: Specs = None, destination: Destination) -> None:
    """List the providers, with their versions and what each gives. NUCREG_BLOCK=a,b leaves some out."""
    from nucreg.api import catalogue_of
    from nucreg.models.provenance import record
    from nucreg.output.catalogue_tables import providers_table

    destination.write(providers_table(catalogue_of(registry_with(specs))), record("plugins"))


COMMANDS = {"plugins": plugins}
