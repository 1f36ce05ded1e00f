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
        "//analysis/explain",
        "//analysis/length",
        "//analysis/standards",
        "//cli/parser",
        "//codecs",
        "//conformance",
        "//conformance/vectors",
        "//experiments",
        "//fast",
        "//fast/container",
        "//fast/formats",
        "//fuzz/campaign",
        "//io",
        "//reference",
        "//reference/formats",
        "//selfcheck",
        "//spec",
        "//spec/standards",
        "//tools/system:quick_start",
    ],
)
