load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

acref_test(
    name = "text_test",
    size = "small",
    srcs = ["text_test.cc"],
    deps = ["//io"],
)

acref_pytest(
    name = "inputs_test",
    size = "small",
    srcs = glob(["*_test.py"]),
)
