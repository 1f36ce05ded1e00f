load("//tools/bazel:rules.bzl", "acref_test")

genrule(
    name = "shipped",
    srcs = [
        "excerpts.py",
        "shipped.h.in",
        "//fast:engine_sources",
        "//fast/standards:sources",
    ],
    outs = ["shipped.h"],
    cmd = "/usr/bin/python3 $(location excerpts.py) $(location shipped.h.in) > $@",
)

acref_test(
    name = "z3_test",
    srcs = ["shipped.h"] + glob([
        "*.cc",
        "*.h",
    ]),
    deps = [
        "//fast",
        "//fast/standards",
        "//spec",
        "//tools/system:z3",
    ],
)
