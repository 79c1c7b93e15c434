import pytest

from nucreg.cli import run


@pytest.mark.parametrize("header", ["RHi [%]", "water activty", "molality [mol/kg]"])
def test_a_default_beside_a_column_that_looks_like_it_is_a_doubt(saved, streamed, header):
    account = streamed(saved(f"T [K],p [hPa],{header}\n210,200,0.85\n"))[0].account
    account.note_defaults({"a_w": "1"})
    with pytest.warns(UserWarning, match=f"a_w = 1 is used, and '{header.split(' [')[0]}'"):
        account.warn()
    assert (account.record()["defaults"], account.record()["read"]) == ("a_w = 1", ["T from 'T' (in K)"])


def test_the_data_command_gives_the_account(saved, capsys):
    assert run(["data", str(saved("Probe,r [um],note\n-36,5,a\n")), "--columns", "Probe=T_f [degC]"]) == 0
    printed = capsys.readouterr().out
    for line in ("kind: freezing_temperature", "T from 'Probe' (in degC)", "diameter from 'r' (in um)", "text: 'note'"):
        assert line in printed
