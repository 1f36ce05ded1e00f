load("//tools/bazel:rules.bzl", "acref_library")

package(default_visibility = ["//visibility:public"])

filegroup(
    name = "vectors",
    srcs = ["README.md"] + glob(["*.json"]),
)

genrule(
    name = "embed",
    srcs = [":vectors"],
    outs = ["embedded.cc"],
    cmd = "$(location embed.sh) $(SRCS) > $@",
    tools = ["embed.sh"],
)

acref_library(
    name = "embedded",
    srcs = ["embedded.cc"],
    hdrs = ["embedded.h"],
)
