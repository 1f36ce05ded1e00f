load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "z3_test",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    deps = [
        "//fast",
        "//spec",
        "//tools/system:z3",
    ],
)
