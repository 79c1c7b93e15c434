"""The table itself. tests/plugins/exporters/test_function_table.py runs each row through all that reads it."""

from nucreg.spec import functions


def test_the_table_needs_no_library(python):
    script = (
        f"import runpy, sys; runpy.run_path({functions.__file__!r}); print({{'sympy', 'numpy'}} & set(sys.modules))"
    )
    assert python(script) == "set()\n"
