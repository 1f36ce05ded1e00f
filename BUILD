exports_files([
    "LICENSE",
    "README.md",
    "acref",
])

filegroup(
    name = "pages",
    srcs = ["README.md"] + glob(["docs/**"]),
    visibility = ["//visibility:public"],
)
