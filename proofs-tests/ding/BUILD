load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "improved_test",
    srcs = ["improved_test.cc"],
    deps = [
        "//fast",
        "//reference",
        "//spec",
    ],
)
