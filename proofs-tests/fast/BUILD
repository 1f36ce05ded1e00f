load("//tools/bazel:rules.bzl", "acref_library", "acref_pytest", "acref_test")

acref_library(
    name = "generators",
    testonly = True,
    srcs = ["generators.cc"],
    hdrs = ["generators.h"],
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
    visibility = ["//proofs-tests:__subpackages__"],
    deps = [
        "//spec",
        "//tools/system:rapidcheck",
    ],
)

acref_test(
    name = "properties_test",
    srcs = [
        "container_test.cc",
        "engines_test.cc",
        "pairs_test.cc",
    ],
    # Seeded, so that a failure in CI can be repeated. Set RC_PARAMS yourself for a longer run.
    env = {"RC_PARAMS": "seed=1987"},
    deps = [
        ":generators",
        "//fast",
        "//fast/container",
        "//reference",
        "//spec",
    ],
)

acref_test(
    name = "coders_test",
    srcs = [
        "adaptive_test.cc",
        "formats_test.cc",
        "improved_test.cc",
        "interleaved_test.cc",
        "periodic_test.cc",
        "table_coder_test.cc",
    ],
    deps = [
        "//fast",
        "//fast/formats",
        "//reference",
        "//reference/formats",
        "//spec",
    ],
)

acref_test(
    name = "distance_test",
    srcs = ["distance_test.cc"],
    tags = [
        "data",
        "manual",
    ],
    deps = [
        "//fast",
        "//io",
        "//reference",
    ],
)

acref_pytest(
    name = "interop_test",
    srcs = ["interop_test.py"],
    tags = [
        "data",
        "manual",
    ],
)

acref_pytest(
    name = "library_test",
    size = "small",
    srcs = ["library_test.py"],
    data = [
        "//examples/library:exact_length",
        "//examples/library:files",
        "//examples/library:round_trip",
        "//fast/c:libacref.so",
        "//spec:text",
    ],
)

acref_test(
    name = "standards_test",
    srcs = ["standards_test.cc"],
    env = {"RC_PARAMS": "seed=1987"},
    deps = [
        ":generators",
        "//fast",
        "//fast/standards",
        "//reference/standards",
    ],
)

acref_test(
    name = "probabilities_test",
    srcs = ["probabilities_test.cc"],
    env = {"RC_PARAMS": "seed=1987"},
    deps = [
        ":generators",
        "//conformance:gtest",
        "//fast",
        "//reference",
    ],
)
