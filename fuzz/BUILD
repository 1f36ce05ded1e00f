load("//tools/bazel:embed.bzl", "embedded_files")
load("//tools/bazel:rules.bzl", "acref_library")
load(":sources.bzl", "fuzzer_binary", "instrumented_library")

package(default_visibility = ["//proofs-tests:__subpackages__"])

acref_library(
    name = "link",
    hdrs = ["link/acref_fuzz.h"],
    visibility = ["//visibility:public"],
)

embedded_files(
    name = "harness",
    srcs = [
        "link/acref_fuzz.h",
        "link/harness.cc",
        "link/harness.h",
        "link/runtime.h",
        "link/wire.h",
    ],
    function = "acref::fuzz::HarnessFile",
)

# What the campaign needs to build the harness of --link on the user's machine.
acref_library(
    name = "harness_files",
    srcs = [":harness"],
    hdrs = ["link/wire.h"],
    visibility = ["//fuzz:__subpackages__"],
)

# The judge of --link reads its inputs as the targets do.
CASES = [
    "targets/case.cc",
    "targets/case_seeds.cc",
    "targets/depth.cc",
]

acref_library(
    name = "cases",
    srcs = CASES,
    hdrs = glob(["targets/*.h"]),
    copts = ["-O1"],
    visibility = ["//fuzz:__subpackages__"],
    deps = [
        ":harness_files",
        "//conformance/vectors",
        "//fast/container",
        "//spec",
    ],
)

# Not instrumented: the coverage of the harness and of the reference would only be noise.
acref_library(
    name = "targets",
    srcs = glob(
        ["targets/*.cc"],
        exclude = CASES,
    ) + glob(["link/*.h"]),
    copts = ["-O1"],
    tags = ["fuzz"],
    deps = [
        ":cases",
        "//codecs",
        "//conformance",
        "//conformance/vectors",
        "//fast",
        "//fast/container",
        "//fast/formats",
        "//fast/standards",
        "//fuzz/campaign",
        "//io",
        "//io/numbers",
        "//reference",
        "//reference/formats",
        "//reference/standards",
        "//selfcheck",
        "//spec",
    ],
    alwayslink = True,
)

# Tracing comparisons helps to find a parser's keywords, and only slows a coder down.
instrumented_library(
    name = "coders",
    include = [
        "codecs/",
        "fast/",
    ],
    copts = ["-fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth"],
    exclude = [
        "codecs/images/",
        "fast/container/",
    ],
    deps = [":targets"],
)

instrumented_library(
    name = "parsers",
    include = [
        "codecs/images/",
        "conformance/subject/protocol.cc",
        "conformance/vectors/json.cc",
        "fast/container/",
        "io/",
        "spec/",
    ],
    exclude = [
        "io/file.cc",
        "io/interrupt.cc",
        "io/terminal.cc",
    ],
    deps = [":targets"],
)

fuzzer_binary(name = "fuzzer")

filegroup(
    name = "for_users",
    srcs = ["link/acref_fuzz.h"] + glob(["link/*.c"]),
    visibility = ["//starter:__pkg__"],
)

filegroup(
    name = "files",
    srcs = glob([
        "link/*",
        "regressions/**",
    ]),
)
