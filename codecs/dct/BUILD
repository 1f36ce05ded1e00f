load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "dct",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//codecs:__subpackages__",
        "//proofs-tests:__subpackages__",
        "//report/reproduce:__pkg__",
    ],
    deps = [
        "//codecs/frame",
        "//spec",
    ],
)
