load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

# What `check`, `replay`, `init` and `serve` need, which //cli/first_run links without the rest.
CHECKING = glob([
    "check.*",
    "commands.*",
    "init.*",
    "replay.*",
    "reports.*",
    "run.*",
    "subject.*",
]) + [
    "corpus.h",
    "input_options.h",
]

acref_library(
    name = "checking",
    srcs = [name for name in CHECKING if name.endswith(".cc")],
    hdrs = [name for name in CHECKING if name.endswith(".h")],
    visibility = ["//cli/first_run:__pkg__"],
    deps = [
        "//cli/parser",
        "//conformance",
        "//io",
        "//selfcheck:declarations",
        "//spec",
        "//starter",
    ],
    alwayslink = True,
)

# All of the program, which //tools/packaging:program links a second time.
acref_library(
    name = "cli",
    srcs = glob(
        [
            "*.cc",
            "*.h",
        ],
        exclude = CHECKING,
    ),
    visibility = ["//tools/packaging:__pkg__"],
    deps = [
        ":checking",
        "//analysis/explain",
        "//analysis/length",
        "//analysis/standards",
        "//cli/parser",
        "//codecs",
        "//codecs/ding",
        "//conformance",
        "//conformance/vectors",
        "//experiments",
        "//fast",
        "//fast/container",
        "//fast/formats",
        "//fuzz/campaign",
        "//fuzz/judge",
        "//io",
        "//io/numbers",
        "//reference",
        "//reference/formats",
        "//selfcheck",
        "//spec",
        "//spec/standards",
        "//tools/system:quick_start",
    ],
    alwayslink = True,
)

acref_binary(
    name = "acref",
    # Both make it start sooner: it loads only the C library, and exports none of the C++ one.
    linkopts = [
        "-Wl,--as-needed",
        "-Wl,--exclude-libs,ALL",
    ],
    visibility = ["//visibility:public"],
    deps = [":cli"],
)
