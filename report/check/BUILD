load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "check",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//conformance",
        "//fast",
        "//io",
        "//spec",
    ],
)
