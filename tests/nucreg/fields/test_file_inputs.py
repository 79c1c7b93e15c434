import json

import pytest


@pytest.mark.parametrize(
    ("text", "unread"),
    [("T [K],p [hPa],RHi [%]\n210,200,155\n", "RHi"), ("T [K],water activty\n210,0.85\n", "activty")],
)
def test_a_default_that_may_be_a_mistake_is_shown_and_recorded(cli, write, text, unread):
    write("in.csv", text)
    status, out, err = cli("eval barahona_2015 --input in.csv --format json")
    record = json.loads(out)
    assert status == 0 and record["defaults"] == "a_w = 1" and unread in record["unread"]
    assert any(line.startswith("warning") and "a_w = 1" in line and unread in line for line in err.splitlines())


@pytest.mark.parametrize(
    ("model", "text", "message"),
    [
        ("koop_murray_2016", "T [degC]\n236\n", "above 400 K. Check the unit"),
        ("koop_2000", "T [K],S_ice\n220,1.5\n", "--columns S_ice=RH_i"),
        ("koop_2000", "T [K],specific humidity [g/kg]\n220,0.1\n", "--use RH_i=from_specific_humidity"),
        ("koop_2000_pressure", "T [K],p [MPa]\n220,85\n", "--columns p=p_liquid"),
        ("koop_2000 --use a_w=from_RH_w", "T [K],RH [%]\n220,150\n", "over ice, say so: --columns RH=RH_i"),
        ("koop_2000 --use a_w=from_RH_i", "T [K],RH_i [%]\n220,150\n220,-0.3\n", "count as dry air"),
    ],
)
def test_a_likely_mistake_is_a_warning(cli, saved, model, text, message):
    outcome = cli(f"eval {model} --input", saved(text))
    assert outcome.status == 0 and message in outcome.err
