load("//tools/bazel:rules.bzl", "acref_binary")

package(default_visibility = ["//visibility:public"])

acref_binary(
    name = "adapter",
    srcs = ["adapter.cc"],
)

filegroup(
    name = "sources",
    srcs = glob(["adapter.*"]) + [
        "cabac_decoder.py",
        "contexts.py",
        ":languages",
    ],
)

# One folder for each language. `acref init` writes these files.
filegroup(
    name = "languages",
    srcs = glob(["*/*." + suffix for suffix in "c cc go h java mjs py rs toml".split(" ")]),
)
