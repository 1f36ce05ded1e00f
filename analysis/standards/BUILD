load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "standards",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//cli:__pkg__"],
    deps = [
        "//analysis/explain",
        "//fast",
        "//fast/standards",
        "//io/html",
        "//reference",
        "//reference/standards",
        "//spec",
        "//spec/standards",
    ],
)
