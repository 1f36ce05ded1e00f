load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "citations_test",
    size = "small",
    srcs = ["citations_test.py"],
    # It reads the whole checkout, which Bazel cannot list as inputs, so it is never cached.
    tags = [
        "external",
        "local",
    ],
)
