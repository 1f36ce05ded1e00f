load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "fast",
    srcs = glob([
        "*.cc",
        "engines/*.cc",
        "floats/*.cc",
        "models/*.cc",
    ]),
    hdrs = glob([
        "*.h",
        "engines/*.h",
        "floats/*.h",
        "models/*.h",
    ]),
    deps = ["//spec"],
)

# The proofs compile parts of these for a solver.
filegroup(
    name = "engine_sources",
    srcs = glob(["engines/*"]),
    visibility = ["//proofs-tests/proofs:__subpackages__"],
)
