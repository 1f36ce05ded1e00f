load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "codecs",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//codecs/dct",
        "//codecs/ding",
        "//codecs/frame",
        "//codecs/images",
        "//io",
        "//spec",
    ],
)
