load(":precompile.bzl", "precompiled_headers")
load(":rules.bzl", "COPTS", "TEST_COPTS")

package(default_visibility = ["//visibility:public"])

exports_files(["pytest.sh"])

# Only our .bazelrc defines this, so other workspaces compile in the plain way.
config_setting(
    name = "precompiling",
    define_values = {"acref_precompile": "yes"},
    flag_values = {"@bazel_tools//tools/cpp:compiler": "clang"},
)

# A file must still include what it uses; clang-tidy reads it without these.
COMMON = [
    "algorithm",
    "array",
    "atomic",
    "bit",
    "charconv",
    "chrono",
    "cmath",
    "deque",
    "filesystem",
    "fmt/format.h",
    "functional",
    "map",
    "memory",
    "mutex",
    "numeric",
    "optional",
    "random",
    "set",
    "span",
    "sstream",
    "string",
    "thread",
    "utility",
    "vector",
]

precompiled_headers(
    name = "library_headers",
    copts = COPTS,
    includes = COMMON + ["nlohmann/json.hpp"],
    tags = ["manual"],
)

precompiled_headers(
    name = "test_headers",
    copts = COPTS + TEST_COPTS,
    includes = COMMON + ["gtest/gtest.h"],
    tags = ["manual"],
)
