"""What `check` passes and fails."""

import pytest

import nucreg

HEAD = "format: 1\nquantity: dG_act\nname: mine\nparameters: {E: 1e-20 J}\n"


@pytest.mark.slow
def test_the_catalogue_passes(cli):
    status, out, _ = cli("check")
    assert status == 0 and "and 0 failed" in out
    assert out.splitlines()[-1].startswith(f"{len(nucreg.Registry().formulations())} specs: ")


@pytest.mark.parametrize(("expect", "status"), [("1e-20 J", 0), ("2e-20 J", 1), ("1e-20 K", 1), ("0 J", 1)])
def test_tiny_values_are_compared_relatively(cli, write, expect, status):
    path = write("mine.yaml", HEAD + f"expression: E\nchecks:\n  - {{at: {{T: 240 K}}, expect: {expect}}}")
    outcome = cli("check", path)
    assert outcome.status == status and ("mine.yaml:7" in outcome.out) == bool(status)


@pytest.mark.parametrize("when", ["T < 240 K", "x < 0.9"])
@pytest.mark.parametrize(("jump", "status"), [("", 1), (", jump: as printed", 0)])
def test_pieces_that_disagree_are_reported_unless_declared(cli, write, when, jump, status):
    pieces = f"terms: {{x: T/T_m}}\npieces:\n  - {{when: {when}, expression: E{jump}}}\n  - {{expression: 1.5*E}}"
    outcome = cli("check", write("mine.yaml", HEAD + pieces))
    assert outcome.status == status and "1e-20 and 1.5e-20 J" in outcome.out


def test_pieces_may_meet_at_zero(cli, write):
    pieces = "pieces:\n  - {when: T < 0 degC, expression: E*(1 - T/T_m)}\n  - {expression: 0}"
    status, out, _ = cli("check", write("mine.yaml", HEAD + pieces))
    assert status == 0 and "at 'T < 0 degC' the pieces give" in out


def test_one_bad_file_does_not_hide_the_others(cli, write, tmp_path):
    write("specs/a.yaml", "{")
    write("specs/b.yaml", HEAD + "expression: E*T")
    write("specs/c.yaml", HEAD.replace("mine", "other") + "expression: E")
    status, out, _ = cli("check specs")
    assert status == 1 and out.count("FAIL") == 2 and "ok    dG_act/other" in out
    assert cli("check absent.yaml").status == 2
