load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "ding",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//codecs:__pkg__",
        "//proofs-tests/ding:__pkg__",
    ],
    deps = [
        "//codecs/dct",
        "//codecs/frame",
        "//fast",
        "//io",
        "//spec",
    ],
)
