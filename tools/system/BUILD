# Debian's libraries (tools/packages.txt). The program links the large ones
# statically, because loading them would take longer than coding a small file.
package(default_visibility = ["//visibility:public"])

cc_library(
    name = "fmt",
    linkopts = ["-lfmt"],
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
    name = "highway",
    linkopts = ["-lhwy"],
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
