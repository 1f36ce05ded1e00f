"""The project's rules. The flags live here so that other workspaces get them too."""

COPTS = [
    "-std=c++20",
    "-ffp-contract=off",  # No result may depend on whether the processor has FMA.
    "-fomit-frame-pointer",
    "-Wall",
    "-Wextra",
]

def acref_library(name, copts = [], **kwargs):
    native.cc_library(name = name, copts = COPTS + copts, linkstatic = True, **kwargs)

def acref_binary(name, copts = [], **kwargs):
    native.cc_binary(name = name, copts = COPTS + copts, **kwargs)

def acref_test(name, copts = [], deps = [], **kwargs):
    """A GoogleTest binary. Its own sources are not optimised, which halves their build time."""
    native.cc_test(
        name = name,
        copts = COPTS + ["-O0", "-U_FORTIFY_SOURCE"] + copts,
        deps = deps + ["//tools/system:gtest"],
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
