load("//tools/bazel:rules.bzl", "acref_pytest")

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

acref_pytest(
    name = "explain_test",
    size = "small",
    srcs = ["explain_test.py"],
)

acref_pytest(
    name = "terminal_test",
    srcs = ["terminal_test.py"],
)

acref_pytest(
    name = "docs_test",
    srcs = ["docs_test.py"],
    data = [
        "//:LICENSE",
        "//:pages",
        "//examples/adapters:sources",
        "//examples/library:files",
        "//spec:text",
        "//spec/vectors",
    ],
)
