load("//tools/bazel:rules.bzl", "acref_library")

# Neither fast nor codecs may use the reference, or comparing them would prove nothing.
package_group(
    name = "users",
    packages = [
        "//analysis/...",
        "//cli/...",
        "//conformance/...",
        "//experiments/...",
        "//fuzz/...",
        "//proofs-tests/...",
        "//python/...",
        "//reference/...",
        "//selfcheck/...",
        "//tools/...",
    ],
)

package(default_visibility = [":users"])

acref_library(
    name = "reference",
    srcs = glob([
        "*.cc",
        "engines/*.cc",
        "models/*.cc",
    ]),
    hdrs = glob([
        "*.h",
        "engines/*.h",
        "models/*.h",
    ]),
    deps = [
        "//spec",
        "//tools/system:multiprecision",
    ],
)
