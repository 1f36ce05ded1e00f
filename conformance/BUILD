load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "conformance",
    srcs = glob(["**/*.cc"]),
    hdrs = glob(
        ["**/*.h"],
        exclude = ["gtest.h"],
    ),
    deps = [
        "//io",
        "//io/html",
        "//reference",
        "//reference/formats",
        "//reference/standards",
        "//spec",
        "//spec/standards",
        "//tools/system:xxhash",
    ],
)

acref_library(
    name = "gtest",
    testonly = True,
    hdrs = ["gtest.h"],
    deps = [
        ":conformance",
        "//tools/system:gtest",
    ],
)
