load("//tools/bazel:rules.bzl", "acref_pytest", "acref_test")

exports_files(["image_files.py"])

acref_test(
    name = "payload_test",
    srcs = ["payload_test.cc"],
    deps = [
        "//codecs",
        "//codecs/core",
        "//codecs/dct",
    ],
)

acref_pytest(
    name = "commands_test",
    srcs = [
        "test_codecs.py",
        "test_images.py",
        "test_stored.py",
    ],
    data = ["image_files.py"] + glob(["fixtures/*"]),
)
