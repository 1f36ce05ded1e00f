load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "gaps_test",
    size = "small",
    srcs = glob(["*.cc"]),
    deps = [
        "//fast",
        "//fast/container",
        "//fast/formats",
        "//reference",
        "//spec",
    ],
)
