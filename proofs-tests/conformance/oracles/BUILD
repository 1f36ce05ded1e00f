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
    (
        "libwebp.a",
        "libwebpdecode_la-vp8_dec.o",
        ["GetCoeffsFast"],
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
    visibility = ["//proofs-tests:__subpackages__"],
)

cc_library(
    name = "libraries",
    testonly = True,
    srcs = [
        "encodemv.c.o",
        "ffv1dec.o",
        "ffv1enc.o",
        "libwebpdecode_la-vp8_dec.o",
    ],
    linkopts = [
        "-l:libaom.a",
        "-l:libgav1.a",
        "-l:libopus.a",
        "-l:libjbig.a",
        "-l:libavcodec.a",
        "-l:libvpx.a",
        "-l:libwebp.a",
        "-l:libx264.a",
        "-lavutil",
        "-l:libopenh264.a",
    ],
    linkstatic = True,
    visibility = ["//proofs-tests:__subpackages__"],
)

acref_library(
    name = "oracles",
    testonly = True,
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ),
    hdrs = glob(["*.h"]),
    visibility = ["//proofs-tests:__subpackages__"],
    deps = [
        ":libraries",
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
