load("//tools/bazel:rules.bzl", "acref_pytest")

filegroup(
    name = "harness",
    srcs = ["harness.py"],
    visibility = ["//visibility:public"],
)

acref_pytest(
    name = "commands_test",
    srcs = [
        "test_bad_input.py",
        "test_coding.py",
        "test_overwriting.py",
        "test_stored.py",
    ],
    data = glob(["fixtures/**"]),
)

acref_pytest(
    name = "outputs_test",
    srcs = [
        "test_outputs.py",
        "test_reports.py",
    ],
)

acref_pytest(
    name = "corpus_test",
    size = "large",
    srcs = ["test_corpus.py"],
    tags = [
        "data",
        "manual",
    ],
)

acref_pytest(
    name = "terminal_test",
    srcs = ["terminal_test.py"],
)

acref_pytest(
    name = "script_test",
    srcs = ["script_test.py"],
    data = [
        "//:acref",
        "//cli/first_run:acref",
    ],
)
