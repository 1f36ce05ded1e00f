load("//tools/bazel:rules.bzl", "acref_binary", "acref_pytest", "acref_test")

acref_test(
    name = "codecs_test",
    srcs = ["codecs_test.cc"],
    deps = [
        "//codecs",
        "//codecs/ding",
        "//spec",
    ],
)

acref_pytest(
    name = "pages_test",
    srcs = [
        "test_bitplanes.py",
        "test_edp.py",
        "test_jpeg.py",
        "test_motion.py",
    ],
    data = ["pages.py"],
)

acref_pytest(
    name = "figures_test",
    srcs = ["test_figures.py"],
    data = ["pages.py"],
    tags = [
        "data",
        "manual",
    ],
)

acref_binary(
    name = "edp_benchmark",
    srcs = ["edp_benchmark.cc"],
    deps = [
        "//codecs",
        "//io",
        "//spec",
        "//tools/system:benchmark",
    ],
)
