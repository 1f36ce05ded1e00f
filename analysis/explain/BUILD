load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "explain",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//io",
        "//io/html",
        "//reference",
        "//spec",
    ],
)
