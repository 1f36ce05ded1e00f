load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

acref_test(
    name = "formats_test",
    srcs = ["formats_test.cc"],
    deps = [
        "//fast/formats",
        "//reference/formats",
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
