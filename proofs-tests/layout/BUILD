load("//tools/bazel:layers.bzl", "layer")
load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

layer(
    name = "spec",
    folders = ["spec"],
    targets = [
        "//spec",
        "//spec/standards",
    ],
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
        "//fast/standards",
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
        "//reference/standards",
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

acref_test(
    name = "first_release_test",
    srcs = ["first_release_test.cc"],
    deps = [
        "//conformance:gtest",
        "//fast",
        "//fast/c",
        "//fast/container",
        "//fast/formats",
        "//fuzz:link",
        "//reference/formats",
        "//tools/packaging:reference",
    ],
)

acref_pytest(
    name = "layout_test",
    size = "small",
    srcs = ["layout_test.py"],
    # It reads the whole checkout, which Bazel cannot list as inputs, so it is never cached.
    tags = [
        "external",
        "local",
    ],
)
