#!/usr/bin/env bash
# Bazel does not watch the system's files, and Clang refuses a precompiled header that is older than
# they are. This prints a line that changes with each package in it, so that Bazel makes it again.
cd /usr/include || exit 0
files=("$(command -v clang-19)" c++/*/vector features.h linux/version.h fmt/core.h nlohmann/json.hpp)
echo "STABLE_SYSTEM $(stat --dereference --printf '%Y ' "${files[@]}" 2>/dev/null)"
