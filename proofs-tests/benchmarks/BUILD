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
    testonly = True,
    srcs = ["ratios.py"],
    data = [
        "chart.py",
        "floats.py",
        "floats_in_python.py",
        "in_memory.py",
        "installed.py",
        "processes.py",
        "standard_engines.py",
        "tables.py",
        ":exact",
        "//cli:acref",
        "//fast/benchmarks:coders",
        "//fast/benchmarks:floats",
        "//fast/benchmarks:htscodecs_file",
        "//proofs-tests/benchmarks/standards",
        "//tools/packaging:program",
    ],
)
