workspace(name = "acref")

# Bazel downloads these three unless they are defined. Ours forward to the
# native rules, so that a build needs nothing beyond Debian's packages.
local_repository(
    name = "rules_cc",
    path = "tools/bazel/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "tools/bazel/rules_java",
)

local_repository(
    name = "remote_coverage_tools",
    path = "tools/bazel/remote_coverage_tools",
)
