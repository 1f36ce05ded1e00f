load("//tools/bazel:rules.bzl", "acref_pytest")

acref_pytest(
    name = "reproduce_test",
    srcs = ["test_reproduce.py"],
    data = ["//proofs-tests/codecs:image_files.py"],
)

acref_pytest(
    name = "published_test",
    size = "large",
    srcs = ["test_published.py"],
    data = ["//:pages"],
    tags = [
        "data",
        "manual",
    ],
)
