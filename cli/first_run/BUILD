load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

acref_library(
    name = "main",
    srcs = ["main.cc"],
    deps = [
        "//cli:checking",
        "//selfcheck:declarations",
        "//spec",
        "//tools/system:quick_start",
    ],
    alwayslink = True,
)

acref_binary(
    name = "acref",
    linkopts = ["-Wl,--as-needed"],
    visibility = ["//proofs-tests:__subpackages__"],
    deps = [":main"],
)
