load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

acref_test(
    name = "payload_test",
    srcs = ["payload_test.cc"],
    deps = [
        "//codecs",
        "//codecs/dct",
        "//codecs/frame",
    ],
)

acref_pytest(
    name = "commands_test",
    srcs = [
        "test_codecs.py",
        "test_images.py",
        "test_reproduce.py",
        "test_stored.py",
    ],
    data = ["image_files.py"] + glob(["fixtures/*"]),
)

acref_pytest(
    name = "published_test",
    size = "large",
    srcs = ["test_published.py"],
    tags = [
        "data",
        "manual",
    ],
)
