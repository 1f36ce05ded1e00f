load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

# All of the program, which //tools/packaging:program links a second time.
acref_library(
    name = "cli",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    visibility = ["//tools/packaging:__pkg__"],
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
    alwayslink = True,
)

acref_binary(
    name = "acref",
    linkopts = ["-Wl,--as-needed"],
    visibility = ["//visibility:public"],
    deps = [":cli"],
)
