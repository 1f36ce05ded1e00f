load("//tools/bazel:rules.bzl", "acref_pytest")

# tools/check_languages runs languages_test.py for Rust and Go, which need more than Debian.
acref_pytest(
    name = "starter_test",
    size = "large",
    srcs = [
        "init_test.py",
        "languages_test.py",
    ],
    data = ["//examples/adapters:sources"],
)
