load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "formats",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//fast",
        "//spec",
    ],
)
