#!/usr/bin/env bash
# Runs the given test files under Bazel, with Debian's Python and its packages.
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH="$PWD/proofs-tests/cli"
exec /usr/bin/python3 -m pytest -q -p no:cacheprovider \
  --basetemp="$TEST_TMPDIR/pytest" --junitxml="$XML_OUTPUT_FILE" "$@"
