load("//tools/bazel:rules.bzl", "acref_binary")

package(default_visibility = ["//proofs-tests:__subpackages__"])

# tools/check_packages builds all the examples as their users would.
filegroup(
    name = "files",
    srcs = glob(["*"]),
)

acref_binary(
    name = "round_trip",
    srcs = ["round_trip.cc"],
    deps = ["//fast"],
)

acref_binary(
    name = "exact_length",
    srcs = ["exact_length.cc"],
    deps = [
        "//fast",
        "//tools/packaging:reference",
    ],
)
