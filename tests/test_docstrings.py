"""Every public function says what it takes, and shows an example that works."""

import doctest
import inspect
import re

import pytest

import nucreg
from nucreg import testing
from nucreg.registry import shared


def public_functions():
    yield "spec_tests", testing.spec_tests
    for name in nucreg.__all__:
        each = getattr(nucreg, name)
        if inspect.isfunction(each):
            yield name, each
        for key in vars(each) if inspect.isclass(each) else ():
            if inspect.isfunction(getattr(each, key)) and (key == "__call__" or not key.startswith("_")):
                yield f"{name}.{key}", getattr(each, key)


FUNCTIONS = dict(public_functions())


def is_documented(argument, docstring):
    """Whether the text before the examples names it in backticks, or in the heading of an entry under Args."""
    prose = docstring.partition(">>>")[0]
    headings = re.findall(r"^ +([*\w]+(?:, [*\w]+)*):", prose, re.MULTILINE)
    named = [*re.findall(r"`\**(\w+)=?`", prose), *re.findall(r"\w+", " ".join(headings))]
    return argument in named


@pytest.mark.parametrize(
    ("docstring", "documents_T"),
    [
        ("The rate at `T`.", True),
        ("The rate.\n\nArgs:\n    T: the temperature.", True),
        ("The rate.\n\nArgs:\n    a_w, T: the inputs.", True),
        ("The rate.", False),
        ("The rate.\n\nArgs:\n    T_error: of the thermometer, as in `T_error=`.", False),
        ("The rate.\n\n>>> rate(T='236 K')  # at `T`", False),
    ],
)
def test_an_argument_counts_as_documented_only_by_its_own_name(docstring, documents_T):
    assert is_documented("T", docstring) == documents_T


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_names_each_argument(name):
    text = inspect.getdoc(FUNCTIONS[name]) or ""
    arguments = inspect.signature(FUNCTIONS[name]).parameters.keys() - {"self"}
    assert {each for each in arguments if not is_documented(each, text)} == set()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_uses_its_function_and_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(shared, "_shared", [])
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(FUNCTIONS[name]) or "", {}, name, None, 0)
    call = name.rpartition(".")[2].removesuffix("__call__") + "("
    assert any(call in each.source for each in example.examples), "no >>> example calls it"
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(example, out=report.append)
    assert attempted and not failed, "".join(report)
