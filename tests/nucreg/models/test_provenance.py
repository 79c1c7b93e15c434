"""Whatever is saved says which version made it."""

from pathlib import Path

import pytest

import nucreg

DROPS = "--diameter 20um --cooling-rate 1K/min"
STORED = Path(__file__).parents[2] / "released"


@pytest.mark.parametrize(
    "command",
    [
        "eval koop_2000 --T 236K -o saved.csv",
        "eval koop_2000 --T 236K -o saved.json",
        "eval koop_2000 --T 236K -o saved.nc",
        "eval koop_2000 --T 236K -o saved.txt",
        "matrix koop_2000 --vary a_w_ice=koop_2000,koop_zobrist_2009 --T 236K -o saved.nc",
        "sensitivity koop_2000 --T 236K -o saved.nc",
        "invert koop_2000 T --J 1e12/m^3/s -o saved.csv",
        f"freeze koop_2000 {DROPS} -o saved.csv",
        f"rates drops.csv {DROPS} -o saved.csv",
        f"fit koop_murray_2016 drops.csv --free sigma_ref --method likelihood {DROPS} --save saved.yaml",
        "export koop_2000 --to c -o saved.c",
    ],
)
def test_a_saved_result_names_the_version(cli, write, tmp_path, command):
    write("drops.csv", (STORED / "second_release" / "drops.csv").read_bytes())
    outcome = cli(command)
    assert outcome.status == 0, outcome.err
    assert nucreg.__version__.encode() in (tmp_path / command.split()[-1]).read_bytes()
