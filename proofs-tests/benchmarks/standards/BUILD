load("//tools/bazel:rules.bzl", "acref_binary")

acref_binary(
    name = "standards",
    testonly = True,
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    visibility = ["//proofs-tests/benchmarks:__pkg__"],
    deps = [
        "//fast/standards",
        "//proofs-tests/conformance/oracles:libraries",
        "//proofs-tests/conformance/oracles:lzma_sdk",
        "//spec",
        "//tools/system:benchmark",
    ],
)
