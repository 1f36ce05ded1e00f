load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "vectors",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//cli:__pkg__",
        "//fuzz:__subpackages__",
    ],
    deps = [
        "//conformance/vectors",
        "//fast",
        "//fast/formats",
        "//spec",
    ],
)
