load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "standards",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//spec",
        "//spec/standards",
    ],
)
