load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "spec",
    srcs = glob([
        "*.cc",
        "models/*.cc",
    ]),
    hdrs = glob([
        "*.h",
        "models/*.h",
    ]),
    deps = ["//tools/system:fmt"],
)

filegroup(
    name = "text",
    srcs = glob(["**/*.md"]),
)
