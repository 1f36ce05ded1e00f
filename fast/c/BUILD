load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

package(default_visibility = ["//visibility:public"])

acref_library(
    name = "c",
    srcs = [
        "acref.cc",
        "handle.h",
        "probabilities.cc",
        "steps.cc",
    ],
    hdrs = ["acref.h"],
    includes = ["."],  # <acref.h>, as when installed.
    deps = [
        "//fast",
        "//fast/standards",
        "//spec",
    ],
    alwayslink = True,  # Nothing in the shared library refers to what it exports.
)

acref_binary(
    name = "libacref.so",
    linkopts = [
        "-Wl,-soname,libacref.so.1",
        "-Wl,--version-script,$(location exports.lds)",
        "-Wl,--no-undefined",
    ],
    linkshared = True,
    deps = [
        "exports.lds",
        ":c",
    ],
)
