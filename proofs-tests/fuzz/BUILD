load("//fuzz:sources.bzl", "fuzzer_binary")
load("//tools/bazel:rules.bzl", "acref_pytest")

fuzzer_binary(
    name = "faulty_fuzzer",
    srcs = ["seeded_fault.cc"],
)

acref_pytest(
    name = "guided_test",
    srcs = [
        "campaign_test.py",
        "findings_test.py",
        "targets_test.py",
    ],
    data = [
        ":faulty_fuzzer",
        "//fuzz:files",
        "//fuzz:fuzzer",
    ],
    tags = ["fuzz"],
)

acref_pytest(
    name = "link_test",
    srcs = ["link_test.py"],
    data = ["//fuzz:files"],
    tags = ["fuzz"],
)

acref_pytest(
    name = "adapter_test",
    srcs = ["adapter_test.py"],
    data = ["//examples/adapters:sources"],
)
