load("@rules_cc//cc:defs.bzl", "cc_library")

# Debian's libraries (tools/packages.txt). The program links the large ones
# statically, because loading them would take longer than coding a small file.
package(default_visibility = ["//visibility:public"])

cc_library(
    name = "fmt",
    linkopts = ["-lfmt"],
)

# A program with this and --as-needed loads only the C library.
cc_library(
    name = "quick_start",
    srcs = ["fmt_definitions.cc"],
    copts = ["-std=c++20"],
    linkopts = [
        "-l:libstdc++.a",
        "-static-libgcc",
    ],
    linkstatic = True,
    alwayslink = True,
)

cc_library(
    name = "threads",
    linkopts = ["-pthread"],
)

cc_library(
    name = "xxhash",
    linkopts = ["-l:libxxhash.a"],
)

cc_library(
    name = "minizip",
    linkopts = [
        "-l:libminizip.a",
        "-l:libz.a",
    ],
)

cc_library(
    name = "multiprecision",
    linkopts = [
        "-l:libmpfr.a",
        "-l:libgmp.a",
    ],
    visibility = [
        "//proofs-tests:__subpackages__",
        "//reference:__subpackages__",
    ],
)

cc_library(
    name = "gtest",
    linkopts = [
        "-lgtest_main",
        "-lgtest",
        "-pthread",
    ],
)

cc_library(
    name = "rapidcheck",
    linkopts = ["-lrapidcheck"],
)

cc_library(
    name = "z3",
    linkopts = ["-lz3"],
)

cc_library(
    name = "benchmark",
    linkopts = [
        "-lbenchmark",
        "-pthread",
    ],
)

cc_library(
    name = "htscodecs",
    linkopts = [
        "-lhtscodecs",
        "-pthread",
    ],
)
