load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "judge",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    copts = ["-O1"],
    visibility = ["//cli:__pkg__"],
    deps = [
        "//conformance",
        "//fuzz:cases",
        "//fuzz:harness_files",
        "//fuzz:link",
        "//fuzz/campaign",
        "//io",
        "//spec",
    ],
)
