load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "io",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//spec",
        "//tools/system:threads",
    ],
)
