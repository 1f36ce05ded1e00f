load("//tools/bazel:rules.bzl", "acref_binary")

package(default_visibility = ["//visibility:public"])

acref_binary(
    name = "adapter",
    srcs = ["adapter.cc"],
)

filegroup(
    name = "sources",
    srcs = glob(["adapter.*"]) + [
        "cabac_decoder.py",
        "contexts.py",
    ],
)
