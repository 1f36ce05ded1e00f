load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "exhaustive_test",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    copts = ["-O1"],  # These take millions of steps of code that lives in headers.
    data = ["//spec:text"],
    deps = [
        "//fast",
        "//reference",
        "//spec",
    ],
)
