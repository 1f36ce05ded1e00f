load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "commands_test",
    srcs = [
        "explain_test.py",
        "standards_test.py",
        "test_length.py",
    ],
)
