load("//tools/bazel:rules.bzl", "acref_binary")

acref_binary(
    name = "exact",
    srcs = ["exact.cc"],
    deps = [
        "//fast/benchmarks:measure",
        "//reference",
        "//spec",
        "//tools/system:benchmark",
    ],
)

sh_binary(
    name = "ratios",
    srcs = ["ratios.py"],
    data = [
        "in_memory.py",
        "processes.py",
        "tables.py",
        ":exact",
        "//cli:acref",
        "//fast/benchmarks:coders",
        "//fast/benchmarks:htscodecs_file",
    ],
)
