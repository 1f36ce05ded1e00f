load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "frame",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//fast",
        "//fast/container",
        "//spec",
    ],
)
