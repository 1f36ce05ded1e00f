load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "dct",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//codecs:__subpackages__",
        "//experiments:__pkg__",
        "//proofs-tests:__subpackages__",
    ],
    deps = [
        "//codecs/core",
        "//spec",
    ],
)
