load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "numbers",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//io",
        "//spec",
        "//tools/system:minizip",
    ],
)
