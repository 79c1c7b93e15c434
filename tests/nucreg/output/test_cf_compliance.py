"""Each kind of netCDF result, before the IOOS compliance checker."""

import re

import netCDF4
import pytest

pytestmark = pytest.mark.slow

K = "koop_murray_2016"
FIT = f"fit {K} o_wood_2016_table_1 --free sigma_ref --method weighted"
COMMANDS = [
    f"eval {K} --T 230:250:10K",
    f"eval {K} --input flight.csv",
    f"eval {K} --input in.nc",
    "matrix D --T 240:250:10K",
    "matrix D --T 240:250:10K --spread",
    f"freeze {K} --diameter 20um --cooling-rate 1K/min",
    f"compare o_wood_2016_table_1 --model {K}",
    FIT,
    f"{FIT} --residuals",
    f"{FIT} --band T=237:238:1K",
    "invert ickes_2015 dG_act --against ickes_2015_fit --T 230:240:10K",
    "invert koop_2000 RH_i --J 1e10/cm^3/s --T 200:220:20K",
    f"sensitivity {K} --T 236K",
    f"uncertainty {K} --T 236K --T-error 0.3K --variant {K}_D_lower_refit",
    "rates drops.csv --diameter 75um --cooling-rate 1K/min",
    "data o_wood_2016_table_1",
    "list D",
]
# CF advises against such names, but programs read these by the names that they were released with.
RELEASED_NAMES = re.compile(
    r"(global attribute (not predicted|best, by data set|covariance of)|variable 95_(low|high)) should begin with"
)


@pytest.fixture(scope="module")
def checker():
    suite = pytest.importorskip("compliance_checker.suite").CheckSuite()
    suite.load_all_available_checkers()
    return suite


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("command", COMMANDS)
def test_a_result_follows_cf_1_8(command, checker, cli, write, field):
    write("flight.csv", "leg,count,place [degrees_north],T [K]\na,1,50,235\nb,12345678901,51,236\n")
    write("drops.csv", "T [K]\n" + "\n".join(str(237 + drop / 40) for drop in range(40)))
    field({"T": ("z", [235.0, 236.0], {"units": "K"})})
    assert cli(f"{command} -o result.nc").status == 0
    with netCDF4.Dataset("result.nc") as file:
        results, errors = checker.run_all(file, ["cf:1.8"], skip_checks=[])["cf:1.8"]
    assert results
    assert not errors
    complaints = [message for result in results if result.value[0] < result.value[1] for message in result.msgs]
    assert [each for each in complaints if not RELEASED_NAMES.match(each)] == []
