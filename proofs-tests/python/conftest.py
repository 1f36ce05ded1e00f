"""Under Bazel, these tests use the package beside them. In tools/check_wheel, the installed one."""

import os
from pathlib import Path

import pytest

if "TEST_SRCDIR" in os.environ:
    import sys

    sys.path.insert(0, str(Path("python").absolute()))
    os.environ["PYTHONPATH"] = sys.path[0]
    os.environ["ACREF_PROGRAM"] = str(Path("cli/acref").absolute())


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pytest_unconfigure(config):
    """The last line, as .ci/run reads it."""
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed, failed, error, skipped = (
        len(stats.get(key, [])) for key in ("passed", "failed", "error", "skipped")
    )
    print(f"{passed} passed, {failed + error} failed" + f", {skipped} skipped" * (skipped > 0))
