load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "selfcheck",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//cli:__pkg__",
        "//fuzz:__subpackages__",
    ],
    deps = [
        "//conformance",
        "//conformance/vectors",
        "//fast",
        "//fast/formats",
        "//fast/standards",
        "//io",
        "//spec",
        "//spec/standards",
    ],
)

# For code that is linked both with this library and without it.
acref_library(
    name = "declarations",
    hdrs = ["own_coders.h"],
    visibility = ["//cli:__subpackages__"],
    deps = ["//conformance"],
)
