load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "vectors",
    srcs = glob(["**/*.cc"]),
    hdrs = glob(["**/*.h"]),
    visibility = ["//reference:users"],
    deps = [
        "//conformance",
        "//io",
        "//reference",
        "//reference/formats",
        "//reference/standards",
        "//spec",
        "//spec/standards",
        "//spec/vectors:embedded",
    ],
)
