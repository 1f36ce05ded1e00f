load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "experiments",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//codecs",
        "//codecs/core",
        "//codecs/dct",
        "//codecs/images",
        "//fast",
        "//io",
        "//reference",
        "//reference/theorems",
        "//spec",
    ],
)
