load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "reproduce",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//codecs",
        "//codecs/dct",
        "//codecs/frame",
        "//codecs/images",
        "//fast",
        "//io",
        "//reference",
        "//reference/theorems",
        "//spec",
    ],
)
