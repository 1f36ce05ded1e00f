load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "campaign",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    copts = ["-O1"],
    visibility = [
        "//cli:__pkg__",
        "//fuzz:__subpackages__",
    ],
    deps = [
        "//conformance",
        "//fuzz:harness_files",
        "//io",
        "//spec",
        "//tools/system:threads",
        "//tools/system:xxhash",
    ],
)
