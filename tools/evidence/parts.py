"""The parts of acref that can be mutated, each with the tests that exercise it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Part:
    folders: tuple[str, ...]
    # A Bazel query for the GoogleTest programs. Each of their files is one suite.
    tests: str
    # Patterns for the Python suites, and the programs that they run.
    python: dict[str, list[str]]
    # Other programs that fail by their exit status, and their arguments.
    programs: dict[str, list[str]] = field(default_factory=dict)
    without: tuple[str, ...] = ()  # Paths that are neither mutated nor run.
    # Where tests take millions of steps, it pays to optimise a mutant and to try them one by one.
    long_tests: bool = False
    # Suites that use AddressSanitizer, which reserves terabytes and so can take no memory limit.
    with_asan: tuple[str, ...] = ()


def users_of(libraries: str, within: str) -> str:
    """A query for the tests that name one of the libraries, so that new ones join by themselves."""
    tests = f"kind(cc_test, {within})"
    return f"({tests} intersect rdeps({tests}, {libraries}, 1)) except attr(tags, manual, {tests})"


PARTS = {
    "fast": Part(
        folders=("fast/",),
        without=("fast/benchmarks/", "fast/standards/"),
        tests="//proofs-tests/fast:coders_test + //proofs-tests/fast:properties_test"
        " + //proofs-tests/fast:probabilities_test"
        " + //proofs-tests/proofs/exhaustive:exhaustive_test"
        " + //proofs-tests/reference:properties_test + //proofs-tests/spec:examples_test",
        python={
            "proofs-tests/cli/test_bad_input.py": ["//cli:acref"],
            "proofs-tests/cli/test_stored.py": ["//cli:acref"],
            "proofs-tests/analysis/explain_test.py": ["//cli:acref"],
            "proofs-tests/fast/library_test.py": [
                "//cli:acref",
                "//examples/library:exact_length",
                "//examples/library:round_trip",
                "//fast/c:libacref.so",
            ],
        },
    ),
    "standards": Part(
        folders=("fast/standards/", "reference/standards/"),
        tests=users_of("//fast/standards + //reference/standards", "//proofs-tests/..."),
        python={},
        long_tests=True,
    ),
    "judge": Part(
        folders=("conformance/judge/",),
        without=(
            "proofs-tests/conformance/corpus_test.py",  # It needs the public data.
            "proofs-tests/conformance/vectors_test.py",
        ),
        tests=users_of("//conformance + //conformance:gtest", "//proofs-tests/conformance:all"),
        python={
            "proofs-tests/conformance/*_test.py": ["//cli:acref", "//examples/adapters:adapter"]
        },
        programs={"//proofs-tests/conformance:score": ["1"]},
        with_asan=("proofs-tests/conformance/verdict_test.py",),
    ),
}
