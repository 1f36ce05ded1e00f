load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

package(default_visibility = ["//proofs-tests:__subpackages__"])

acref_library(
    name = "measure",
    srcs = ["measure.cc"],
    hdrs = ["measure.h"],
    deps = [
        "//spec",
        "//tools/system:benchmark",
    ],
)

acref_binary(
    name = "coders",
    srcs = [
        "coders.cc",
        "samples.cc",
        "samples.h",
    ],
    deps = [
        ":measure",
        "//fast",
        "//fast/container",
        "//spec",
        "//tools/system:htscodecs",
    ],
)

acref_binary(
    name = "htscodecs_file",
    srcs = ["htscodecs_file.cc"],
    # It uses only the C library, and loading the C++ one would slow its start.
    linkopts = ["-Wl,--as-needed"],
    deps = ["//tools/system:htscodecs"],
)

acref_binary(
    name = "floats",
    srcs = [
        "floats.cc",
        "scalar_quantise.cc",
        "scalar_quantise.h",
    ],
    deps = [
        ":measure",
        "//fast",
        "//spec",
        "//tools/system:benchmark",
    ],
)
