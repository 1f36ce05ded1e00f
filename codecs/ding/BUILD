load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "ding",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//cli:__pkg__",
        "//codecs:__subpackages__",
        "//proofs-tests/codecs/ding:__pkg__",
    ],
    deps = [
        "//codecs/core",
        "//codecs/dct",
        "//fast",
        "//io/numbers",
        "//spec",
    ],
)
