load("//tools/bazel:rules.bzl", "acref_library")

acref_library(
    name = "standards",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//fast",
        "//spec",
        "//spec/standards",
    ],
)

# The proofs compile parts of these for a solver.
filegroup(
    name = "sources",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    visibility = ["//proofs-tests/proofs:__subpackages__"],
)
