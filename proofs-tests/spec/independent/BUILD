load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "independent_test",
    srcs = ["test_independent.py"],
    data = glob(
        ["*.py"],
        exclude = ["test_*.py"],
    ) + ["//spec/vectors"],
)

acref_pytest(
    name = "floats_test",
    srcs = ["test_floats.py"],
    data = glob(
        ["*.py"],
        exclude = ["test_*.py"],
    ) + [
        "//spec:text",
        "//spec/vectors",
    ],
)
