load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "properties_test",
    srcs = [
        "exact_test.cc",
        "theorems_test.cc",
    ],
    env = {"RC_PARAMS": "seed=1987"},
    deps = [
        "//fast",
        "//proofs-tests/fast:generators",
        "//reference",
        "//reference/theorems",
        "//spec",
    ],
)

acref_test(
    name = "standard_corners_test",
    srcs = ["standard_corners_test.cc"],
    deps = [
        "//reference/standards",
        "//spec",
    ],
)

acref_test(
    name = "steerer_test",
    srcs = ["steerer_test.cc"],
    deps = ["//reference/standards"],
)
