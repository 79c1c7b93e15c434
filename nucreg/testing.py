"""For a plugin's own pytest suite."""

from collections.abc import Callable

from nucreg.checking.spec_checks import Verdict, check_specs, check_with_doubts
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.hooks import SpecSource

__all__ = ["spec_tests"]


def spec_tests(*sources: SpecSource, strict: bool = False) -> Callable[..., None]:
    """Return a pytest test with a case for each thing that `nucreg check` tries.

    Args:
        sources: spec files, folders of them, or mappings.
        strict: whether a doubt, such as a parameter that is never read, fails too.

    Give it a name that pytest collects: `test_specs = spec_tests(Path(__file__).parent / "specs")`.

    >>> from nucreg.testing import spec_tests
    >>> test_specs = spec_tests({"format": 1, "quantity": "a_w_ice", "name": "mine", "expression": 0.7}, strict=True)
    >>> callable(test_specs)
    True
    """
    import pytest

    if strict:
        report = check_with_doubts(Catalogue(), sources)
        verdicts = [*report.verdicts, *(Verdict(each.subject, False, str(each)) for each in report.doubts)]
    else:
        verdicts = list(check_specs(Catalogue(), sources))

    @pytest.mark.parametrize("verdict", verdicts, ids=[verdict.subject for verdict in verdicts])
    def test_spec(verdict: Verdict) -> None:
        if not verdict.passed:
            pytest.fail(verdict.text, pytrace=False)

    return test_spec
