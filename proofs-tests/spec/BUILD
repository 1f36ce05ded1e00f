load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

acref_test(
    name = "examples_test",
    size = "small",
    srcs = ["examples_test.cc"],
    deps = [
        "//fast",
        "//reference",
    ],
)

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
