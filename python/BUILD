load("//tools/bazel:rules.bzl", "acref_binary")

package(default_visibility = ["//proofs-tests/python:__pkg__"])

acref_binary(
    name = "acref/_native.abi3.so",
    srcs = glob([
        "native/*.cc",
        "native/*.h",
    ]),
    linkopts = [
        "-Wl,--version-script,$(location native/exports.lds)",
        "-Wl,--as-needed",
        # Debian's static MPFR cannot go into a shared library, so the wheel holds these two.
        "-lmpfr",
        "-lgmp",
        # For an old glibc: the system's own unwinder, and native/old_glibc.cc.
        "-lgcc_s",
        "-Wl,--wrap=__libc_single_threaded,--wrap=arc4random,--wrap=fstat64,--wrap=pthread_once",
    ],
    linkshared = True,
    deps = [
        "native/exports.lds",
        "//conformance",  # For one header, with the keys of hello.
        "//fast",
        "//fast/standards",
        "//reference",
        "//spec",
        "//spec/standards",
        "//tools/system:quick_start",
    ],
)

# The package, which imports from this folder of a test's files.
filegroup(
    name = "python",
    srcs = glob([
        "acref/*.py",
        "acref/*.pyi",
    ]) + [
        "acref/py.typed",
        ":acref/_native.abi3.so",
    ],
)
