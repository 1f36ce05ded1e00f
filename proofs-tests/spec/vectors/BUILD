load("//tools/bazel:rules.bzl", "acref_pytest")

exports_files(["coders.py"])

acref_pytest(
    name = "vectors_test",
    srcs = glob(["*_test.py"]),
    data = [
        "coders.py",
        "//spec:text",
        "//spec/vectors",
    ],
)
