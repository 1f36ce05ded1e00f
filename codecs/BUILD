load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "codecs",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//codecs/core",
        "//codecs/ding",
        "//codecs/images",
        "//codecs/masmoudi",
        "//codecs/zhu",
        "//io",
        "//spec",
    ],
)
