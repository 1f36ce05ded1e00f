load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "parser",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//cli:__subpackages__"],
    deps = [
        "//io",
        "//spec",
    ],
)
