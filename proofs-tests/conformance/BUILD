load("//tools/bazel:rules.bzl", "acref_binary", "acref_library", "acref_pytest", "acref_test")

acref_library(
    name = "zoo",
    srcs = glob(["zoo/*.cc"]),
    hdrs = glob(["zoo/*.h"]),
    deps = [
        "//conformance",
        "//spec/standards",
    ],
)

# Ten seeds, beside the score of random round trips.
acref_binary(
    name = "score",
    srcs = ["score.cc"],
    deps = [
        ":zoo",
        "//conformance",
    ],
)

sh_test(
    name = "score_test",
    srcs = [":score"],
    args = ["1"],
)

acref_test(
    name = "in_process_test",
    srcs = ["in_process_test.cc"],
    deps = [
        ":zoo",
        "//conformance:gtest",
        "//reference",
    ],
)

acref_test(
    name = "claims_test",
    srcs = ["claims_test.cc"],
    shard_count = 2,
    deps = [
        "//conformance",
        "//conformance/vectors",
        "//proofs-tests/conformance/oracles",
        "//reference",
        "//reference/standards",
    ],
)

acref_test(
    name = "judge_test",
    srcs = ["judge_test.cc"],
    deps = [
        "//conformance",
        "//reference",
        "//reference/formats",
    ],
)

ADAPTERS = [
    "kit.py",
    "//examples/adapters:adapter",
    "//examples/adapters:sources",
]

acref_pytest(
    name = "check_test",
    srcs = [
        "check_test.py",
        "compressor_test.py",
        "corpus_input_test.py",
        "protocol_test.py",
    ],
    data = ADAPTERS,
)

acref_pytest(
    name = "verdict_test",
    srcs = [
        "forms_test.py",
        "verdict_test.py",
    ],
    data = ADAPTERS + glob(["fixtures/**"]),
)

acref_pytest(
    name = "claims_cli_test",
    srcs = ["claims_cli_test.py"],
    data = ADAPTERS + glob(["fixtures/v2/*"]),
)

acref_pytest(
    name = "corpus_test",
    srcs = ["corpus_test.py"],
    data = ADAPTERS,
    tags = [
        "data",
        "manual",
    ],
)

acref_pytest(
    name = "vectors_test",
    srcs = ["vectors_test.py"],
    data = [
        "//proofs-tests/spec/vectors:coders.py",
        "//spec/vectors",
    ],
)
