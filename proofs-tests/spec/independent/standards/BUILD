load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "standards_test",
    srcs = ["test_standards.py"],
    data = glob(
        ["*.py"],
        exclude = ["test_*.py"],
    ) + [
        "//spec:text",
        "//spec/vectors",
    ],
)
