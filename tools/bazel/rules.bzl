"""The project's rules. The flags live here so that other workspaces get them too."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

COPTS = [
    "-std=c++20",
    "-ffp-contract=off",  # No result may depend on whether the processor has FMA.
    "-fomit-frame-pointer",
    "-Wall",
    "-Wextra",
]

TEST_COPTS = ["-O0", "-U_FORTIFY_SOURCE"]

def _precompiled(headers, wanted):
    """The flags and the dependency for a target of precompile.bzl."""
    if not wanted:
        return [], []
    flags = ["-include-pch", "$(BINDIR)/tools/bazel/%s.pch" % headers]
    return [
        select({"//tools/bazel:precompiling": addition, "//conditions:default": []})
        for addition in (flags, ["//tools/bazel:" + headers])
    ]

def acref_library(name, copts = [], deps = [], **kwargs):
    """A static library.

    Clang takes precompiled headers only under the flags that made them. The fast library does
    without, so that it needs no header but those that it includes.
    """
    shipped = native.package_name().split("/")[0] in ("fast", "spec")
    flags, headers = _precompiled("library_headers", not shipped and copts in ([], ["-O1"]))
    cc_library(
        name = name,
        copts = COPTS + copts + flags,
        linkstatic = True,
        deps = deps + headers,
        **kwargs
    )

def acref_binary(name, copts = [], **kwargs):
    cc_binary(name = name, copts = COPTS + copts, **kwargs)

def acref_test(name, copts = [], deps = [], **kwargs):
    """A GoogleTest binary. Its own sources are not optimised, which halves their build time."""
    flags, headers = _precompiled("test_headers", not copts)
    cc_test(
        name = name,
        copts = COPTS + TEST_COPTS + copts + flags,
        deps = deps + ["//tools/system:gtest"] + headers,
        **kwargs
    )

def acref_pytest(name, srcs, data = [], **kwargs):
    """Python tests of the built program; see proofs-tests/cli/harness.py."""
    native.sh_test(
        name = name,
        srcs = ["//tools/bazel:pytest.sh"],
        args = ["$(location %s)" % src for src in srcs],
        data = srcs + data + ["//cli:acref", "//proofs-tests/cli:harness"],
        **kwargs
    )
