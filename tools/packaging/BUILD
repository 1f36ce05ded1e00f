load("//tools/bazel:rules.bzl", "acref_binary")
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

# The program for the tarball and the wheel. It loads no library, so it runs on any Linux.
acref_binary(
    name = "program",
    srcs = ["no_dlopen.cc"],
    additional_linker_inputs = [":libfmt.a"],
    # Bazel's usual linker, gold, cannot make a static program that loads at a random address.
    features = ["-supports_start_end_lib"],
    linkopts = [
        "-fuse-ld=bfd",
        "-static-pie",
        "-Qunused-arguments",  # Bazel passes -pie as well.
        "-L$(BINDIR)/tools/packaging",
        "-Wl,-z,pack-relative-relocs",  # Fewer pages to read at each start.
        "-Wl,--wrap=dlopen",
        # Among them is the C library's, of a function that would load libraries after all.
        "-Wl,--fatal-warnings",
    ],
    visibility = ["//visibility:public"],
    deps = ["//cli"],
)

# Debian has no static {fmt}, and the program has its own copy, so an empty archive answers -lfmt.
genrule(
    name = "empty_fmt",
    outs = ["libfmt.a"],
    cmd = "echo '!<arch>' > $@",
)

# The file that must go wherever the program goes: our licence, and those of all that it contains.
genrule(
    name = "notices",
    srcs = [
        "copyright",
        "//:LICENSE",
    ],
    outs = ["notices.txt"],
    cmd = "$(location notices.sh) $(location copyright) $(location //:LICENSE) > $@",
    tags = ["no-cache"],  # It reads the machine's packages.
    tools = ["notices.sh"],
    visibility = ["//visibility:public"],
)

# All that tools/package needs built.
filegroup(
    name = "contents",
    srcs = [
        ":acref_fast",
        ":acref_reference",
        ":notices",
        ":program",
        "//cli:acref",
        "//fast/c:libacref.so",
    ],
)
