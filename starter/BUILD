load("//tools/bazel:embed.bzl", "embedded_files")
load("//tools/bazel:rules.bzl", "acref_library")

embedded_files(
    name = "templates",
    srcs = glob(["relays/**"]) + [
        "//examples/adapters:languages",
        "//fuzz:for_users",
    ],
    function = "acref::starter::TemplateFile",
)

acref_library(
    name = "starter",
    srcs = glob(["*.cc"]) + [":templates"],
    hdrs = glob(["*.h"]),
    copts = ["-O1"],
    visibility = ["//cli:__pkg__"],
    deps = [
        "//conformance",
        "//io",
        "//spec",
    ],
)
