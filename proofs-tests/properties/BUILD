load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "properties_test",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    # Seeded, so that a failure in CI can be repeated. Set RC_PARAMS yourself for a longer run.
    env = {"RC_PARAMS": "seed=1987"},
    deps = [
        "//fast",
        "//fast/container",
        "//reference",
        "//reference/theorems",
        "//spec",
        "//tools/system:rapidcheck",
    ],
)
