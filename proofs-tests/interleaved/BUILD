load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "interleaved_test",
    srcs = ["interleaved_test.cc"],
    deps = [
        "//fast",
        "//reference",
        "//spec",
    ],
)
