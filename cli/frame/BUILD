load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "frame",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//cli:__subpackages__"],
    deps = [
        "//io",
        "//spec",
    ],
)
