load("//tools/bazel:rules.bzl", "acref_library", "acref_test")

# These libraries have their coding step only as a local function of one object file. A copy of the
# object exports it, and needs none of what its other functions call.
[genrule(
    name = "export_" + member,
    testonly = True,
    outs = [member],
    cmd = """
        ar p "$$(clang-19 -print-file-name={archive})" {member} >$@
        objcopy --weaken $@
        objcopy {flags} $@
    """.format(
        archive = archive,
        flags = " ".join(["--globalize-symbol=" + symbol for symbol in symbols]),
        member = member,
    ),
) for archive, member, symbols in [
    (
        "libavcodec.a",
        "ffv1dec.o",
        ["get_rac"],
    ),
    (
        "libavcodec.a",
        "ffv1enc.o",
        [
            "put_rac",
            "ver2_state",
        ],
    ),
    (
        "libvpx.a",
        "encodemv.c.o",
        ["vp8_encode_bool"],
    ),
]]

cc_library(
    name = "lzma_sdk",
    testonly = True,
    srcs = [
        "lzma_sdk/decoder.c",
        "lzma_sdk/encoder.c",
    ],
    hdrs = ["lzma_sdk/bridge.h"],
    copts = ["-w"],
)

acref_library(
    name = "oracles",
    testonly = True,
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ) + [
        "encodemv.c.o",
        "ffv1dec.o",
        "ffv1enc.o",
    ],
    hdrs = glob(["*.h"]),
    linkopts = [
        "-l:libaom.a",
        "-l:libgav1.a",
        "-l:libopus.a",
        "-ljbig",
        "-l:libavcodec.a",
        "-l:libvpx.a",
        "-l:libwebp.a",
        "-l:libx264.a",
        "-lavutil",
        "-lopenh264",
    ],
    visibility = ["//proofs-tests:__subpackages__"],
    deps = [
        ":lzma_sdk",
        "//spec/standards",
    ],
)

acref_test(
    name = "agreement_test",
    srcs = ["agreement_test.cc"],
    shard_count = 3,
    deps = [
        ":oracles",
        "//fast/standards",
        "//reference/standards",
    ],
)

acref_test(
    name = "htscodecs_test",
    srcs = ["htscodecs_test.cc"],
    deps = [
        "//fast/standards",
        "//reference/standards",
        "//tools/system:htscodecs",
    ],
)
