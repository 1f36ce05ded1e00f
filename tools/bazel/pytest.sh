#!/usr/bin/env bash
# Runs the given test files under Bazel, with Debian's Python and its packages.
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH="$PWD/proofs-tests/cli:$PWD/proofs-tests/codecs"
exec /usr/bin/python3 -m pytest -q -p no:cacheprovider \
  --basetemp="$TEST_TMPDIR/pytest" --junitxml="$XML_OUTPUT_FILE" "$@"
