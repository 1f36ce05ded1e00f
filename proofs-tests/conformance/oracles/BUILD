load("//tools/bazel:rules.bzl", "acref_library", "acref_test")

acref_library(
    name = "oracles",
    testonly = True,
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ),
    hdrs = glob(["*.h"]),
    linkopts = [
        "-l:libaom.a",
        "-l:libgav1.a",
        "-l:libopus.a",
        "-ljbig",
        "-l:libavcodec.a",
        "-l:libwebp.a",
    ],
    visibility = ["//proofs-tests:__subpackages__"],
    deps = ["//spec/standards"],
)

acref_test(
    name = "agreement_test",
    srcs = ["agreement_test.cc"],
    deps = [
        ":oracles",
        "//fast/standards",
        "//reference/standards",
    ],
)

acref_test(
    name = "htscodecs_test",
    srcs = ["htscodecs_test.cc"],
    deps = [
        "//fast/standards",
        "//reference/standards",
        "//tools/system:htscodecs",
    ],
)
