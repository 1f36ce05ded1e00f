load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "masmoudi",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//codecs:__pkg__"],
    deps = [
        "//codecs/core",
        "//spec",
    ],
)
