load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "length",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//cli:__pkg__"],
    deps = [
        "//fast",
        "//fast/container",
        "//reference",
        "//reference/theorems",
        "//spec",
    ],
)
