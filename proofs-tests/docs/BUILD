load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "docs_test",
    srcs = ["docs_test.py"],
    data = [
        "//:LICENSE",
        "//:pages",
        "//examples/adapters:sources",
        "//examples/library:files",
        "//examples/verilog:sources",
        "//spec:text",
        "//spec/vectors",
    ],
)
