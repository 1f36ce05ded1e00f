load(":archive.bzl", "static_archive")

# The reference for other workspaces. Inside this one, only some layers may see it.
alias(
    name = "reference",
    actual = "//reference",
    visibility = ["//visibility:public"],
)

FAST = [
    "//fast",
    "//fast/c",
    "//fast/container",
    "//fast/formats",
    "//fast/standards",
]

static_archive(
    name = "acref_fast",
    deps = FAST,
)

static_archive(
    name = "acref_reference",
    without = FAST,
    deps = [
        "//reference",
        "//reference/formats",
    ],
)

# All that tools/package needs built.
filegroup(
    name = "contents",
    srcs = [
        ":acref_fast",
        ":acref_reference",
        "//cli:acref",
        "//fast/c:libacref.so",
    ],
)
