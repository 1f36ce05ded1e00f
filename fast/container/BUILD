load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "container",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//fast",
        "//spec",
        "//tools/system:threads",
        "//tools/system:xxhash",
    ],
)
