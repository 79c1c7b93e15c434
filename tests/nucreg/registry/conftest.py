import sys

import pytest


@pytest.fixture
def install(write, tmp_path, monkeypatch):
    """Puts a plugin's module and its package's metadata on the path."""
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])

    def install(name, code, line=None):
        write(f"{name}.py", f"import nucreg\n{code}")
        write(f"{name}-1.dist-info/METADATA", f"Name: {name}\nVersion: 1")
        write(f"{name}-1.dist-info/entry_points.txt", f"[nucreg]\n{line or f'{name} = {name}'}")
        sys.path_importer_cache.pop(str(tmp_path), None)
        sys.modules.pop(name, None)

    return install
