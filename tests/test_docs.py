import json
import re
import runpy
import shlex
from pathlib import Path

import pytest

from nucreg.registry import shared

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|sh|yaml)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda page: page.name
)
def test_examples_run(page, cli, write, monkeypatch):
    monkeypatch.setattr(shared, "_shared", [])
    namespace = {}
    for language, text in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(text, page.name, "exec"), namespace)
        elif language == "sh":
            for line in re.findall(r"^nucreg (.*)", text, re.MULTILINE):
                outcome = cli("", *shlex.split(line, comments=True))
                assert outcome.status == 0, f"{line}\n{outcome.out}{outcome.err}"
        elif named := re.match(r"# (\S+\.yaml)\n", text):
            write(named[1], text)
        else:
            outcome = cli("check", write("example.yaml", text))
            assert outcome.status == 0, outcome.out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        linked = page.parent / (target or page.name)
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def generated_pages():
    for page in sorted((ROOT / "docs").glob("*.md")):
        text = page.read_text("utf-8")
        if "<!-- generated: claims -->" in text:  # which runs all the reproductions
            yield pytest.param(page.name, marks=pytest.mark.slow)
        elif "<!-- generated:" in text:
            yield page.name


def written_and_wanted(name):
    ((path, wanted),) = runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]([name]).items()
    return path.read_text("utf-8"), wanted


@pytest.mark.parametrize("name", list(generated_pages()))
def test_generated_pages_are_current(name):
    written, wanted = written_and_wanted(name)
    assert written == wanted, "run: python docs/generate.py"


def test_the_schema_has_the_current_fields():
    """Its layout belongs to pydantic, and may change with it."""
    written, wanted = (
        {name: sorted(each["properties"]) for name, each in json.loads(text)["$defs"].items()}
        for text in written_and_wanted("spec.schema.json")
    )
    assert written == wanted, "run: python docs/generate.py"
