load("//tools/bazel:rules.bzl", "acref_binary")

acref_binary(
    name = "acref",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    linkopts = ["-Wl,--as-needed"],
    visibility = ["//visibility:public"],
    deps = [
        "//cli/frame",
        "//codecs",
        "//conformance",
        "//conformance/vectors",
        "//fast",
        "//fast/container",
        "//fast/formats",
        "//fuzz/campaign",
        "//io",
        "//reference",
        "//reference/formats",
        "//report/check",
        "//report/explain",
        "//report/length",
        "//report/reproduce",
        "//report/vectors",
        "//spec",
        "//tools/system:quick_start",
    ],
)
