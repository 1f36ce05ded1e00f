load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

exports_files(["coders.py"])

acref_pytest(
    name = "vectors_test",
    srcs = glob(["*_test.py"]),
    data = [
        "coders.py",
        "//examples/verilog:sources",
        "//spec:text",
        "//spec/vectors",
    ],
)

acref_test(
    name = "coverage_test",
    srcs = ["coverage_test.cc"],
    deps = [
        "//conformance/vectors",
        "//reference/standards",
    ],
)
