load("//tools/bazel:layers.bzl", "layer")

layer(
    name = "spec",
    folders = ["spec"],
    targets = ["//spec"],
)

layer(
    name = "fast",
    folders = [
        "fast",
        "spec",
    ],
    targets = [
        "//fast",
        "//fast/c",
        "//fast/container",
        "//fast/formats",
    ],
)

layer(
    name = "reference",
    folders = [
        "reference",
        "spec",
    ],
    targets = [
        "//reference",
        "//reference/formats",
        "//reference/theorems",
    ],
)

layer(
    name = "conformance",
    folders = [
        "conformance",
        "io",
        "reference",
        "spec",
    ],
    targets = [
        "//conformance",
        "//conformance/vectors",
    ],
)

layer(
    name = "codecs",
    folders = [
        "codecs",
        "fast",
        "io",
        "spec",
    ],
    targets = ["//codecs"],
)
