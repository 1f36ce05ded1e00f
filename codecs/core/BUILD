load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "core",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//fast",
        "//fast/container",
        "//spec",
    ],
)
