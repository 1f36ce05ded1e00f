# One test, so that Coq checks the proofs once. It does not need the program.
sh_test(
    name = "coq_test",
    size = "large",
    srcs = ["//tools/bazel:pytest.sh"],
    args = [package_name()],
    data = glob([
        "*.py",
        "*.v",
    ]) + [
        "//:pages",
        "//spec:text",
        "//spec/vectors",
    ],
)
