load("//tools/bazel:rules.bzl", "acref_test")

acref_test(
    name = "exhaustive_test",
    srcs = glob(
        [
            "*.cc",
            "*.h",
        ],
        exclude = ["standards_test.cc"],
    ),
    copts = ["-O1"],  # These take millions of steps of code that lives in headers.
    data = ["//spec:text"],
    deps = [
        "//fast",
        "//reference",
        "//spec",
    ],
)

acref_test(
    name = "standards_test",
    srcs = ["standards_test.cc"],
    copts = ["-O1"],
    deps = [
        "//fast/standards",
        "//reference/standards",
        "//spec",
        "//spec/standards",
    ],
)
