load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

acref_test(
    name = "text_test",
    size = "small",
    srcs = ["text_test.cc"],
    deps = [
        "//io",
        "//io/numbers",
    ],
)

acref_pytest(
    name = "inputs_test",
    srcs = [
        "columns_test.py",
        "lists_test.py",
        "programs_test.py",
        "tables_test.py",
    ],
    data = ["reading.py"],
)

acref_pytest(
    name = "saved_files_test",
    size = "small",
    srcs = ["saved_files_test.py"],
    data = [
        "reading.py",
        "//proofs-tests/codecs:image_files.py",
    ],
    tags = [
        "data",
        "manual",
    ],
)
