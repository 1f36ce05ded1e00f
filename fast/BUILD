load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "fast",
    srcs = glob([
        "*.cc",
        "engines/*.cc",
        "models/*.cc",
    ]),
    hdrs = glob([
        "*.h",
        "engines/*.h",
        "models/*.h",
    ]),
    deps = ["//spec"],
)
