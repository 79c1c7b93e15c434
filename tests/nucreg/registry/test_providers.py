import pytest

import nucreg
from nucreg.api import catalogue_of

SPEC = "format: 1\nquantity: a_w_ice\nname: {}\nexpression: 0.7"


@pytest.mark.parametrize(
    ("name", "code", "line", "warning"),
    [
        ("misspelt", "@nucreg.hookimpl\ndef nucreg_spec(): ...", None, "not a hook. Did you mean 'nucreg_specs'"),
        ("unmarked", "def nucreg_specs(): ...", None, "Put @nucreg.hookimpl above it"),
        ("arguments", "@nucreg.hookimpl\ndef nucreg_specs(x): ...", None, "plugin 'arguments"),
        ("not_a_module", "", "mine = my plugin/specs", "must name a module"),
        ("no_sign", "", "no_sign", "package 'no_sign' cannot be read"),
    ],
)
def test_a_plugin_that_would_do_nothing_is_reported_and_harms_no_other(install, name, code, line, warning):
    install(name, code, line)
    with pytest.warns(nucreg.PluginWarning, match=warning) as caught:
        registry = nucreg.Registry()
    assert len(caught) == 1 and registry.model("koop_murray_2016").unit == "1/m^3/s"


def test_a_users_exporter_hides_a_bundled_one_but_not_another_users(install):
    code = "@nucreg.hookimpl\ndef nucreg_exporters(): return {'c': lambda listing, name: f'my {name}'}"

    def export():
        return catalogue_of(nucreg.Registry()).offers("nucreg_exporters", "exporter").call("c", None, name="own")

    install("first_exporter", code)
    assert export() == "my own"
    install("second_exporter", code)
    with pytest.raises(nucreg.NucregError, match=r"Both 'first_exporter.*' and 'second_exporter"):
        export()


def test_linked_folders_are_read_once(registry, write, tmp_path):
    write("specs/a.yaml", SPEC.format("a"))
    write("elsewhere/b.yaml", SPEC.format("b"))
    (tmp_path / "specs/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "specs/twice").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "specs")
    assert [each.name for each in registry.register(tmp_path / "specs")] == ["a", "b"]


def test_the_command_lists_each_provider_with_its_version_state_and_gifts(install, cli, monkeypatch):
    gives = f"@nucreg.hookimpl\ndef nucreg_specs(): return {SPEC.format('mine')!r}\n"
    install("listed", gives + "@nucreg.hookimpl(wrapper=True)\ndef nucreg_datasets(): return (yield)")
    install("broken", "1/0")
    monkeypatch.setenv("NUCREG_BLOCK", "datasets, S_i/cubic")
    outcome = cli("plugins --format csv")
    rows = {line.partition(",")[0]: line for line in outcome.out.splitlines()}
    assert rows["listed"] == "listed,listed,1,loaded,1 formulation (a_w_ice/mine); a wrapper of nucreg_datasets"
    assert rows["broken"] == "broken,broken,1,failed," and "ZeroDivisionError" in outcome.err
    assert rows["datasets"].endswith(",blocked,") and "1 blocked formulation (S_i/cubic)" in rows["catalogue"]
    assert "fortran" in rows["exporters"]
