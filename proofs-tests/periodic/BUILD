load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "periodic_test",
    srcs = ["periodic_test.cc"],
    deps = [
        "//fast",
        "//reference",
        "//spec",
    ],
)
