load("//tools/bazel:rules.bzl", "acref_pytest")

# tools/check_wheel runs these again on the installed wheel, and wheel_test.py with them.
[
    acref_pytest(
        name = name,
        size = "medium",
        srcs = [name + ".py"],
        data = [
            "conftest.py",
            "//python",
        ] + (["//:pages"] if name == "package_test" else []),
    )
    for name in [
        "check_test",
        "coding_test",
        "float_coders_test",
        "floats_test",
        "isolation_test",
        "package_test",
    ]
]
