load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:rules.bzl", "acref_library")

# Linked statically, because loading a dozen shared libraries would slow every start of acref.
cc_library(
    name = "libraries",
    linkopts = ["-l:lib%s.a" % name for name in [
        "png16",
        "stb",
        "tiff",
        # What libtiff's compressions need.
        "webp",
        "Lerc",
        "zstd",
        "lzma",
        "jpeg",
        "deflate",
        "z",
    ]] + ["-pthread"],
)

acref_library(
    name = "images",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        ":libraries",
        "//codecs/core",
        "//io",
        "//spec",
    ],
)
